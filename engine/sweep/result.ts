/** What comes out of a sweep. Plain data, so it can cross to the window and be stored. */
import { type Diagnostic, problem, shown, warning } from "../diagnostic.ts";
import type { SweepSetup } from "../diagram/diagram.ts";

export interface Trace {
  time: number[];
  values: number[];
}

export interface SweepPoint {
  /** Its place in the design, from 0. */
  index: number;
  /** Of each varied parameter. */
  values: number[];
  /** Null where there is none, like the time of an impact that never came. Absent if the run failed. */
  outcomes?: (number | null)[];
  /** Why it failed, or its warnings. */
  diagnostics?: Diagnostic[];
  /** For the bifurcation diagram: a value for each of the last impacts. */
  impacts?: number[];
  /** One for each overlaid signal, on some of the points of a large sweep. */
  traces?: Trace[];
}

export interface Column {
  name: string;
  unit?: string;
}

/** What is known before the first point. */
export interface SweepHead {
  setup: SweepSetup;
  count: number;
  parameters: Column[];
  outcomes: Column[];
  overlays: Column[];
  bifurcation?: Column;
  /** Stands for the content of the diagram's data files. */
  filesKey: string;
}

export interface SweepProgress {
  count: number;
  /** Those that failed are among them. */
  done: number;
  failed: number;
  /** Wall-clock time, summed over its sittings. */
  seconds: number;
}

function describePoint({ parameters }: SweepHead, { values }: SweepPoint): string {
  return parameters.map(({ name }, axis) => `${name} = ${shown(values[axis])}`).join(", ");
}

/** Counts points as they come in any order, and words what went wrong in them. */
export class Tally {
  done = 0;
  private readonly failures: Troubles = { count: 0 };
  private readonly warned: Troubles = { count: 0 };

  get failed(): number {
    return this.failures.count;
  }

  add(point: SweepPoint): void {
    this.done++;
    if (!point.diagnostics?.length) return;
    const troubles = point.outcomes ? this.warned : this.failures;
    troubles.count++;
    if (point.index < (troubles.first?.index ?? Infinity)) troubles.first = point;
  }

  /** Failed points are a part of the result, unless there is no other. */
  diagnostics(head: SweepHead): Diagnostic[] {
    const told = ({ count, first }: Troubles, what: string, make: typeof warning): Diagnostic[] => {
      if (!first?.diagnostics) return [];
      const { message, block } = first.diagnostics[0];
      return [
        make(
          `${count} of ${this.done} points ${what}. The first has ${describePoint(head, first)}: ${message}`,
          block === undefined ? {} : { block },
        ),
      ];
    };
    return [
      ...told(this.failures, "failed", this.failed === head.count ? problem : warning),
      ...told(this.warned, "gave a warning", warning),
    ];
  }
}

interface Troubles {
  count: number;
  first?: SweepPoint;
}
