import { maxAbs } from "../linalg/dense.ts";
import { Filter, type Merit, type Reference } from "./filter.ts";
import { Iterate } from "./iterate.ts";
import { NewtonStep } from "./newton-step.ts";
import type { EqualityForm } from "./standard-form.ts";
import { sumNorm } from "./vectors.ts";

const MOST_CORRECTIONS = 4;
const WATCHDOG = { after: 10, steps: 3 };
const FILTER_RESET = { after: 5, most: 5 };
const MOST_SOFT_STEPS = 10;

/** The iteration of Wächter and Biegler's Algorithm A. The restoration phase runs a second one. */
export class BarrierMethod {
  readonly point: Iterate;
  readonly newton: NewtonStep;
  filter = new Filter(0);
  /** μ */
  barrier = 0;
  private readonly leastBarrier: number;
  private readonly trial: { x: Float64Array; constraints: Float64Array; objective: number };
  private readonly residuals: Float64Array;
  private readonly saved: Float64Array;
  /** How many iterations in a row had a step that was shortened, barred by the filter, tiny, or soft. */
  private runs = { shortened: 0, barred: 0, tiny: 0, soft: 0 };
  private filterResets = 0;

  constructor(form: EqualityForm, leastBarrier: number) {
    this.point = new Iterate(form);
    this.newton = new NewtonStep(this.point);
    this.leastBarrier = leastBarrier;
    this.trial = { x: this.point.x.slice(), constraints: this.point.constraints.slice(), objective: 0 };
    this.residuals = this.point.constraints.slice();
    this.saved = this.point.all.slice();
  }

  /** From `point`, which has been evaluated. */
  begin(barrier: number): void {
    this.barrier = barrier;
    this.filter = new Filter(sumNorm(this.point.constraints));
    this.resume();
  }

  /** After `point` was moved from outside. */
  resume(): void {
    this.runs = { shortened: 0, barred: 0, tiny: 0, soft: 0 };
  }

  /** Lowers μ for as long as the point solves the barrier problem well enough. True if it changed. */
  lowerBarrier(): boolean {
    const before = this.barrier;
    while (this.barrier > this.leastBarrier) {
      if (this.runs.tiny < 2 && this.point.error(this.barrier) > 10 * this.barrier) break;
      this.barrier = Math.max(this.leastBarrier, Math.min(0.2 * this.barrier, this.barrier ** 1.5));
      this.runs.tiny = 0;
      this.filter.clear();
    }
    return this.barrier < before;
  }

  /** False if no step makes progress. The point is then as it was. */
  step(): boolean {
    const { newton, point, runs } = this;
    if (runs.tiny >= 2 || !newton.compute(this.barrier)) return false;
    this.saved.set(point.all);
    runs.tiny = newton.isTiny() && maxAbs(point.constraints) < 1e-4 ? runs.tiny + 1 : 0;
    if (runs.tiny > 0) return this.move(newton.primalLimit) || this.goBack();

    const from = { ...this.merit(), slope: newton.slope(this.barrier) };
    if (runs.shortened >= WATCHDOG.after) {
      runs.shortened = 0;
      if (this.watchdog(from)) return true;
      this.goBack();
      newton.compute(this.barrier);
    }
    if (!this.search(from)) return this.softStep();
    runs.soft = 0;
    return true;
  }

  merit(): Merit {
    return this.meritOf(this.point);
  }

  /** Evaluates another x, without moving there. */
  meritAt(x: Float64Array): Merit {
    const { trial } = this;
    if (x !== trial.x) trial.x.set(x);
    trial.objective = this.point.form.values(trial.x, trial.constraints);
    return this.meritOf(trial);
  }

  private meritOf({ x, constraints, objective }: BarrierMethod["trial"]): Merit {
    return { violation: sumNorm(constraints), objective: objective + this.barrier * this.point.barrierAt(x) };
  }

