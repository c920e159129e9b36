import { maxAbs } from "../linalg/dense.ts";
import { SparseLdl } from "../linalg/ldl.ts";
import type { Triplets } from "../linalg/ordering.ts";
import type { EqualityForm } from "./standard-form.ts";
import { diagonal, joined } from "./vectors.ts";

/** Pivoting starts lax, for speed, and tightens whenever refinement cannot repair a solution. */
const THRESHOLD = { first: 1e-8, last: 0.01 };
const RESIDUAL = { good: 1e-10, usable: 1e-5 };
const SHIFT = { first: 1e-4, least: 1e-20, most: 1e20 };

/**
 * The Newton system, with the inertia correction of Wächter and Biegler's section 3.1:
 *
 *     [ H + Σ + δw    Jᵀ  ]
 *     [     J        −δc  ]
 */
export class KktSystem {
  /** The caller fills these three. */
  readonly hessian: Float64Array;
  readonly jacobian: Float64Array;
  readonly sigma: Float64Array;
  private readonly values: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly pattern: Triplets;
  private readonly ldl: SparseLdl;
  private readonly residual: Float64Array;
  private readonly constraintCount: number;
  private lastShift = 0;
  /** Iterations in a row that needed δc. After three it is assumed, and checked at every tenth. */
  private singularRun = 0;
  /** The same for δw: after two it is assumed, and checked at every fourth. That saves a factorization which would fail. */
  private shiftedRun = 0;

  constructor({ lower, constraintCount, hessianPattern, jacobianPattern }: EqualityForm) {
    const size = lower.length + constraintCount;
    const below = { rows: jacobianPattern.rows.map((row) => lower.length + row), columns: jacobianPattern.columns };
    this.constraintCount = constraintCount;
    this.pattern = joined(hessianPattern, below, diagonal(size));
    this.values = new Float64Array(this.pattern.rows.length);
    this.hessian = this.values.subarray(0, hessianPattern.rows.length);
    this.jacobian = this.values.subarray(this.hessian.length, this.values.length - size);
    this.diagonal = this.values.subarray(this.values.length - size);
    this.sigma = new Float64Array(lower.length);
    this.residual = new Float64Array(size);
    this.ldl = new SparseLdl(size, this.pattern);
    this.ldl.threshold = THRESHOLD.first;
  }

  /** Solves with the least shifts that make the step one of descent. False if there are none. */
  solveCorrected(right: Float64Array, solution: Float64Array, barrier: number): boolean {
    const dualShift = 1e-8 * barrier ** 0.25;
    let isSingular = this.singularRun >= 3 && this.singularRun % 10 !== 0;
    const lower = Math.max(SHIFT.least, this.lastShift / 3);
    let shift = this.shiftedRun >= 2 && this.shiftedRun % 4 !== 0 ? lower : 0;
    while (shift <= SHIFT.most) {
      const excess = this.factor(shift, isSingular ? dualShift : 0);
      if (excess === 0 && this.solve(right, solution)) {
        if (shift > 0) this.lastShift = shift;
        this.shiftedRun = shift > 0 ? this.shiftedRun + 1 : 0;
        this.singularRun = isSingular ? this.singularRun + 1 : 0;
        return true;
      }
      if ((excess === 0 || (excess < 0 && isSingular)) && this.tighten()) continue;
      if (excess <= 0 && !isSingular) isSingular = true;
      else if (shift > 0) shift *= this.lastShift === 0 || shift > 1e5 * this.lastShift ? 100 : 8;
      else shift = this.lastShift === 0 ? SHIFT.first : lower;
    }
    return false;
  }

  /** Solves with H + Σ = I, which gives the multipliers of least squares. */
  solveProjection(right: Float64Array, solution: Float64Array): boolean {
    this.hessian.fill(0);
    this.sigma.fill(1);
    return this.factor(0, 0) === 0 && this.solve(right, solution);
  }

  /** With the last factors and iterative refinement. False if the residual stays large. */
  solve(right: Float64Array, solution: Float64Array): boolean {
    const { residual, values } = this;
    const { rows, columns } = this.pattern;
    const size = maxAbs(right);
    solution.set(right);
    if (size === 0) return true;
    this.ldl.solve(solution);
    for (let round = 0, before = Infinity; ; round++) {
      residual.set(right);
      for (let at = 0; at < values.length; at++) {
        const row = rows[at];
        const column = columns[at];
        residual[row] -= values[at] * solution[column];
        if (row !== column) residual[column] -= values[at] * solution[row];
      }
      const ratio = maxAbs(residual) / (Math.min(maxAbs(solution), 1e6 * size) + size);
      if (ratio <= RESIDUAL.good) return true;
      if (round === 10 || !(ratio < 0.9 * before))
        return ratio <= RESIDUAL.usable && (ratio <= 100 * RESIDUAL.good || this.ldl.threshold >= THRESHOLD.last);
      before = ratio;
      this.ldl.solve(residual);
      for (let i = 0; i < solution.length; i++) solution[i] += residual[i];
    }
  }

  /** Positive where H needs a larger shift, negative where the matrix is singular, and 0 where the inertia is right. */
  private factor(shift: number, dualShift: number): number {
    const { sigma, diagonal, constraintCount } = this;
    for (let i = 0; i < sigma.length; i++) diagonal[i] = sigma[i] + shift;
    diagonal.fill(-dualShift, sigma.length);
    const { negative, zero } = this.ldl.factor(this.values, constraintCount);
    if (zero > 0 && negative >= constraintCount) return 1;
    return negative - constraintCount;
  }

  private tighten(): boolean {
    if (this.ldl.threshold >= THRESHOLD.last) return false;
    this.ldl.threshold = Math.min(THRESHOLD.last, 100 * this.ldl.threshold);
    return true;
  }
}
