import { type ReactElement, useCallback } from "react";
import type { SignalStatistics } from "../../../engine/analysis/statistics.ts";
import { caveatOf, recordedIn, type Source, useOverlays } from "../runs/source.ts";
import { signalsIn } from "./arrange.ts";
import { moveCursor } from "./cursor.ts";
import { Stroke } from "./Legend.tsx";
import type { Span } from "./span.ts";
import { useSpan } from "./store.ts";
import { useReading } from "./use-reading.ts";
import { useSpecs } from "./use-specs.ts";
import { timeText, valueText } from "./value-text.ts";

interface Row extends SignalStatistics {
  name: string;
  unit?: string;
  run: string;
  overlay: number;
}

async function rowsOf(run: Source, overlay: number, signals: string[], span: Span): Promise<Row[]> {
  const names = recordedIn(run, signals);
  if (names.length === 0 || run.rows === 0 || run.isRunning) return [];
  const unitOf = new Map(run.signals.map(({ name, unit }) => [name, unit]));
  const found = await run.readStatistics(names, span);
  return found.map((row, at) => ({ ...row, name: names[at], unit: unitOf.get(names[at]), run: run.title, overlay }));
}

/** Of the plotted signals, over the stretch that is in view. */
export function StatisticsTable({ source }: { source: Source }): ReactElement {
  const span = useSpan(source.stop);
  const specs = useSpecs(source);
  const overlays = useOverlays();
  const { value: rows = [], failure } = useReading(
    useCallback(async () => {
      const signals = signalsIn(specs);
      const all = await Promise.all([source, ...overlays].map((run, overlay) => rowsOf(run, overlay, signals, span)));
      return all.flat().sort((first, second) => signals.indexOf(first.name) - signals.indexOf(second.name));
    }, [source, overlays, specs, span]),
  );
  const stretch = `${timeText(span.from, span)} to ${timeText(Math.min(span.to, source.reached), span)} s`;
  return (
    <>
      <div className="details-tools">{caveatOf(source) ?? `${stretch}, weighted by time`}</div>
      {failure && <p className="hint is-error">{failure}</p>}
      <table className="figures" aria-label="Statistics">
        <thead>
          <tr>
            {["Signal", "Min", "Max", "Mean", "RMS", "Std", "Final"].map((title) => (
              <th scope="col" key={title} className={title === "Final" ? "is-optional" : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <StatisticsRow key={`${row.overlay} ${row.name}`} row={row} span={span} />
          ))}
        </tbody>
      </table>
    </>
  );
}

function StatisticsRow({ row, span }: { row: Row; span: Span }): ReactElement {
  const { name, unit, run, overlay, min, max } = row;
  const textOf = (value: number): string => valueText(value, [min, max]);
  const extreme = (value: number, time: number): ReactElement => (
    <button
      type="button"
      title={`At ${timeText(time, span)} s. Move the cursor there`}
      onClick={() => moveCursor(time)}
    >
      {textOf(value)}
    </button>
  );
  return (
    <tr className={overlay > 0 ? "is-muted" : undefined}>
      <th scope="row" title={`${name} in ${run}`} aria-label={overlay > 0 ? `${name} in ${run}` : undefined}>
        {overlay > 0 ? <Stroke overlay={overlay} /> : name} <small>{overlay > 0 ? run : unit}</small>
      </th>
      <td>{extreme(min, row.minTime)}</td>
      <td>{extreme(max, row.maxTime)}</td>
      <td>{textOf(row.mean)}</td>
      <td>{textOf(row.rms)}</td>
      <td>{textOf(row.deviation)}</td>
      <td className="is-optional">{textOf(row.final)}</td>
    </tr>
  );
}
