/** Results to look at, whether the engine process stores them or they are a preview held here. */
import { useMemo } from "react";
import { RowSampler, type SampledRows } from "../../../engine/analysis/row-sampler.ts";
import { measured, type Span } from "../../../engine/analysis/span.ts";
import { type Spectrum, SpectrumMeter } from "../../../engine/analysis/spectrum.ts";
import { type SignalStatistics, StatisticsMeter } from "../../../engine/analysis/statistics.ts";
import { settingsOf } from "../../../engine/diagram/diagram.ts";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import type { RunDetail, Series } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { type Preview, type RunsState, runTitle, useRuns } from "./store.ts";

export interface EventFilter extends Span {
  kinds?: RunEvent["kind"][];
}

export interface Source extends Pick<RunDetail, "diagram" | "signals" | "scopes" | "rows" | "reached"> {
  /** Absent for a preview. */
  id?: number;
  title: string;
  stop: number;
  isRunning: boolean;
  readSeries(signals: string[], span: Span, buckets: number): Promise<Series>;
  readRows(signals: string[], span: Span, most: number): Promise<SampledRows>;
  readStatistics(signals: string[], span: Span): Promise<SignalStatistics[]>;
  readSpectrum(signals: string[], span: Span): Promise<Spectrum>;
  readEvents(filter: EventFilter, limit: number, offset?: number): Promise<RunEvent[]>;
  countEvents(filter: EventFilter): Promise<number>;
}

export function recordedIn({ signals }: Pick<Source, "signals">, names: readonly string[]): string[] {
  const recorded = new Set(signals.map(({ name }) => name));
  return names.filter((name) => recorded.has(name));
}

/** What to say beside a result that takes every row, where that cannot be had yet. */
export function caveatOf({ id, isRunning }: Source): string | undefined {
  if (isRunning) return "Computed when the run ends";
  return id === undefined ? "Rough: from a thinned preview" : undefined;
}

function storedSource(run: RunDetail): Source {
  const { id, diagram, signals, scopes, rows, reached } = run;
  return {
    ...{ id, diagram, signals, scopes, rows, reached },
    title: runTitle(run),
    stop: run.settings.stop,
    isRunning: run.status === "running",
    readSeries: (signals, span, buckets) => engine.request("readSeries", { id, signals, ...span, buckets }),
    readRows: (signals, span, most) => engine.request("readRows", { id, signals, ...span, most }),
    readStatistics: (signals, span) => engine.request("readStatistics", { id, signals, ...span }),
    readSpectrum: (signals, span) => engine.request("readSpectrum", { id, signals, ...span }),
    readEvents: (filter, limit, offset = 0) => engine.request("readEvents", { id, ...filter, limit, offset }),
    countEvents: (filter) => engine.request("countEvents", { id, ...filter }),
  };
}

function previewSource({ diagram, signals, scopes, series, events, title = "Preview" }: Preview): Source {
  const { time } = series;
  const reached = time.at(-1) ?? 0;
  const columns = new Map(signals.map(({ name }, index) => [name, series.values[index]]));
  const rowsOf = (names: string[]): Series => ({
    time,
    values: names.map((name) => columns.get(name) as Float64Array),
  });
  const readRows: Source["readRows"] = async (names, span, most) =>
    measured(new RowSampler(names.length, span, most), rowsOf(names));
  const eventsIn = ({ from, to, kinds }: EventFilter): RunEvent[] =>
    events.filter(({ t, kind }) => t >= from && t <= to && (kinds?.includes(kind) ?? true));
  return {
    ...{ diagram, signals, scopes, reached, readRows },
    title,
    rows: time.length,
    stop: settingsOf(diagram).stop,
    isRunning: false,
    readSeries: (names, span) => readRows(names, span, Infinity),
    readStatistics: async (names, span) => measured(new StatisticsMeter(names.length, span), rowsOf(names)),
    readSpectrum: async (names, { from, to }) => {
      const rowCount = time.filter((t) => t >= from && t <= to).length;
      return measured(new SpectrumMeter(names.length, { from, to: Math.min(to, reached) }, rowCount), rowsOf(names));
    },
    readEvents: async (filter, limit, offset = 0) => eventsIn(filter).slice(offset, offset + limit),
    countEvents: async (filter) => eventsIn(filter).length,
  };
}

const sources = new WeakMap<RunDetail | Preview, Source>();

function sourceOf(results: RunDetail | Preview): Source {
  const source = sources.get(results) ?? ("id" in results ? storedSource(results) : previewSource(results));
  sources.set(results, source);
  return source;
}

export function shownSource({ preview, shown }: RunsState = useRuns.getState()): Source | undefined {
  const results = preview ?? (shown?.sweep ? undefined : shown);
  return results && sourceOf(results);
}

export function useSource(): Source | undefined {
  return useRuns(shownSource);
}

/** The runs that are drawn behind the shown one. Behind a preview, that includes the run that it started from. */
export function useOverlays(): Source[] {
  const compared = useRuns((state) => state.compared);
  const shownId = useRuns((state) => state.shown?.id);
  const behindPreview = useRuns(({ preview, shown }) => (preview && !shown?.sweep ? shown : undefined));
  return useMemo(
    () => [...(behindPreview ? [behindPreview] : []), ...compared.filter(({ id }) => id !== shownId)].map(sourceOf),
    [compared, shownId, behindPreview],
  );
}
