import { type ReactElement, useCallback, useLayoutEffect, useMemo, useState } from "react";
import { caveatOf } from "../runs/source.ts";
import { rounded } from "../shell/format.ts";
import type { ChartSetup } from "./chart.ts";
import { Legend, type LegendEntry } from "./Legend.tsx";
import { PlotFrame } from "./PlotFrame.tsx";
import type { Line, Picture } from "./picture.ts";
import { useChart } from "./use-chart.ts";
import { type LineReader, type PlotProps, useLines } from "./use-lines.ts";

/** Below this many decades under the highest line there is only the solver's error. */
const DECADES = 6;
const LEAST_AMPLITUDE = 1e-300;

const bestOf = (scores: Float64Array): number =>
  scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);

function pictureOf(lines: Line[]): Picture {
  if (lines.length === 0) return { x: [0, 2], y: [-2, 0], lines };
  const top = Math.max(...lines.map(({ y }) => y[bestOf(y)]));
  const x: Picture["x"] = [Math.min(...lines.map(({ x }) => x[0])), Math.max(...lines.map(({ x }) => x[x.length - 1]))];
  return { x, y: [top - DECADES, top + 0.4], lines };
}

/** Amplitude against frequency, both logarithmic, of the stretch of time that is in view. */
export function SpectrumPlot(props: PlotProps): ReactElement {
  const { spec, span, source } = props;
  const [pointed, setPointed] = useState<number>();
  const { host, chart } = useChart(
    useMemo(
      (): ChartSetup => ({ isLogarithmic: true, onPoint: (x) => setPointed(x), onLeave: () => setPointed(undefined) }),
      [],
    ),
  );
  const read = useCallback<LineReader>(
    async (run, names) => {
      if (run.isRunning || run.reached <= span.from) return [];
      const { resolution, amplitudes } = await run.readSpectrum(names, span);
      const x = amplitudes[0].map((_, line) => Math.log10((line + 1) * resolution));
      if (x.length === 0) return [];
      return amplitudes.map((column) => ({ x, y: column.map((size) => Math.log10(size + LEAST_AMPLITUDE)) }));
    },
    [span],
  );
  const { lines, ...progress } = useLines(props, read);
  useLayoutEffect(() => chart?.show(pictureOf(lines)), [chart, lines]);
  useLayoutEffect(() => chart?.mark(pointed), [chart, pointed]);
  const own = lines.filter(({ overlay }) => overlay === 0);
  const entries = spec.signals.map((name, colour): LegendEntry => {
    if (!own[colour]) return { name, colour };
    const { x, y } = own[colour];
    const line = bestOf(pointed === undefined ? y : x.map((at) => -Math.abs(at - pointed)));
    const value = Math.max(0, 10 ** y[line] - 2 * LEAST_AMPLITUDE);
    const text = `${pointed === undefined ? "peak " : ""}${rounded(value, 3)} at ${rounded(10 ** x[line])} Hz`;
    return { name, colour, value, text };
  });
  const note = caveatOf(source) ?? "amplitude against Hz";
  return (
    <PlotFrame spec={spec} host={host} rows={own[0]?.x.length ?? 0} note={note} {...progress}>
      <Legend entries={entries} />
    </PlotFrame>
  );
}
