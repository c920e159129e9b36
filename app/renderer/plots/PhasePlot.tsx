import { type ReactElement, useCallback, useLayoutEffect, useMemo, useRef } from "react";
import { caveatOf } from "../runs/source.ts";
import type { PlotSpec } from "./arrange.ts";
import type { Chart, ChartSetup } from "./chart.ts";
import { hoverCursor, moveCursor, useCursor } from "./cursor.ts";
import { Legend } from "./Legend.tsx";
import { PlotFrame } from "./PlotFrame.tsx";
import type { Line, Picture } from "./picture.ts";
import { valueRange } from "./ticks.ts";
import { useChart } from "./use-chart.ts";
import { type LineReader, type PlotProps, useLines } from "./use-lines.ts";
import { valueAt } from "./value-at.ts";
import { valueText } from "./value-text.ts";

const MOST_ROWS = 40_000;

const ownLine = ({ lines }: Picture): Line | undefined => lines.find(({ overlay }) => overlay === 0);

function nearestTime(picture: Picture, x: number, y: number): number | undefined {
  const line = ownLine(picture);
  const [width, height] = [picture.x[1] - picture.x[0], picture.y[1] - picture.y[0]];
  const distances = line?.x.map((at, row) => Math.hypot((at - x) / width, (line.y[row] - y) / height));
  return line?.time?.[distances?.reduce((best, distance, row) => (distance < distances[best] ? row : best), 0) ?? 0];
}

/** The second signal against the first, over the stretch of time that is in view. */
export function PhasePlot(props: PlotProps): ReactElement {
  const { spec, span, source } = props;
  const read = useCallback<LineReader>(
    async (run, names) => {
      if (names.length < 2 || run.isRunning) return [];
      const { time, values, stride } = await run.readRows(names, span, MOST_ROWS);
      return [{ x: values[0], y: values[1], time, isDotted: stride > 1 }];
    },
    [span],
  );
  const { lines, ...progress } = useLines(props, read);
  const picture = useMemo(
    (): Picture => ({ x: valueRange(lines.map(({ x }) => x)), y: valueRange(lines.map(({ y }) => y)), lines }),
    [lines],
  );
  const drawn = useRef(picture);
  const { host, chart } = useChart(
    useMemo((): ChartSetup => {
      const onPoint: ChartSetup["onPoint"] = (x, y, isClick) => {
        const time = nearestTime(drawn.current, x, y);
        if (time !== undefined) (isClick ? moveCursor : hoverCursor)(time);
      };
      return { onPoint };
    }, []),
  );
  useLayoutEffect(() => {
    drawn.current = picture;
    chart?.show(picture);
  }, [chart, picture]);
  const own = ownLine(picture);
  const sampled = own?.isDotted ? "A sample of the rows. Zoom in on time for the path." : undefined;
  const note = caveatOf(source) ?? sampled;
  return (
    <PlotFrame spec={spec} host={host} rows={own?.x.length ?? 0} note={note} {...progress}>
      <Readout spec={spec} chart={chart} picture={picture} />
    </PlotFrame>
  );
}

function Readout({ spec, chart, picture }: { spec: PlotSpec; chart?: Chart; picture: Picture }): ReactElement {
  const time = useCursor((cursor) => cursor.time);
  const line = ownLine(picture);
  const [x, y] = [line?.x, line?.y].map((values) =>
    values && line?.time && !line.isDotted && time !== undefined ? valueAt(line.time, values, time) : undefined,
  );
  useLayoutEffect(() => chart?.mark(x, y), [chart, x, y]);
  const named = (arrow: string, axis: number): string =>
    `${arrow} ${spec.signals[axis]}${spec.units[axis] ? ` (${spec.units[axis]})` : ""}`;
  return (
    <Legend
      entries={[
        { name: named("→", 0), value: x, text: valueText(x, picture.x) },
        { name: named("↑", 1), value: y, text: valueText(y, picture.y) },
      ]}
    />
  );
}
