import { maxAbs } from "../linalg/dense.ts";
import type { Triplets } from "../linalg/ordering.ts";
import type { Functions, Multipliers, Nlp } from "./nlp.ts";
import { clamp, joined, rowSizes } from "./vectors.ts";

/** Minimize f(x) with g(x) = 0 and x within bounds that leave it room. */
export interface EqualityForm extends Functions {
  readonly constraintCount: number;
}

/** Functions are scaled down until no derivative at the start exceeds this. */
export const STEEPEST = 100;

/** A program without its fixed unknowns, with a slack after the others for each inequality, and scaled. */
export class StandardForm implements EqualityForm {
  readonly constraintCount: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly jacobianPattern: Triplets;
  readonly hessianPattern: Triplets;
  readonly objectiveScale: number;
  private readonly nlp: Nlp;
  private readonly rowScales: Float64Array;
  private readonly free: Int32Array;
  private readonly inequalities: Int32Array;
  /** The value of each equality, and 0 for an inequality. */
  private readonly targets: Float64Array;
  private readonly keptJacobian: Int32Array;
  private readonly keptHessian: Int32Array;
  /** In the program's own terms. */
  private readonly own: Record<"x" | "gradient" | "jacobian" | "hessian" | "multipliers", Float64Array>;

  constructor(nlp: Nlp, start: Float64Array, relaxation: number) {
    const { lower, upper, constraintLower, constraintUpper, jacobianPattern, hessianPattern } = nlp;
    const count = constraintLower.length;
    const free = where(lower.length, (i) => lower[i] < upper[i]);
    const inequalities = where(count, (row) => constraintLower[row] < constraintUpper[row]);
    const place = new Int32Array(lower.length).fill(-1);
    for (let at = 0; at < free.length; at++) place[free[at]] = at;
    this.nlp = nlp;
    this.constraintCount = count;
    this.free = free;
    this.inequalities = inequalities;
    this.targets = constraintLower.map((low, row) => (low < constraintUpper[row] ? 0 : low));
    this.keptJacobian = where(jacobianPattern.rows.length, (at) => place[jacobianPattern.columns[at]] >= 0);
    this.keptHessian = where(
      hessianPattern.rows.length,
      (at) => place[hessianPattern.rows[at]] >= 0 && place[hessianPattern.columns[at]] >= 0,
    );
    this.jacobianPattern = joined(
      {
        rows: this.keptJacobian.map((at) => jacobianPattern.rows[at]),
        columns: this.keptJacobian.map((at) => place[jacobianPattern.columns[at]]),
      },
      { rows: inequalities, columns: inequalities.map((_, slack) => free.length + slack) },
    );
    this.hessianPattern = {
      rows: this.keptHessian.map((at) => place[hessianPattern.rows[at]]),
      columns: this.keptHessian.map((at) => place[hessianPattern.columns[at]]),
    };
    this.own = {
      x: start.map((value, i) => clamp(value, lower[i], upper[i])),
      gradient: new Float64Array(lower.length),
      jacobian: new Float64Array(jacobianPattern.rows.length),
      hessian: new Float64Array(hessianPattern.rows.length),
      multipliers: new Float64Array(count),
    };

    const size = free.length + inequalities.length;
    const [gradient, jacobian] = [new Float64Array(size), new Float64Array(this.jacobianPattern.rows.length)];
    const scaleFor = (slope: number): number => (Number.isFinite(slope) ? clamp(STEEPEST / slope, 1e-8, 1) : 1);
    this.objectiveScale = 1;
    this.rowScales = new Float64Array(count).fill(1);
    this.derivatives(this.reduce(this.own.x), gradient, jacobian);
    this.objectiveScale = scaleFor(maxAbs(gradient));
    this.rowScales = rowSizes(count, this.jacobianPattern, jacobian).map(scaleFor);

    const widened = (ofUnknowns: Float64Array, ofRows: Float64Array, side: number): Float64Array => {
      const widen = (bound: number): number =>
        Number.isFinite(bound) ? bound + side * relaxation * Math.max(1, Math.abs(bound)) : bound;
      const bounds = this.reduce(ofUnknowns.map(widen));
      for (const [slack, row] of inequalities.entries())
        bounds[free.length + slack] = widen(ofRows[row]) * this.rowScales[row];
      return bounds;
    };
    this.lower = widened(lower, constraintLower, -1);
    this.upper = widened(upper, constraintUpper, 1);
  }

