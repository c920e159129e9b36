import { maxAbs } from "../linalg/dense.ts";
import type { EqualityForm } from "./standard-form.ts";
import { clamp, sumNorm } from "./vectors.ts";

/** A slight pull towards a bound that has no opposite, without which the barrier would push x away for ever. */
const DAMPING = 1e-5;
/** How far a bound's multiplier may stray from μ / distance. */
const STRAY = 1e10;

/** A primal and dual point, with the functions' values there. Each finite bound is a side: sign · (x − bound) > 0. */
export class Iterate {
  readonly form: EqualityForm;
  /** x, y and z in one array. */
  readonly all: Float64Array;
  readonly x: Float64Array;
  /** The multipliers of the constraints, and of the sides. */
  readonly y: Float64Array;
  readonly z: Float64Array;
  objective = 0;
  readonly constraints: Float64Array;
  readonly jacobian: Float64Array;
  readonly gradient: Float64Array;
  /** ∇f + Jᵀ y */
  readonly pull: Float64Array;
  readonly unknownOf: Int32Array;
  readonly signs: Float64Array;
  readonly distances: Float64Array;
  private readonly bounds: Float64Array;
  private readonly dampings: Float64Array;
  private readonly dualResidual: Float64Array;

  constructor(form: EqualityForm) {
    const { lower, upper, constraintCount } = form;
    const size = lower.length;
    const finite = (bounds: Float64Array): number[] => [...bounds.keys()].filter((i) => Number.isFinite(bounds[i]));
    const below = finite(lower);
    this.form = form;
    this.unknownOf = Int32Array.from(below.concat(finite(upper)));
    this.signs = new Float64Array(this.unknownOf.length).fill(-1).fill(1, 0, below.length);
    this.bounds = this.signs.map((sign, side) => (sign > 0 ? lower : upper)[this.unknownOf[side]]);
    this.dampings = Float64Array.from(this.unknownOf, (i) => (upper[i] - lower[i] < Infinity ? 0 : DAMPING));
    this.distances = new Float64Array(this.signs.length);
    this.all = new Float64Array(size + constraintCount + this.signs.length);
    this.x = this.all.subarray(0, size);
    this.y = this.all.subarray(size, size + constraintCount);
    this.z = this.all.subarray(size + constraintCount);
    this.constraints = new Float64Array(constraintCount);
    this.jacobian = new Float64Array(form.jacobianPattern.rows.length);
    this.gradient = new Float64Array(size);
    this.pull = new Float64Array(size);
    this.dualResidual = new Float64Array(size);
  }

  /** Brings everything up to date with x and y. False if something is not finite. */
  evaluate(): boolean {
    this.objective = this.form.values(this.x, this.constraints);
    return this.differentiate();
  }

  /** The same, where `objective` and `constraints` are up to date. */
  differentiate(): boolean {
    const { x, y, pull, jacobian, distances } = this;
    const { rows, columns } = this.form.jacobianPattern;
    for (let side = 0; side < distances.length; side++) distances[side] = this.distance(x, side);
    this.form.derivatives(x, this.gradient, jacobian);
    pull.set(this.gradient);
    for (let at = 0; at < rows.length; at++) pull[columns[at]] += jacobian[at] * y[rows[at]];
    return Number.isFinite(this.objective + sumNorm(this.constraints) + sumNorm(pull));
  }

  /** What the barrier adds to the objective at `x`, over μ. */
  barrierAt(x: Float64Array): number {
    let sum = 0;
    for (let side = 0; side < this.signs.length; side++) {
      const distance = this.distance(x, side);
      sum += this.dampings[side] * distance - Math.log(distance);
    }
    return sum;
  }

  /** The derivative of one side's share of `barrierAt`, by its unknown. */
  barrierSlope(side: number): number {
    return this.signs[side] * (this.dampings[side] - 1 / this.distances[side]);
  }

  /** Equation 16 of the paper. */
  limitMultipliers(barrier: number): void {
    const { z, distances } = this;
    for (let side = 0; side < z.length; side++) {
      const central = barrier / distances[side];
      z[side] = clamp(z[side], central / STRAY, central * STRAY);
    }
  }

  /** E_μ: the largest error in the conditions of optimality, with large multipliers allowed for. */
  error(barrier: number): number {
    const { y, z, distances } = this;
    let complementarity = 0;
    for (let side = 0; side < z.length; side++)
      complementarity = Math.max(complementarity, Math.abs(z[side] * distances[side] - barrier));
    const sides = sumNorm(z);
    const allowance = (sum: number, count: number): number => Math.max(1, sum / (100 * count || 1));
    return Math.max(
      maxAbs(this.stationarity(barrier)) / allowance(sumNorm(y) + sides, y.length + z.length),
      maxAbs(this.constraints),
      complementarity / allowance(sides, z.length),
    );
  }

  /** The sum of all errors, unscaled. */
  totalError(barrier: number): number {
    const complementarity = this.z.reduce((sum, z, side) => sum + Math.abs(z * this.distances[side] - barrier), 0);
    return sumNorm(this.stationarity(barrier)) + sumNorm(this.constraints) + complementarity;
  }

  /** By unknown, with the signs of `Multipliers`. */
  boundMultipliers(): Float64Array {
    const multipliers = new Float64Array(this.x.length);
    for (const [side, i] of this.unknownOf.entries()) multipliers[i] -= this.signs[side] * this.z[side];
    return multipliers;
  }

  private stationarity(barrier: number): Float64Array {
    const { dualResidual, unknownOf, signs, z, dampings } = this;
    dualResidual.set(this.pull);
    for (let side = 0; side < z.length; side++)
      dualResidual[unknownOf[side]] += signs[side] * (barrier * dampings[side] - z[side]);
    return dualResidual;
  }

  /** Rounding may put x on a bound, which then counts as lying a hair further out. */
  private distance(x: Float64Array, side: number): number {
    const bound = this.bounds[side];
    return Math.max(this.signs[side] * (x[this.unknownOf[side]] - bound), 1e-16 * Math.abs(bound), 1e-40);
  }
}
