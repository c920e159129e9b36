/** What goes into an optimization and what comes out of it. Plain data, so it can cross to the window and be stored. */
import type { Diagnostic } from "../diagnostic.ts";
import type { Executor } from "../parallel/executor.ts";
import type { Schedule } from "../simulate/run.ts";
import type { SequenceNode } from "./dmoc/tree.ts";
import type { MpccReport } from "./mpcc/report.ts";

/** A choice of everything that the optimizer may change. */
export interface Plan {
  /** Seconds. */
  horizon: number;
  /** By block. Each has one more time than values. */
  controls: Record<string, Schedule>;
  /** The design parameters, by name. */
  parameters: Record<string, number>;
}

/** What the event-exact simulator makes of a plan. */
export interface Score {
  cost: number;
  /** The J of each cost block. */
  costs: { block: string; cost: number }[];
  /** For each constraint block: how far its input gets outside the bounds, when, and how much is let pass. */
  violations: { block: string; violation: number; time: number; allowed: number }[];
  feasible: boolean;
}

/** A method's own estimate as it goes. */
export interface Iteration {
  /** From 0. */
  iteration: number;
  cost: number;
  /** The largest violation of a constraint or, for collocation, of the equations of motion. */
  infeasibility: number;
}

/** What a method tells beyond its iterations. */
export interface Findings {
  /** The stage of the method that produced the result. */
  stage?: string;
  /** Of the method `time-freezing`. */
  mpcc?: MpccReport;
  /** Of the method `dmoc`: its tree, each sequence before those that begin with it. */
  sequences?: SequenceNode[];
}

export interface OptimizeOptions {
  /** For the same model. By default all work is done on the calling thread. */
  executor?: Executor;
  parameters?: Readonly<Record<string, number>>;
  /** Called once the method is chosen, and again if `auto` has to change it. */
  onMethod?: (method: string, reason: string) => void;
  onIteration?: (iteration: Iteration) => void;
  onFindings?: (findings: Findings) => void;
  /** Asked several times a second. */
  isCancelled?: () => boolean;
}

export interface Optimum extends Plan, Score {}

export interface OptimizeOutcome extends Findings {
  /** An infeasible result is an error. One that is feasible but has not converged is `ok`, with a warning. */
  status: "ok" | "error" | "cancelled";
  converged: boolean;
  /** The method that gave the result, and a sentence on why it was chosen. Absent if the problem was refused. */
  method?: string;
  reason?: string;
  /** The starting point, and the best plan found, also after a cancel or where it is infeasible. */
  initial?: Optimum;
  best?: Optimum;
  iterations: Iteration[];
  diagnostics: Diagnostic[];
  seconds: number;
}