  values(x: Float64Array, constraints: Float64Array): number {
    const { rowScales, targets, inequalities, free } = this;
    const objective = this.nlp.values(this.expand(x), constraints);
    for (let row = 0; row < targets.length; row++)
      constraints[row] = (constraints[row] - targets[row]) * rowScales[row];
    for (let slack = 0; slack < inequalities.length; slack++)
      constraints[inequalities[slack]] -= x[free.length + slack];
    return objective * this.objectiveScale;
  }

  derivatives(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { own, free, keptJacobian, rowScales } = this;
    const { rows } = this.jacobianPattern;
    this.nlp.derivatives(this.expand(x), own.gradient, own.jacobian);
    for (let at = 0; at < free.length; at++) gradient[at] = own.gradient[free[at]] * this.objectiveScale;
    gradient.fill(0, free.length, free.length + this.inequalities.length);
    for (let at = 0; at < keptJacobian.length; at++)
      jacobian[at] = own.jacobian[keptJacobian[at]] * rowScales[rows[at]];
    jacobian.fill(-1, keptJacobian.length, rows.length);
  }

  hessian(x: Float64Array, weight: number, multipliers: Float64Array, hessian: Float64Array): void {
    const { own, keptHessian, rowScales } = this;
    for (let row = 0; row < rowScales.length; row++) own.multipliers[row] = multipliers[row] * rowScales[row];
    this.nlp.hessian(this.expand(x), weight * this.objectiveScale, own.multipliers, own.hessian);
    for (let at = 0; at < keptHessian.length; at++) hessian[at] = own.hessian[keptHessian[at]];
  }

  /** The largest residual, in the program's own units. */
  violation(constraints: Float64Array): number {
    const { rowScales } = this;
    let most = 0;
    for (let row = 0; row < rowScales.length; row++) most = Math.max(most, Math.abs(constraints[row]) / rowScales[row]);
    return most;
  }

  /** The free entries of a vector over the program's unknowns, with zeros for the slacks. */
  reduce(own: Float64Array): Float64Array {
    const x = new Float64Array(this.free.length + this.inequalities.length);
    for (let at = 0; at < this.free.length; at++) x[at] = own[this.free[at]];
    return x;
  }

  /** Gives each slack the value of its constraint. */
  fitSlacks(x: Float64Array): void {
    const constraints = new Float64Array(this.constraintCount);
    this.values(x.fill(0, this.free.length), constraints);
    for (const [slack, row] of this.inequalities.entries()) x[this.free.length + slack] = constraints[row];
  }

  reduceMultipliers(own: Multipliers): Multipliers {
    const constraints = own.constraints.map((value, row) => (value * this.objectiveScale) / this.rowScales[row]);
    const bounds = this.reduce(own.bounds).map((value) => value * this.objectiveScale);
    for (const [slack, row] of this.inequalities.entries()) bounds[this.free.length + slack] = constraints[row];
    return { constraints, bounds };
  }

  /** A point in the program's own terms. The bound multipliers follow from stationarity where an unknown is fixed. */
  solution(x: Float64Array, scaled: Multipliers): { x: Float64Array; objective: number; multipliers: Multipliers } {
    const { nlp, own, objectiveScale } = this;
    const { rows, columns } = nlp.jacobianPattern;
    const point = this.expand(x).map((value, i) => clamp(value, nlp.lower[i], nlp.upper[i]));
    const constraints = scaled.constraints.map((value, row) => (value * this.rowScales[row]) / objectiveScale);
    nlp.derivatives(point, own.gradient, own.jacobian);
    const bounds = own.gradient.map((slope) => -slope);
    for (let at = 0; at < rows.length; at++) bounds[columns[at]] -= own.jacobian[at] * constraints[rows[at]];
    for (let at = 0; at < this.free.length; at++) bounds[this.free[at]] = scaled.bounds[at] / objectiveScale;
    const objective = nlp.values(point, new Float64Array(this.constraintCount));
    return { x: point, objective, multipliers: { constraints, bounds } };
  }

  private expand(x: Float64Array): Float64Array {
    const { free, own } = this;
    for (let at = 0; at < free.length; at++) own.x[free[at]] = x[at];
    return own.x;
  }
}

function where(length: number, holds: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (holds(index)) indices[count++] = index;
  return indices.slice(0, count);
}
