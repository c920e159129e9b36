/** All that the package promises. These are its own types, so that the engine's may change behind them. */
import type { Diagnostic } from "../../engine/diagnostic.ts";

/** A compiled diagram. It never changes, and may be used any number of times. */
export interface Model {
  /** The names that can be recorded. */
  readonly signals: readonly string[];
  /** The diagram's parameters, which a run may give new values. */
  readonly parameters: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** A control is `values[i]` from `times[i]` on. */
export interface Schedule {
  times: number[];
  values: number[];
}

export interface SimulateOptions {
  /** New values for diagram parameters. */
  parameters?: Readonly<Record<string, number>>;
  /** By control block, as `optimize` gives them. */
  controls?: Readonly<Record<string, Schedule>>;
  /** Seconds, in place of the diagram's stop time. */
  stop?: number;
  /** By default every output, and the states of equations blocks. */
  signals?: readonly string[];
  /** Record only at these times, ascending, with the value after any event there. */
  at?: readonly number[];
}

export interface SimulationEvent {
  t: number;
  block: string;
  /** `impact`, and others such as `close` and `open`. */
  kind: string;
}

export interface Simulation {
  /** Without `at`, a jump is two rows with the same time. */
  time: Float64Array;
  signals: Record<string, Float64Array>;
  events: SimulationEvent[];
  warnings: Diagnostic[];
}

export interface SearchOptions {
  /** Threads to use. By default, one for each core. The result does not depend on it. */
  workers?: number;
}

export interface Optimization {
  converged: boolean;
  /** What simulating `controls` and `parameters` up to `horizon` gives. */
  cost: number;
  horizon: number;
  controls: Record<string, Schedule>;
  /** The design parameters. */
  parameters: Record<string, number>;
  warnings: Diagnostic[];
}

export interface Estimation {
  converged: boolean;
  /** `stdev` is null for a parameter that the data do not determine. */
  parameters: Record<string, { value: number; stdev: number | null }>;
  /** The sum of squared weighted differences. */
  residual: number;
  evaluations: number;
  warnings: Diagnostic[];
}
