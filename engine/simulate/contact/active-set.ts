import type { Constraint } from "../../compile/flat-model.ts";
import { SparseLU } from "../../linalg/sparse-lu.ts";
import type { Mechanism } from "../mechanism.ts";

/** A pivot below this, with the diagonal scaled to 1, means that some rows repeat others. */
const REDUNDANT = 1e-11;
/** Then this is added to the diagonal, and refinement leads to the solution of least norm. */
const REGULARIZATION = 1e-4;
const MOST_REFINEMENTS = 40;

/**
 * A guess at what each constraint does, and the forces that follow from it. With w = G λ + b, a closed contact has
 * w = 0 and an open one λ = 0; stuck friction has w = 0, and slipping friction is at its limit against `direction`.
 * The same serves forces, impulses and corrections of position.
 */
export class ActiveSet {
  readonly closed: Uint8Array;
  readonly stuck: Uint8Array;
  /** Two entries for each constraint. Zero where friction does not act. */
  readonly direction: Float64Array;
  /** λ, by row. */
  readonly forces: Float64Array;
  /** What a friction's `limit` is multiplied by: 1 for forces, the step for a step's impulses, 0 for an impact. */
  duration = 1;
  isRedundant = false;
  private readonly constraints: Constraint[];
  private readonly mechanism: Mechanism;
  private readonly lu: SparseLU;
  private readonly matrix: Float64Array;
  private readonly factored: Float64Array;
  private readonly diagonalAt: Int32Array;
  /** For a tangent row, its entry in the normal's column. */
  private readonly couplingAt: Int32Array;
  /** The rows that act on each other. */
  private readonly groups: readonly (readonly number[])[];
  /** The constraints that have friction. */
  private readonly rough: number[];
  private readonly isHeld: Uint8Array;
  /** Among redundant rows: how much each gives, as a share of its mobility. */
  private readonly compliance: Float64Array;
  private readonly scales: Float64Array;
  private readonly right: Float64Array;
  private readonly correction: Float64Array;
  private isSolvable = false;
  /** `matrix` may differ from `factored`. */
  private hasChanged = true;
  /** The version of the mechanism for which `matrix` was assembled, or −1 if the rows have changed since. */
  private assembled = -1;

  constructor(constraints: Constraint[], mechanism: Mechanism) {
    const { pattern } = mechanism;
    this.constraints = constraints;
    this.mechanism = mechanism;
    this.closed = new Uint8Array(constraints.length);
    this.stuck = new Uint8Array(constraints.length);
    this.direction = new Float64Array(2 * constraints.length);
    this.forces = new Float64Array(pattern.size);
    this.lu = new SparseLU(pattern);
    this.matrix = new Float64Array(pattern.rows.length);
    this.factored = new Float64Array(pattern.rows.length).fill(NaN);
    this.diagonalAt = Int32Array.from(this.forces, (_, row) => pattern.indexOf(row, row));
    this.couplingAt = new Int32Array(pattern.size);
    for (const { normal, tangents } of constraints) {
      if (normal >= 0) for (const row of tangents) this.couplingAt[row] = pattern.indexOf(row, normal);
    }
    this.groups = pattern.components();
    this.rough = [...constraints.keys()].filter((index) => constraints[index].tangents.length > 0);
    this.isHeld = new Uint8Array(pattern.size);
    this.compliance = new Float64Array(pattern.size);
    this.scales = new Float64Array(pattern.size);
    this.right = new Float64Array(pattern.size);
    this.correction = new Float64Array(pattern.size);
  }

  release(index: number): void {
    this.closed[index] = 0;
    this.stuck[index] = 0;
    this.direction[2 * index] = 0;
    this.direction[2 * index + 1] = 0;
  }

  releaseAll(): void {
    for (let index = 0; index < this.closed.length; index++) this.release(index);
  }

  /** Points the slip of a constraint along (x, y). */
  aim(index: number, x: number, y: number): void {
    const length = Math.sqrt(x * x + y * y) || 1;
    this.direction[2 * index] = x / length;
    this.direction[2 * index + 1] = y / length;
  }

  /** The largest friction force of a constraint, given the normal forces. */
  bound(index: number, forces: Float64Array = this.forces): number {
    const { normal } = this.constraints[index];
    return normal >= 0 ? this.mechanism.mu[index] * forces[normal] : this.mechanism.limit[index] * this.duration;
  }

  /** What a linearization adds to a row's diagonal, lest a redundant or immobile row leave it singular. */
  softness(row: number): number {
    const mobility = this.mechanism.mobility[row];
    return mobility === 0 ? 1e-9 : this.isRedundant ? 1e-8 * mobility * this.compliance[row] : 0;
  }

