import { DEGREE, firstBelow, fit, POINTS } from "./chebyshev.ts";
import type { Guard, Guards } from "./guards.ts";
import { crossing, lastRise, type Point } from "./root.ts";

export interface Crossing {
  t: number;
  guard: Guard;
  /** False if the guard was never above zero during the step, so that nothing real separates it from the last event. */
  hasRisen: boolean;
}

/** How often an interval may be halved while some guard's polynomial leaves it in doubt. */
const MOST_HALVINGS = 10;

/**
 * Finds the first time in a step at which a guard falls through zero. Each guard is fitted with a polynomial on the
 * step's interpolant, so one that dips and comes back between two samples is found too.
 */
export class GuardSearch {
  private readonly guards: Guards;
  private readonly loadAt: (t: number) => void;
  private samples: Float64Array[] = [];
  private probe = new Float64Array(0);
  /** The time within this step at which `probe` was taken. */
  private probed = NaN;
  private slack = new Float64Array(0);
  /** A guard that an instant leaves under zero, by drift, may stay there until it rises. */
  private floor = new Float64Array(0);
  private version = -1;
  /** Below this a guard has fired. */
  private level = new Float64Array(0);
  private readonly column = new Float64Array(DEGREE + 1);
  private readonly coefficients = new Float64Array(DEGREE + 1);
  private start = 0;

  /** `loadAt` puts the interpolated state into the workspace. */
  constructor(guards: Guards, loadAt: (t: number) => void) {
    this.guards = guards;
    this.loadAt = loadAt;
  }

  find(from: number, to: number): Crossing | undefined {
    const { length } = this.guards.list;
    if (length === 0) return undefined;
    if (this.probe.length !== length) {
      this.samples = Array.from(POINTS, () => new Float64Array(length));
      [this.probe, this.slack, this.floor, this.level] = [0, 1, 2, 3].map(() => new Float64Array(length));
    }
    const first = this.samples[0];
    this.start = from;
    this.probed = NaN;
    this.loadAt(from);
    this.guards.evaluateWithSlack(first, this.slack);
    const isFresh = this.version !== this.guards.version;
    this.version = this.guards.version;
    for (let index = 0; index < length; index++) {
      this.floor[index] = Math.max(isFresh ? -Infinity : this.floor[index], Math.min(0, first[index] || 0));
      this.level[index] = this.floor[index] - this.slack[index];
    }
    return this.scan(from, to, 0);
  }

  private valueAt(index: number, t: number): number {
    if (t !== this.probed) {
      this.loadAt(t);
      this.guards.evaluate(this.probe);
      this.probed = t;
    }
    return this.probe[index];
  }

  private scan(from: number, to: number, halvings: number): Crossing | undefined {
    for (let j = halvings === 0 ? 1 : 0; j <= DEGREE; j++) {
      this.loadAt(j === DEGREE ? to : from + POINTS[j] * (to - from));
      this.guards.evaluate(this.samples[j]);
    }
    let fired: { index: number; t: number }[] | undefined;
    for (let index = 0; index < this.probe.length; index++) {
      const t = this.firedBy(index, from, to, halvings < MOST_HALVINGS);
      if (Number.isNaN(t)) {
        const middle = (from + to) / 2;
        return this.scan(from, middle, halvings + 1) ?? this.scan(middle, to, halvings + 1);
      }
      if (t === Infinity) continue;
      if (fired) fired.push({ index, t });
      else fired = [{ index, t }];
    }
    if (!fired) return undefined;
    return fired.length > 1 ? this.earliest(fired, from, to) : this.locate(fired[0].index, from, to, fired[0].t);
  }

  private earliest(fired: { index: number; t: number }[], from: number, to: number): Crossing | undefined {
    let first: Crossing | undefined;
    let atFirst = this.probe;
    for (const { index, t } of fired.sort((a, b) => a.t - b.t)) {
      if (first && !(atFirst[index] < (this.guards.list[index].endsAtZero ? 0 : this.level[index]))) continue;
      const found = this.locate(index, from, to, t);
      if (first && found.t >= first.t) continue;
      first = found;
      this.valueAt(index, first.t);
      atFirst = this.probe.slice();
    }
    return first;
  }

  /** An early time at which the guard is below its level; Infinity if it never is; NaN if the interval must be halved. */
  private firedBy(index: number, from: number, to: number, mayHalve: boolean): number {
    const { column, coefficients } = this;
    const level = this.level[index];
    let least = Infinity;
    let most = -Infinity;
    let sampled = Infinity;
    for (let j = DEGREE; j >= 0; j--) {
      const value = this.samples[j][index];
      column[j] = value;
      least = Math.min(least, value);
      most = Math.max(most, value);
      if (value < level && j > 0) sampled = j === DEGREE ? to : from + POINTS[j] * (to - from);
    }
    if (!Number.isFinite(most - least) || least - level >= 2 * (most - least)) return sampled;
    // With no slack, the guard asks whether a value is still exactly zero, and the samples tell.
    if (this.slack[index] === 0) return sampled;
    fit(column, coefficients);
    const error = 2 * (Math.abs(coefficients[DEGREE - 1]) + Math.abs(coefficients[DEGREE]));
    let lowest = coefficients[0];
    for (let k = 1; k <= DEGREE; k++) lowest -= Math.abs(coefficients[k]);
    if (lowest - error > level) return sampled;
    const isSharp = !mayHalve || error <= this.slack[index] + 1e-14 * (most - least);
    if (!isSharp && error > 0.01 * (most - least)) return NaN;
    // The fit is exact at the start, so a guard that leaves zero there gets no allowance for error.
    const allowance = isSharp || column[0] - level <= error ? 0 : error;
    const at = firstBelow(coefficients, level + allowance);
    if (at < 0) return sampled;
    const t = Math.min(sampled, at === 1 ? to : from + at * (to - from));
    if (t === sampled || this.valueAt(index, t) < level) return t;
    return isSharp ? sampled : NaN;
  }

  private locate(index: number, from: number, to: number, firedBy: number): Crossing {
    const guard = this.guards.list[index];
    const value = this.valueAt(index, firedBy);
    const mayRise = this.slack[index] > 0 && guard.endsAtZero;
    const risen =
      this.lastAbove(index, 0, from, to, firedBy) ??
      (mayRise ? lastRise((t) => this.valueAt(index, t), this.start, firedBy) : undefined);
    const target = risen && guard.endsAtZero ? 0 : this.level[index];
    const low = (target === 0 ? risen : this.lastAbove(index, target, from, to, firedBy)) ?? { t: from, value: 0 };
    const above = (t: number): number => this.valueAt(index, t) - target;
    const t = crossing(above, low, { t: firedBy, value: value - target }, 1e-3 * this.slack[index]);
    return { t, guard, hasRisen: risen !== undefined };
  }

  /** The last sample before `before` at which a guard is above `target`, and by how much. */
  private lastAbove(index: number, target: number, from: number, to: number, before: number): Point | undefined {
    for (let j = DEGREE - 1; j >= 0; j--) {
      const t = from + POINTS[j] * (to - from);
      const value = this.samples[j][index] - target;
      // A guard that starts within rounding of zero may be on its way up.
      if (t < before && value > (t === this.start && target === 0 ? this.slack[index] : 0)) return { t, value };
    }
    return undefined;
  }
}
