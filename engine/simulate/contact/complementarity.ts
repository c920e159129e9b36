import type { Constraint } from "../../compile/flat-model.ts";
import { maxAbs } from "../../linalg/dense.ts";
import { noise } from "../../symbolic/operations.ts";
import type { Mechanism } from "../mechanism.ts";
import { type ActiveSet, tangential, tangentialSize } from "./active-set.ts";

/** How a constraint's friction takes part: not at all, against a known slip, or free to stick or to slip. */
export const Friction = { none: 0, slipping: 1, free: 2 } as const;

/** Conditions are met to this share of the terms that make up w. */
const RELATIVE_TOLERANCE = 1e-10;
const RELAXATION_SWEEPS = 20_000;
/** In radians. */
const LARGEST_TURN = 0.2;
const RESTARTS = 100;

/**
 * The contact problem: with w = G λ + b, find 0 ≤ λ ⟂ w ≥ 0 in the normal rows, and friction within its cone and
 * against w in the tangent rows. Pivoting on the active set gives the answer to rounding error. Where friction makes
 * pivoting cycle, projected Gauss-Seidel and then other starts supply a better guess.
 */
export class Complementarity {
  /** The constraints whose normal row takes part. */
  readonly touching: Uint8Array;
  readonly friction: Uint8Array;
  /** For `slipping` friction: two entries for each constraint. */
  readonly slip: Float64Array;
  /** By row: b is set by the caller, w and its tolerance by `measure`. */
  readonly b: Float64Array;
  readonly w: Float64Array;
  readonly tolerance: Float64Array;
  /** The constraint that last broke its conditions. */
  culprit = 0;
  readonly set: ActiveSet;
  private readonly constraints: Constraint[];
  private readonly mechanism: Mechanism;
  private readonly floor: number;
  private readonly wantedTurn: Float64Array;
  private readonly hasRoundCones: boolean;
  private stretch = 1;

  /** `floor` is the size of w below which nothing matters. */
  constructor(constraints: Constraint[], mechanism: Mechanism, set: ActiveSet, floor: number) {
    this.constraints = constraints;
    this.mechanism = mechanism;
    this.set = set;
    this.floor = floor;
    this.touching = new Uint8Array(constraints.length);
    this.friction = new Uint8Array(constraints.length);
    this.slip = new Float64Array(2 * constraints.length);
    this.wantedTurn = new Float64Array(constraints.length);
    this.hasRoundCones = constraints.some(({ tangents }) => tangents.length === 2);
    this.b = new Float64Array(mechanism.pattern.size);
    this.w = new Float64Array(mechanism.pattern.size);
    this.tolerance = new Float64Array(mechanism.pattern.size);
  }

  /**
   * Leaves the solution in the active set, and says whether there is one. It starts with everything closed and stuck,
   * so that redundant contacts share their load; or else, if `warm`, from the set as it stands.
   */
  solve(warm = false): boolean {
    let isIdle = true;
    for (let index = 0; index < this.constraints.length; index++) {
      const takesPart = this.takesPart(index);
      isIdle &&= !takesPart;
      if (!takesPart) this.set.release(index);
      else if (!warm || (this.friction[index] !== Friction.free && this.set.closed[index])) this.engage(index, 0, 0);
    }
    if (isIdle) this.measure(this.set.solve(this.b));
    return isIdle || this.pivot() || this.solveFromOtherStarts();
  }

  private solveFromOtherStarts(): boolean {
    const relaxed = this.relax();
    if (this.pivot()) return true;
    if (relaxed) {
      this.adopt(relaxed);
      return true;
    }
    for (let restart = 0; restart < RESTARTS; restart++) {
      for (let index = 0; index < this.constraints.length; index++) {
        const draw = (which: number): number => noise(restart, 4 * index + which);
        const slips = draw(0) > -0.4;
        const isRound = this.constraints[index].tangents.length === 2;
        if (this.takesPart(index)) this.engage(index, slips ? draw(1) : 0, slips && isRound ? draw(2) : 0);
        if (this.touching[index] && draw(3) > 0.4) this.set.release(index);
      }
      if (this.pivot()) return true;
    }
    return false;
  }

