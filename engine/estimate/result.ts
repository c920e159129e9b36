/** What goes into a fit and what comes out of it. All results are plain JSON. */
import type { Diagnostic } from "../diagnostic.ts";
import type { Executor } from "../parallel/executor.ts";

export interface EstimateOptions {
  /** By default the calling thread does all the work. */
  executor?: Executor;
  /** Called as the fit begins, and then a few times a second at most. */
  onProgress?: (fit: Fit) => void;
  isCancelled?: () => boolean;
}

export interface FittedParameter {
  value: number;
  start: number;
  /** Null where the data do not determine it, and until the fit has ended. */
  stdev: number | null;
  /** At 95% confidence. */
  interval: [number, number] | null;
  /** The bound that it sits on. */
  bound?: "min" | "max";
}

/** One measurement against the model, thinned for a plot to the rows of the greatest values and differences. */
export interface Comparison {
  block: string;
  experiment: string;
  unit?: string;
  /** Of all its rows: their number, and the root mean square of the differences, without the weight. */
  rows: number;
  rms: number;
  time: number[];
  measured: number[];
  /** Simulated minus measured, without the weight: at the start, and at the fit. */
  initial: number[];
  differences: number[];
}

export interface Fit {
  method: string;
  loss: string;
  converged: boolean;
  parameters: Record<string, FittedParameter>;
  /** The sum of squared weighted differences, whatever the loss: at the fit, and at the start. */
  residual: number;
  initialResidual: number;
  rows: number;
  /** Simulations of all experiments, with or without derivatives, and how many of them failed. */
  evaluations: number;
  failures: number;
  iterations: number;
  /** Of the deviations. */
  derivatives?: "exact" | "differences";
  /** What a robust loss took as the deviation of the weighted differences. */
  noise?: number;
  /** In the order of `parameters`. Null for one that is not determined. */
  correlation?: (number | null)[][];
  /** The least cost so far, as the loss counts it. */
  history: { evaluations: number; cost: number }[];
  comparisons: Comparison[];
}

export interface EstimateOutcome {
  /** A fit that has not converged is `ok`, with a warning. One that is cancelled keeps its best point so far. */
  status: "ok" | "error" | "cancelled";
  diagnostics: Diagnostic[];
  /** Absent if no point could be simulated. */
  fit?: Fit;
  seconds: number;
}
