/**
 * The built-in solver: A. Wächter and L. T. Biegler, "On the implementation of an interior-point filter line-search
 * algorithm for large-scale nonlinear programming", Mathematical Programming 106 (2006).
 */

import { maxAbs } from "../linalg/dense.ts";
import { BarrierMethod } from "./barrier-method.ts";
import type { NlpSettings, NlpSolver, NlpStart, NlpStatus } from "./nlp.ts";
import { Restoration } from "./restoration.ts";
import { StandardForm } from "./standard-form.ts";
import { clamp } from "./vectors.ts";

/** An x this many times its start has no digits left for the constraints. */
const DIVERGED = 1e15;
const ACCEPTABLE = { factor: 100, iterations: 15 };
/** In the program's own units, however it was scaled. */
const MOST_VIOLATION = 1e-4;

export const interiorPoint: NlpSolver = (nlp, start, settings) => {
  const form = new StandardForm(nlp, start.x, settings.boundRelaxation);
  // A scaled objective needs a smaller μ for the same accuracy in its own units.
  const method = new BarrierMethod(
    form,
    Math.min(settings.tolerance, allowedGap(settings.tolerance) * form.objectiveScale) / 11,
  );
  const counter = { iterations: 0 };
  const status = begin(method, form, start, settings) ? iterate(method, form, settings, counter) : "undefined";
  const { point } = method;
  const multipliers = { constraints: point.y, bounds: point.boundMultipliers() };
  return { status, ...counter, ...form.solution(point.x, multipliers) };
};

/** The largest product of a bound's distance and its multiplier, in the objective's own units. */
function allowedGap(tolerance: number): number {
  return Math.max(1e-4, tolerance);
}

function begin(method: BarrierMethod, form: StandardForm, start: NlpStart, { barrier, push }: NlpSettings): boolean {
  const { point } = method;
  const { x, y, z } = point;
  const moveInside = (): void => {
    for (let i = 0; i < x.length; i++) {
      const [low, high] = [form.lower[i], form.upper[i]];
      const margin = (bound: number): number =>
        Number.isFinite(bound) ? push * Math.min(Math.max(1, Math.abs(bound)), high - low) : 0;
      x[i] = clamp(x[i], low + margin(low), high - margin(high));
    }
  };
  x.set(form.reduce(start.x));
  moveInside();
  form.fitSlacks(x);
  moveInside();
  const given = start.multipliers && form.reduceMultipliers(start.multipliers);
  if (given) y.set(given.constraints);
  if (!point.evaluate()) return false;
  for (const [side, i] of point.unknownOf.entries()) {
    z[side] = given ? Math.max(-point.signs[side] * given.bounds[i], barrier / point.distances[side]) : 1;
  }
  if (!given) method.newton.estimateMultipliers();
  method.begin(barrier);
  return true;
}

function iterate(
  method: BarrierMethod,
  form: StandardForm,
  { tolerance, maxIterations, onIteration }: NlpSettings,
  counter: { iterations: number },
): NlpStatus {
  const { point } = method;
  const report = (
    scaled: number,
    residuals: Float64Array,
    barrier: number,
    isRestoring: boolean,
  ): NlpStatus | undefined => {
    const { iterations: iteration } = counter;
    const [objective, infeasibility] = [scaled / form.objectiveScale, form.violation(residuals)];
    if (onIteration?.({ iteration, objective, infeasibility, barrier, isRestoring }) === false) return "stopped";
    return iteration >= maxIterations ? "iteration-limit" : undefined;
  };
  const first = { objective: point.objective, size: Math.max(1, maxAbs(point.x)) };
  let restoration: Restoration | undefined;
  for (let acceptableRun = 0; ; counter.iterations++) {
    const interruption = report(point.objective, point.constraints, method.barrier, false);
    const error = form.violation(point.constraints) <= MOST_VIOLATION ? point.error(0) : Infinity;
    const gap = point.z.reduce((most, z, side) => Math.max(most, z * point.distances[side]), 0) / form.objectiveScale;
    if (error <= tolerance && gap <= allowedGap(tolerance)) return "optimal";
    if (interruption) return interruption;
    acceptableRun = error <= ACCEPTABLE.factor * tolerance ? acceptableRun + 1 : 0;
    if (acceptableRun >= ACCEPTABLE.iterations) return "acceptable";
    const size = maxAbs(point.x);
    if (size > DIVERGED * first.size)
      return point.objective < first.objective && maxAbs(point.constraints) < 1e-6 * size ? "unbounded" : "stalled";
    method.lowerBarrier();
    if (method.step()) continue;
    if (acceptableRun > 0) return "acceptable";
    if (maxAbs(point.constraints) <= tolerance / 100) return "stalled";
    restoration ??= new Restoration(method, tolerance);
    const status = restoration.run((objective, residuals, barrier) => {
      counter.iterations++;
      return report(objective, residuals, barrier, true);
    });
    if (status) return status;
  }
}