  /** Sets w and its tolerance for the given forces. */
  measure(forces: Float64Array): void {
    const { w, b, tolerance } = this;
    const { pattern, delassus } = this.mechanism;
    for (let row = 0; row < w.length; row++) {
      w[row] = b[row];
      tolerance[row] = this.floor + RELATIVE_TOLERANCE * Math.abs(b[row]);
    }
    for (let column = 0; column < w.length; column++) {
      if (forces[column] === 0) continue;
      for (let at = pattern.starts[column]; at < pattern.starts[column + 1]; at++) {
        const term = delassus[at] * forces[column];
        w[pattern.rows[at]] += term;
        tolerance[pattern.rows[at]] += RELATIVE_TOLERANCE * Math.abs(term);
      }
    }
  }

  /** What turns a constraint's friction force into the units of w. */
  tangentMobility(constraint: Constraint): number {
    const { mobility } = this.mechanism;
    return Math.max(Math.abs(tangential(constraint, 0, mobility)), Math.abs(tangential(constraint, 1, mobility)));
  }

  private takesPart(index: number): boolean {
    return this.constraints[index].normal >= 0 ? this.touching[index] === 1 : this.friction[index] !== Friction.none;
  }

  /** Closes a constraint. Free friction slips along (x, y), or sticks if that is zero. */
  private engage(index: number, x: number, y: number): void {
    const { set, slip } = this;
    const friction = this.friction[index];
    set.closed[index] = this.touching[index];
    set.stuck[index] = friction === Friction.free && x === 0 && y === 0 ? 1 : 0;
    if (friction === Friction.slipping) set.aim(index, slip[2 * index], slip[2 * index + 1]);
    else if (friction === Friction.free) set.aim(index, x, y);
    else set.direction[2 * index] = set.direction[2 * index + 1] = 0;
  }

  /** Mends all faults at once while their number falls, and else only the first, which cannot cycle without friction. */
  private pivot(): boolean {
    const { length } = this.constraints;
    let fewest = Infinity;
    let patience = 0;
    for (let pivots = 0, turns = 0; pivots < 50 + 10 * length && turns < 300; ) {
      const forces = this.set.solve(this.b);
      this.measure(forces);
      let faults = 0;
      for (let index = 0; index < length; index++) {
        if (this.takesPart(index) && this.review(index, faults === 0 || patience < 4)) {
          if (faults++ === 0) this.culprit = index;
        }
      }
      if (faults > 0) {
        pivots++;
        patience = faults < fewest ? 0 : patience + 1;
        fewest = Math.min(fewest, faults);
      } else if (this.hasRoundCones && this.turnCones(turns === 0)) turns++;
      else return this.equationsHold();
    }
    return false;
  }

  /** Whether a constraint breaks an inequality. If so and `mend`, its guess is changed. */
  private review(index: number, mend: boolean): boolean {
    const { set, w, tolerance } = this;
    const constraint = this.constraints[index];
    const { normal } = constraint;
    const slack = constraint.tangents.length === 0 ? 0 : tangentialSize(constraint, tolerance);
    if (normal >= 0 && !set.closed[index]) {
      if (!(w[normal] < -tolerance[normal])) return false;
      const slips = tangentialSize(constraint, w) > slack ? 1 : 0;
      if (mend) this.engage(index, slips * tangential(constraint, 0, w), slips * tangential(constraint, 1, w));
      return true;
    }
    if (normal >= 0 && set.forces[normal] * Math.abs(this.mechanism.mobility[normal]) < -tolerance[normal]) {
      if (mend) set.release(index);
      return true;
    }
    if (this.friction[index] !== Friction.free) return false;
    if (set.stuck[index]) {
      const excess = tangentialSize(constraint, set.forces) - Math.max(0, set.bound(index));
      if (!(excess * this.tangentMobility(constraint) > slack)) return false;
      if (mend) this.engage(index, -tangential(constraint, 0, set.forces), -tangential(constraint, 1, set.forces));
      return true;
    }
    const x = set.direction[2 * index];
    const y = set.direction[2 * index + 1];
    const onward = x * tangential(constraint, 0, w) + y * tangential(constraint, 1, w);
    if (!(onward < -slack) && (x !== 0 || y !== 0)) return false;
    if (mend) this.engage(index, 0, 0);
    return true;
  }