  /** Sets `forces`. They are NaN if the guess has no solution at all. */
  solve(b: Float64Array): Float64Array {
    const { forces, right, correction, scales } = this;
    if (!this.prepare(b)) {
      for (let row = 0; row < forces.length; row++) forces[row] = 0;
      return forces;
    }
    if (this.assembled !== this.mechanism.version) this.assemble();
    this.couple();
    if (this.hasChanged) this.factor();
    if (!this.isSolvable) return forces.fill(NaN);
    for (let row = 0; row < forces.length; row++) forces[row] = right[row];
    this.lu.solve(forces);
    for (let round = 0, last = Infinity; this.isRedundant && round < MOST_REFINEMENTS; round++) {
      correction.set(right);
      this.mechanism.pattern.addProduct(this.matrix, forces, correction, -1);
      this.lu.solve(correction);
      let change = 0;
      for (let row = 0; row < forces.length; row++) {
        forces[row] += correction[row];
        change += Math.abs(correction[row]);
      }
      if (!(change < 0.9 * last)) break;
      last = change;
    }
    // Pivoting may leave rounding error in a row that is simply zero.
    for (let row = 0; row < forces.length; row++) forces[row] = scales[row] === 0 ? 0 : forces[row] * scales[row];
    return forces;
  }

  /** The scales and right sides of the equations for λ / scale. False if no row acts. */
  private prepare(b: Float64Array): boolean {
    const { constraints, direction } = this;
    let acts = false;
    for (let index = 0; index < constraints.length; index++) {
      const { normal, tangents } = constraints[index];
      if (normal >= 0) acts = this.prepareRow(normal, this.closed[index] === 1, false, b) || acts;
      for (let axis = 0; axis < tangents.length; axis++) {
        const slips = !this.stuck[index] && direction[2 * index + axis] !== 0;
        acts = this.prepareRow(tangents[axis], this.stuck[index] === 1, slips, b) || acts;
      }
    }
    return acts;
  }

  /** A row that nothing can move along cannot be held. A scale of 0 marks a row with no force. */
  private prepareRow(row: number, held: boolean, slips: boolean, b: Float64Array): boolean {
    const { mechanism } = this;
    const isHeld = held && Math.abs(mechanism.mobility[row]) > 0 ? 1 : 0;
    const scale = isHeld || slips ? mechanism.scale[row] : 0;
    if (isHeld !== this.isHeld[row] || scale !== this.scales[row]) this.assembled = -1;
    this.isHeld[row] = isHeld;
    this.scales[row] = scale;
    this.right[row] = isHeld ? -b[row] * scale : 0;
    return scale !== 0;
  }

  /** The matrix, scaled to a diagonal of 1, without sliding friction. */
  private assemble(): void {
    const { matrix, isHeld, scales } = this;
    const { mobility, delassus, pattern, version } = this.mechanism;
    const { starts, rows } = pattern;
    for (let column = 0; column < pattern.size; column++) {
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const row = rows[at];
        matrix[at] = isHeld[row] ? delassus[at] * scales[row] * scales[column] : 0;
      }
      matrix[this.diagonalAt[column]] = isHeld[column] && mobility[column] < 0 ? -1 : 1;
    }
    this.assembled = version;
    this.hasChanged = true;
  }

  /** Ties each sliding friction to its normal force, or to its limit. */
  private couple(): void {
    const { constraints, matrix, isHeld, scales, right, direction } = this;
    const { mu, limit } = this.mechanism;
    for (const index of this.rough) {
      const { normal, tangents } = constraints[index];
      for (let axis = 0; axis < tangents.length; axis++) {
        const row = tangents[axis];
        if (isHeld[row] || scales[row] === 0) continue;
        const against = direction[2 * index + axis] / scales[row];
        if (normal >= 0) matrix[this.couplingAt[row]] = mu[index] * against * scales[normal];
        else right[row] = -limit[index] * this.duration * against;
        this.hasChanged ||= normal >= 0;
      }
    }
  }

  private factor(): void {
    const { matrix, factored } = this;
    this.hasChanged = false;
    let at = 0;
    while (at < matrix.length && matrix[at] === factored[at]) at++;
    if (at === matrix.length) return;
    factored.set(matrix);
    this.isRedundant = this.lu.factor(matrix, REDUNDANT) >= 0;
    this.isSolvable = !this.isRedundant;
    if (this.isSolvable) return;
    const regular = matrix.slice();
    const { mobility } = this.mechanism;
    for (const group of this.groups) {
      const held = group.filter((row) => this.isHeld[row]);
      const least = held.reduce((most, row) => Math.min(most, Math.abs(mobility[row])), Infinity);
      // The same amount in every row before scaling, so that the forces share as those of equal springs would.
      for (const row of held) {
        this.compliance[row] = Math.max(1e-3, least / Math.abs(mobility[row]));
        regular[this.diagonalAt[row]] += REGULARIZATION * this.compliance[row];
      }
    }
    this.isSolvable = this.lu.factor(regular) < 0;
  }
}

/** A constraint's entry along one tangent axis, of a vector by rows. Zero for an axis that it does not have. */
export function tangential({ tangents }: Constraint, axis: number, byRow: Float64Array): number {
  return axis < tangents.length ? byRow[tangents[axis]] : 0;
}

export function tangentialSize(constraint: Constraint, byRow: Float64Array): number {
  const x = tangential(constraint, 0, byRow);
  const y = tangential(constraint, 1, byRow);
  return Math.sqrt(x * x + y * y);
}
