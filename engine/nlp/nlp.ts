/** What goes into a solver of nonlinear programs and what comes out of it. */
import type { Triplets } from "../linalg/ordering.ts";

/** Smooth functions f and g of a vector x within bounds. Where they are not defined they give NaN. */
export interface Functions {
  /** Bounds may be infinite. Equal ones fix the unknown. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Rows are constraints and columns unknowns. */
  readonly jacobianPattern: Triplets;
  /** Each entry off the diagonal is listed in one triangle or the other. */
  readonly hessianPattern: Triplets;
  /** Writes g and returns f. */
  values(x: Float64Array, constraints: Float64Array): number;
  derivatives(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void;
  /** Of weight · f + multipliers · g. */
  hessian(x: Float64Array, weight: number, multipliers: Float64Array, hessian: Float64Array): void;
}

/** Minimize f(x), with x and g(x) within their bounds. */
export interface Nlp extends Functions {
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
}

/** At an optimum ∇f + Jᵀ constraints + bounds = 0. Each is positive at an upper bound and negative at a lower one. */
export interface Multipliers {
  constraints: Float64Array;
  bounds: Float64Array;
}

/** With multipliers it is a warm start. A result can serve as one. */
export interface NlpStart {
  x: Float64Array;
  multipliers?: Multipliers;
}

export interface NlpIteration {
  /** From 0. */
  iteration: number;
  objective: number;
  infeasibility: number;
  barrier: number;
  isRestoring: boolean;
}

export interface NlpSettings {
  /** On the scaled error in the conditions of optimality. */
  tolerance: number;
  maxIterations: number;
  /** The first μ. */
  barrier: number;
  /** The start is moved this far from its bounds, as a share of their size. */
  push: number;
  /** Bounds are widened by this share, so that there is an interior. The result is within the true bounds of x. */
  boundRelaxation: number;
  /** Returning false stops the solver. */
  onIteration?: (iteration: NlpIteration) => boolean;
}

/**
 * `acceptable`: within 100 times the tolerance, and getting no closer. `infeasible`: the violation is at a local
 * minimum. `stalled`: no step helps. `undefined`: the functions or their derivatives are not finite at the start.
 */
export type NlpStatus =
  "optimal" | "acceptable" | "infeasible" | "unbounded" | "stopped" | "iteration-limit" | "stalled" | "undefined";

export interface NlpResult extends Required<NlpStart> {
  status: NlpStatus;
  objective: number;
  iterations: number;
}

export type NlpSolver = (nlp: Nlp, start: NlpStart, settings: NlpSettings) => NlpResult;
