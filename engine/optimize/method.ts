import type { Diagnostic } from "../diagnostic.ts";
import type { Problem } from "./problem.ts";

/** What a method may call as it works. */
export interface Progress {
  /** Reports an iteration. Returns false when the method must stop: on a cancel, or when the iterations are used up. */
  iterate(cost: number, infeasibility: number): boolean;
  isCancelled(): boolean;
}

export interface MethodResult {
  /** Its last or best point, within the bounds. The caller has it judged by the simulator. */
  x: Float64Array;
  /** `infeasible`: the violation is at a local minimum. `stopped`: `iterate` said so. */
  ending: "converged" | "infeasible" | "stalled" | "stopped";
  /** An earlier point that may be the better one. */
  alternative?: Float64Array;
  warning?: Diagnostic;
}

/** A way to solve a problem from `problem.start`. It throws diagnostics for a model that it cannot take. */
export type Method = (problem: Problem, progress: Progress) => MethodResult;