  /**
   * Turns each slipping round cone toward its w. False once none needs it. Cones that brace against each other settle
   * slowly, so the turn is stretched by Barzilai and Borwein's secant rule.
   */
  private turnCones(isFirst: boolean): boolean {
    const { set, w, wantedTurn } = this;
    let [isOff, along, size] = [false, 0, 0];
    for (let index = 0; index < this.constraints.length; index++) {
      const constraint = this.constraints[index];
      const last = wantedTurn[index];
      wantedTurn[index] = 0;
      if (constraint.tangents.length < 2 || this.friction[index] !== Friction.free || set.stuck[index]) continue;
      const x = set.direction[2 * index];
      const y = set.direction[2 * index + 1];
      const wx = tangential(constraint, 0, w);
      const wy = tangential(constraint, 1, w);
      const across = x * wy - y * wx;
      isOff ||= Math.abs(across) > 0.1 * tangentialSize(constraint, this.tolerance);
      const inertia = Math.max(0, set.bound(index)) * this.tangentMobility(constraint);
      wantedTurn[index] = Math.atan2(across, Math.max(0, x * wx + y * wy) + inertia);
      along += last * (last - wantedTurn[index]);
      size += (last - wantedTurn[index]) ** 2;
    }
    if (!isOff) return false;
    const secant = isFirst ? 1 : along > 0 ? (this.stretch * along) / size : 4 * this.stretch;
    this.stretch = Math.max(0.1, Math.min(secant, Math.max(1, LARGEST_TURN / maxAbs(wantedTurn))));
    for (const [index, turn] of wantedTurn.entries()) {
      if (turn === 0) continue;
      const angle = Math.atan2(set.direction[2 * index + 1], set.direction[2 * index]) + this.stretch * turn;
      set.aim(index, Math.cos(angle), Math.sin(angle));
    }
    return true;
  }

  /** Redundant rows may contradict each other, and then the linear solve returns forces that satisfy none of them. */
  private equationsHold(): boolean {
    const { set, w, b } = this;
    let size = 0;
    for (let row = 0; row < b.length; row++) size = Math.max(size, Math.abs(b[row]));
    const allowed = 100 * this.floor + 1e-7 * size;
    for (let index = 0; index < this.constraints.length; index++) {
      const constraint = this.constraints[index];
      const normalError = set.closed[index] ? Math.abs(w[constraint.normal]) : 0;
      if (normalError + (set.stuck[index] ? tangentialSize(constraint, w) : 0) <= allowed) continue;
      this.culprit = index;
      return false;
    }
    return true;
  }

  /** Projected Gauss-Seidel. It sets the guess either way, and returns the forces if they converged. */
  private relax(): Float64Array | undefined {
    const { constraints, set, w, slip } = this;
    const { pattern, delassus, mobility } = this.mechanism;
    const forces = new Float64Array(w.length);
    this.measure(forces);
    const allowed = this.floor + 1e-12 * this.b.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    let change = Infinity;
    const assign = (row: number, force: number): void => {
      const step = force - forces[row];
      change = Math.max(change, Math.abs(step * mobility[row]));
      forces[row] = force;
      for (let at = pattern.starts[row]; at < pattern.starts[row + 1]; at++) w[pattern.rows[at]] += delassus[at] * step;
    };
    for (let sweep = 0; sweep < RELAXATION_SWEEPS && change > allowed; sweep++) {
      change = 0;
      constraints.forEach((constraint, index) => {
        const { normal, tangents } = constraint;
        if (!this.takesPart(index)) return;
        if (normal >= 0) assign(normal, Math.max(0, forces[normal] - w[normal] / mobility[normal]));
        if (this.friction[index] === Friction.none) return;
        const isFree = this.friction[index] === Friction.free;
        const rate = this.tangentMobility(constraint);
        const wanted = tangents.map((row, axis) => (isFree ? forces[row] - w[row] / rate : -slip[2 * index + axis]));
        const share = set.bound(index, forces) / (Math.hypot(...wanted) || 1);
        for (const [axis, row] of tangents.entries()) assign(row, wanted[axis] * (isFree ? Math.min(1, share) : share));
      });
    }
    this.adopt(forces);
    return change <= allowed ? forces : undefined;
  }

  /** Makes the active set say what these forces do. */
  private adopt(forces: Float64Array): void {
    const { set } = this;
    set.forces.set(forces);
    this.measure(forces);
    this.constraints.forEach((constraint, index) => {
      if (!this.takesPart(index)) return;
      const slips = tangentialSize(constraint, forces) >= (1 - 1e-9) * set.bound(index) ? -1 : 0;
      this.engage(index, slips * tangential(constraint, 0, forces), slips * tangential(constraint, 1, forces));
      if (constraint.normal >= 0 && !(forces[constraint.normal] > 0)) set.release(index);
    });
  }
}
