/** The method `gradient`: single shooting through the impacts, with constraints in an augmented Lagrangian. */
import { attempt } from "../../diagnostic.ts";
import type { MethodResult, Progress } from "../method.ts";
import { FEASIBLE, type Problem } from "../problem.ts";
import { type Assessment, AugmentedLagrangian } from "./augmented-lagrangian.ts";
import { descend, type Point } from "./descent.ts";
import { Shooting } from "./shooting.ts";

const MEMORY = 50;
const TIGHTEST = 1e-8;
const MOST_ROUNDS = 40;
/** A violation that a penalty this large does not shrink is at a local minimum. */
const HOPELESS_PENALTY = 1e6;

interface Trial extends Point, Assessment {
  values: number[][];
}

export function gradient(problem: Problem, progress: Progress): MethodResult {
  return gradientFrom(problem.start, problem, progress);
}

export function gradientFrom(first: Float64Array, problem: Problem, progress: Progress): MethodResult {
  const scales = scalesOf(problem);
  const scaled = (x: Float64Array): Float64Array => x.map((value, i) => value / scales[i]);
  const unscaled = (x: Float64Array): Float64Array =>
    x.map((value, i) => Math.min(problem.upper[i], Math.max(problem.lower[i], value * scales[i])));
  const shooting = new Shooting(problem, progress.isCancelled);
  const lagrangian = new AugmentedLagrangian(problem, Math.abs(problem.judge(first)?.cost ?? 0) || 1);
  const evaluate = (x: Float64Array): Trial | undefined => {
    const shot = shooting.shoot(unscaled(x), lagrangian.shares);
    if (!shot) return undefined;
    const assessment = lagrangian.assess(shot.values);
    const slope = (): Float64Array => shot.gradient(assessment.weights).map((entry, i) => entry * scales[i]);
    return { ...assessment, x, values: shot.values, value: assessment.merit, gradient: slope };
  };

  let x = scaled(first);
  let cheapestFeasible: Trial | undefined;
  const accept = (trial: Trial): boolean => {
    if (trial.infeasibility <= FEASIBLE / 10 && trial.cost < (cheapestFeasible?.cost ?? Infinity))
      cheapestFeasible = trial;
    return progress.iterate(trial.cost, trial.violation);
  };
  const finish = (ending: MethodResult["ending"]): MethodResult => ({
    x: unscaled(x),
    ending,
    alternative: ending === "converged" ? undefined : cheapestFeasible && unscaled(cheapestFeasible.x),
    warning: shooting.warning,
  });
  const search = {
    lower: scaled(problem.lower),
    upper: scaled(problem.upper),
    memory: problem.settings.update === "quasi-newton" ? MEMORY : 0,
    isCancelled: progress.isCancelled,
    evaluate,
    accept,
  };

  let lastChange = Infinity;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const start = evaluate(x);
    if (!start) return finish(progress.isCancelled() ? "stopped" : "stalled");
    if (round === 0 && !accept(start)) return finish("stopped");
    // While the multipliers are still far off, an exact minimum for them would be wasted.
    const tolerance = problem.limits.length > 0 ? Math.max(TIGHTEST, 1e-4 / 10 ** round) : TIGHTEST;
    const { point, ending } = descend({ ...search, tolerance }, start);
    x = point.x;
    if (ending === "stopped" || problem.limits.length === 0) return finish(ending);
    const change = lagrangian.updateMultipliers(point.values);
    // A jump's peak is its value just before, which a sample at that very time would miss.
    const peaks = change <= 10 * FEASIBLE ? (attempt([], () => problem.judge(unscaled(x)))?.peaks ?? []) : [];
    const hasNewPeaks = lagrangian.sample(peaks.map((share) => Math.max(0, share - 1e-9)));
    if (change <= FEASIBLE / 10 && !hasNewPeaks && tolerance === TIGHTEST) return finish(ending);
    if (change > 0.9 * lastChange && lagrangian.penalty >= HOPELESS_PENALTY) {
      return finish(point.infeasibility > FEASIBLE ? "infeasible" : "stalled");
    }
    if (change > Math.max(0.25 * lastChange, FEASIBLE / 10)) lagrangian.penalty *= 10;
    lastChange = change;
  }
  return finish("stalled");
}

/** Each unknown's range or size. A control's values count together as one unknown, whatever their number. */
function scalesOf({ model, settings, start, lower, upper }: Problem): Float64Array {
  const controlValues = model.controls.length * settings.intervals;
  return start.map((value, i) => {
    const range = upper[i] - lower[i];
    const size = range > 0 && range < Infinity ? range : Math.abs(value) || 1;
    return i < controlValues ? Math.sqrt(settings.intervals) * (range < Infinity ? size : Math.max(1, size)) : size;
  });
}