  private search(from: Reference): boolean {
    const { filter, newton, runs } = this;
    const longest = newton.primalLimit;
    const shortest = filter.shortestStep(from);
    let wasBarred = false;
    for (let length = longest; length === longest || length >= shortest; length /= 2) {
      const merit = this.tryStep(length);
      const improves = filter.improves(from, length, merit);
      const isAccepted = improves && filter.allows(merit);
      if (isAccepted) filter.record(from, length, merit);
      const mayCorrect = !isAccepted && length === longest && merit.violation >= from.violation;
      const taken = isAccepted ? length : mayCorrect ? this.correct(from, merit.violation) : 0;
      if (taken === 0) {
        wasBarred = improves;
        continue;
      }
      if (!this.move(taken, this.trial)) {
        this.goBack();
        newton.aimAt(this.point.constraints, this.barrier);
        continue;
      }
      runs.shortened = length < longest ? runs.shortened + 1 : 0;
      runs.barred = wasBarred ? runs.barred + 1 : 0;
      if (runs.barred >= FILTER_RESET.after && this.filterResets++ < FILTER_RESET.most) {
        filter.clear();
        runs.barred = 0;
      }
      return true;
    }
    return false;
  }

  /** The second-order correction of a full step. Gives the length to go along the new direction, or else 0. */
  private correct(from: Reference, firstViolation: number): number {
    const { newton, filter, residuals, trial, point } = this;
    if (!(firstViolation > 0 && firstViolation < Infinity)) return 0;
    const longest = newton.primalLimit;
    residuals.set(point.constraints);
    for (let round = 0, violation = firstViolation; round < MOST_CORRECTIONS; round++) {
      for (let row = 0; row < residuals.length; row++)
        residuals[row] = newton.primalLimit * residuals[row] + trial.constraints[row];
      newton.aimAt(residuals, this.barrier);
      const merit = this.tryStep(newton.primalLimit);
      if (filter.improves(from, longest, merit) && filter.allows(merit)) {
        filter.record(from, longest, merit);
        return newton.primalLimit;
      }
      if (!(merit.violation <= 0.99 * violation)) break;
      violation = merit.violation;
    }
    newton.aimAt(point.constraints, this.barrier);
    return 0;
  }

  /** After many short steps, takes a few full ones on trust, to see if they end somewhere better. */
  private watchdog(from: Reference): boolean {
    const { newton, filter } = this;
    const length = newton.primalLimit;
    for (let step = 0; step <= WATCHDOG.steps; step++) {
      if ((step > 0 && !newton.compute(this.barrier)) || !this.move(newton.primalLimit)) return false;
      const merit = this.merit();
      if (filter.improves(from, length, merit) && filter.allows(merit)) {
        filter.record(from, length, merit);
        return true;
      }
    }
    return false;
  }

  /** Where the filter takes nothing, a step that lowers the error in the conditions of optimality still counts. */
  private softStep(): boolean {
    const { newton, point, barrier } = this;
    if (++this.runs.soft > MOST_SOFT_STEPS) return false;
    const before = point.totalError(barrier);
    const mostViolation = Math.max(barrier, sumNorm(point.constraints));
    const length = Math.min(newton.primalLimit, newton.dualLimit);
    newton.take(length, length);
    const isBetter = point.evaluate() && point.totalError(barrier) <= 0.9999 * before;
    return (isBetter && sumNorm(point.constraints) <= mostViolation) || this.goBack();
  }

  private tryStep(length: number): Merit {
    const { x } = this.point;
    const { direction } = this.newton;
    for (let i = 0; i < x.length; i++) this.trial.x[i] = x[i] + length * direction[i];
    return this.meritAt(this.trial.x);
  }

  private move(length: number, known?: BarrierMethod["trial"]): boolean {
    const { point } = this;
    this.newton.take(length);
    if (known) {
      point.objective = known.objective;
      point.constraints.set(known.constraints);
    }
    const isFinitePoint = known ? point.differentiate() : point.evaluate();
    point.limitMultipliers(this.barrier);
    return isFinitePoint;
  }

  private goBack(): false {
    this.point.all.set(this.saved);
    this.point.evaluate();
    return false;
  }
}
