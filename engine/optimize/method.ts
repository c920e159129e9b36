import type { Diagnostic } from "../diagnostic.ts";
import type { Executor } from "../parallel/executor.ts";
import type { Point, Problem } from "./problem.ts";
import type { Findings } from "./result.ts";

/** What a method may call as it works. */
export interface Progress {
  /** Reports an iteration. Returns false when the method must stop: on a cancel, or when the iterations are used up. */
  iterate(cost: number, infeasibility: number): boolean;
  /** Shows what it has found so far. Each field replaces the last of its name, and stays in the outcome. */
  report(findings: Findings): void;
  isCancelled(): boolean;
}

export interface MethodResult {
  /** Its last or best point, within the bounds. The caller has it judged by the simulator. */
  x: Point;
  /** `infeasible`: the violation is at a local minimum. `stopped`: `iterate` said so. */
  ending: "converged" | "infeasible" | "stalled" | "stopped";
  /** An earlier point that may be the better one. */
  alternative?: Point;
  /** The result meets a demand that the start need not, so it stands even if the start is cheaper. */
  isBinding?: boolean;
  warning?: Diagnostic;
}

/** A way to solve a problem from `problem.start`. It throws diagnostics for a model that it cannot take. */
export type Method = (problem: Problem, progress: Progress, executor: Executor) => MethodResult | Promise<MethodResult>;
