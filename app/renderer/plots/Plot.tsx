import { X } from "lucide-react";
import { type ReactElement, useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { RunDetail, Series } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { useRuns } from "../runs/store.ts";
import { rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { useTheme } from "../shell/theme.ts";
import type { PlotSpec } from "./arrange.ts";
import { type Chart, type ChartListener, createChart, seriesColour } from "./chart.ts";
import { type Span, within } from "./span.ts";
import { setZoom, unplot, usePlots } from "./store.ts";
import { valueRange } from "./ticks.ts";
import { useReading } from "./use-reading.ts";
import { valueAt } from "./value-at.ts";

/** As a share of the axis. A closed gap of 1e-14 m is rounding, and its digits would only distract. */
const NEGLIGIBLE = 1e-7;

const LISTENER: ChartListener = {
  onZoom: (span) => setZoom(span && within(span, useRuns.getState().shown?.settings.stop ?? 0)),
  onCursor: (cursorTime) => usePlots.setState({ cursorTime }),
};

interface Props {
  run: RunDetail;
  spec: PlotSpec;
  span: Span;
  impactTimes: readonly number[];
}

export function Plot({ run: { id, rows }, spec, span, impactTimes }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<Chart>();
  const [buckets, setBuckets] = useState(0);
  const theme = useTheme((state) => state.shown);
  const { signals, scope, unit } = spec;

  // A chart reads the theme's colours when it is made.
  useLayoutEffect(() => {
    const element = host.current;
    if (!element) return;
    const made = createChart(element, signals.length, LISTENER);
    const observer = new ResizeObserver(() => {
      made.resize(element.clientWidth, element.clientHeight);
      setBuckets(Math.ceil(element.clientWidth * devicePixelRatio));
    });
    observer.observe(element);
    setChart(made);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [signals.length, theme]);

  const { value: series, failure } = useReading(
    useCallback(async (): Promise<Series> => {
      if (rows === 0 || buckets === 0) return emptySeries(signals);
      return engine.request("readSeries", { id, signals, ...span, buckets });
    }, [id, rows, signals, span, buckets]),
  );
  useEffect(
    () => chart?.show(series ?? emptySeries(signals), span, impactTimes),
    [chart, series, signals, span, impactTimes],
  );

  return (
    <figure className="plot" aria-label={`Plot of ${signals.join(", ")}`} data-rows={series?.time.length ?? 0}>
      <figcaption>
        {scope !== undefined && <strong>{scope}</strong>}
        {unit && <span className="plot-unit">{unit}</span>}
        <Legend signals={signals} series={series} />
        {scope === undefined && <IconButton label="Close this plot" Icon={X} onClick={() => unplot(signals)} />}
      </figcaption>
      <div className="plot-area" ref={host} />
      {failure && <p className="plot-failure is-error">{failure}</p>}
    </figure>
  );
}

function emptySeries(signals: string[]): Series {
  return { time: new Float64Array(), values: signals.map(() => new Float64Array()) };
}

function Legend({ signals, series }: { signals: string[]; series?: Series }): ReactElement {
  const time = usePlots((state) => state.cursorTime);
  const [least, most] = useMemo(() => valueRange(series?.values ?? []), [series]);
  const textOf = (value: number): string =>
    value !== 0 && Math.abs(value) < NEGLIGIBLE * (most - least) ? "≈ 0" : rounded(value);
  return (
    <ul className="legend">
      {signals.map((name, index) => {
        const value = series && time !== undefined ? valueAt(series.time, series.values[index], time) : undefined;
        return (
          <li key={name} title={name}>
            <i style={{ background: `var(${seriesColour(index)})` }} />
            <span>{name}</span>
            <data value={value}>{value !== undefined && textOf(value)}</data>
          </li>
        );
      })}
    </ul>
  );
}
