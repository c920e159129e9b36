/** What goes into a run and what comes out of it. */
import type { Diagnostic } from "../diagnostic.ts";
import type { SimulationSettings } from "../diagram/diagram.ts";

export interface SignalInfo {
  /** `block.name`; inside a subsystem, `outer/block.name`. An entry of a vector is `block.name[1]`. */
  name: string;
  block?: string;
  unit?: string;
}

/** A scope block and the signals wired to it. */
export interface ScopeInfo {
  block: string;
  signals: string[];
}

export interface RunEvent {
  t: number;
  block: string;
  /** `close` starts lasting contact and `open` ends it. `reset` is a `when` that fired. */
  kind: "impact" | "close" | "open" | "stick" | "slip" | "switch" | "slide" | "reset";
  /** The contact's name within its block. */
  name?: string;
  /** Of an impact: the normal impulse in N·s, and the closing speed in m/s. */
  impulse?: number;
  speed?: number;
}

/** Rows in order of time. A jump is two rows with the same time: before, then after. The receiver owns the arrays. */
export interface RunChunk {
  time: Float64Array;
  /** One column for each recorded signal, as long as `time`. */
  values: Float64Array[];
  events: RunEvent[];
}

/** A control is `values[i]` from `times[i]` on. A last time with no value of its own marks the end. */
export interface Schedule {
  times: number[];
  values: number[];
}

export interface RunOptions {
  /** In place of the diagram's. */
  settings?: Partial<SimulationSettings>;
  /** By block, in place of the `times` and `values` of control blocks. */
  controls?: Readonly<Record<string, Schedule>>;
  /** New values for diagram parameters. They need no recompile. */
  parameters?: Readonly<Record<string, number>>;
  /** The names to record. By default, the model's `defaultSignals`. */
  signals?: readonly string[];
  /** Record only at these times, ascending, with the value after any event there. */
  at?: readonly number[];
  /** Called with the results so far whenever a chunk is full, and at least ten times a second. */
  onChunk: (chunk: RunChunk, reached: number) => void;
  /** Asked several times a second. */
  isCancelled?: () => boolean;
}

export interface RunStatistics {
  steps: number;
  rejectedSteps: number;
  /** Steps that `auto` took with its implicit method. */
  stiffSteps: number;
  evaluations: number;
  events: number;
  /** Wall-clock time. */
  seconds: number;
}

/** However a run ends, the chunks that it delivered stand. */
export interface RunOutcome {
  status: "ok" | "error" | "cancelled";
  /** The simulated time that was reached. */
  reached: number;
  diagnostics: Diagnostic[];
  statistics: RunStatistics;
}
