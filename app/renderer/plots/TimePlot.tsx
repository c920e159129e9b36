import { type ReactElement, useCallback, useLayoutEffect, useMemo } from "react";
import type { Chart, ChartSetup } from "./chart.ts";
import { hoverCursor, moveCursor, useCursor } from "./cursor.ts";
import { Legend } from "./Legend.tsx";
import { PlotFrame } from "./PlotFrame.tsx";
import type { Marks, Picture } from "./picture.ts";
import { setZoom } from "./store.ts";
import { valueRange } from "./ticks.ts";
import { useChart } from "./use-chart.ts";
import { type LineReader, type PlotProps, useLines } from "./use-lines.ts";
import { valueAt } from "./value-at.ts";
import { valueText } from "./value-text.ts";

const SETUP: ChartSetup = {
  onZoom: setZoom,
  onPoint: (time, _, isClick) => (isClick ? moveCursor : hoverCursor)(time),
};

export function TimePlot({ marks, ...props }: PlotProps & { marks: Marks }): ReactElement {
  const { spec, span, overlays } = props;
  const { host, chart, pixels } = useChart(SETUP);
  const read = useCallback<LineReader>(
    async (run, names) => {
      if (pixels === 0) return [];
      const { time, values } = await run.readSeries(names, span, pixels);
      return values.map((y) => ({ x: time, y }));
    },
    [span, pixels],
  );
  const { lines, ...progress } = useLines(props, read);
  const picture = useMemo(
    (): Picture => ({ x: [span.from, span.to], y: valueRange(lines.map(({ y }) => y)), lines, marks }),
    [span, lines, marks],
  );
  useLayoutEffect(() => chart?.show(picture), [chart, picture]);
  const rows = lines.find(({ overlay }) => overlay === 0)?.x.length ?? 0;
  return (
    <PlotFrame spec={spec} host={host} rows={rows} {...progress}>
      <Readout signals={spec.signals} overlayCount={overlays.length} chart={chart} picture={picture} />
    </PlotFrame>
  );
}

interface ReadoutProps {
  signals: string[];
  overlayCount: number;
  chart?: Chart;
  picture: Picture;
}

function Readout({ signals, overlayCount, chart, picture }: ReadoutProps): ReactElement {
  const time = useCursor((cursor) => cursor.time);
  useLayoutEffect(() => chart?.mark(time), [chart, time]);
  const entries = signals.map((name, colour) => {
    const [value, ...others] = Array.from({ length: overlayCount + 1 }, (_, overlay) => {
      const line = picture.lines.find((candidate) => candidate.colour === colour && candidate.overlay === overlay);
      return line && time !== undefined ? valueAt(line.x, line.y, time) : undefined;
    });
    const texts = others.map((other) => valueText(other, picture.y) || (time === undefined ? "" : "–"));
    return { name, colour, value, text: valueText(value, picture.y), others: texts };
  });
  return <Legend entries={entries} />;
}
