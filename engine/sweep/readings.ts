/** Reduces a run, as its chunks come, to what a sweep keeps of it. */
import { StatisticsMeter } from "../analysis/statistics.ts";
import type { Model } from "../compile/flat-model.ts";
import type { SweepSetup } from "../diagram/diagram.ts";
import { Thinner } from "../project/thinner.ts";
import type { RunChunk, RunStatistics } from "../simulate/run.ts";
import { EventMeter, Section } from "./impacts.ts";
import { isOneOf, OF_EVENTS, OF_IMPACT, OF_ROWS, type Outcome } from "./outcomes.ts";
import type { SweepPoint, Trace } from "./result.ts";

const TRACE_BUCKETS = 200;
/** More than a screen shows, and half the size of all digits. */
const TRACE_DIGITS = 8;

export interface Wanted {
  outcomes: Outcome[];
  overlay: string[];
  bifurcation?: SweepSetup["bifurcation"];
  after: number;
}

export class Readings {
  /** What the run has to record. Those with statistics come first. */
  readonly signals: string[];
  /** Whether `follow` needs all rows, and not just the last. */
  readonly needsRows: boolean;
  /** The rows that `sample` needs. */
  readonly times: number[];
  private readonly wanted: Wanted;
  private readonly costs: string[];
  private readonly statistics: StatisticsMeter;
  private readonly meters: Map<string, EventMeter>;
  private readonly section?: Section;
  private readonly thinners: Thinner[];
  private readonly samples: number[][] = [];
  private finals: number[] = [];

  constructor(model: Model, wanted: Wanted, stop: number) {
    const { outcomes, overlay, bifurcation, after } = wanted;
    const subjects = (measures: readonly string[]): string[] => [
      ...new Set(outcomes.filter(({ measure }) => measures.includes(measure)).map(({ subject }) => subject)),
    ];
    const measured = subjects(Object.keys(OF_ROWS));
    const struck = bifurcation && !isOneOf(OF_IMPACT, bifurcation.of) ? [bifurcation.of] : [];
    const followed = [...measured, ...overlay, ...struck];
    const width = (stop - after) / TRACE_BUCKETS;
    this.wanted = wanted;
    this.costs = subjects(["cost"]).length > 0 ? model.costs.map(({ block }) => `${block}.J`) : [];
    this.signals = [...new Set([...followed, ...subjects(["final", "at"]), ...this.costs])];
    this.needsRows = followed.length > 0;
    this.times = [...new Set([...outcomes.flatMap(({ time }) => time ?? []), stop])].sort((a, b) => a - b);
    this.statistics = new StatisticsMeter(measured.length, { from: after, to: Infinity });
    this.meters = new Map(subjects(OF_EVENTS).map((block) => [block, new EventMeter(block, after)]));
    this.section =
      bifurcation &&
      new Section(
        bifurcation.contact ?? "",
        after,
        struck.length > 0 ? this.signals.indexOf(bifurcation.of) : bifurcation.of,
      );
    this.thinners = overlay.map(() => new Thinner(1, (time) => Math.floor((time - after) / width)));
  }

  follow(chunk: RunChunk): void {
    const { time, values } = chunk;
    const { overlay, after } = this.wanted;
    this.statistics.add(time, values);
    this.section?.add(chunk);
    for (const meter of this.meters.values()) meter.add(chunk);
    const first = time.findIndex((t) => t >= after);
    if (first < 0) return;
    for (const [at, thinner] of this.thinners.entries())
      thinner.add(time, [values[this.signals.indexOf(overlay[at])]], first, time.length);
    this.finals = values.map((column) => column[time.length - 1]);
  }

  sample({ time, values }: RunChunk): void {
    for (const row of time.keys()) this.samples.push(values.map((column) => column[row]));
  }

  finish({ steps }: RunStatistics): Pick<SweepPoint, "outcomes" | "impacts" | "traces"> {
    const { signals, finals, section, thinners } = this;
    const figures = this.statistics.finish();
    const read = ({ measure, subject, time = 0 }: Outcome): number => {
      if (measure === "steps") return steps;
      if (measure === "cost") return this.costs.reduce((sum, name) => sum + finals[signals.indexOf(name)], 0);
      if (measure === "final") return finals[signals.indexOf(subject)];
      if (measure === "at") return this.samples[this.times.indexOf(time)][signals.indexOf(subject)];
      if (isOneOf(OF_EVENTS, measure)) return (this.meters.get(subject) as EventMeter).found[measure];
      return OF_ROWS[measure](figures[signals.indexOf(subject)]);
    };
    return {
      outcomes: this.wanted.outcomes.map(read).map((value) => (Number.isFinite(value) ? value : null)),
      ...(section && { impacts: section.finish() }),
      ...(thinners.length > 0 && { traces: thinners.map(traceOf) }),
    };
  }
}

function traceOf(thinner: Thinner): Trace {
  const { time, values } = thinner.finish();
  const short = (value: number): number => Number(value.toPrecision(TRACE_DIGITS));
  return { time: Array.from(time, short), values: Array.from(values[0], short) };
}
