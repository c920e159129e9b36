/** Levenberg-Marquardt as a trust region (Moré), with bounds, and a correction of second order for curved valleys. */
import { type Ending, type Fitting, hasFailed, sizesAt, type Trial, withinBounds } from "../fitting.ts";
import { type LinearModel, lengthOf, type Step } from "../linear-model.ts";
import type { Objective } from "../objective.ts";
import type { Manner } from "./method.ts";

const MOST_ITERATIONS = 2000;
/** Of the way to a bound, at the first go. A model often loses its other unknowns on a bound, as a · f(b) at a = 0. */
const APPROACH = 0.9;
/** Exact derivatives make the last digits cheap, so the search goes on to this share of the tolerance. */
const EXACT_TOLERANCE = 1e-3;
/** A search creeps if this many iterations lower the cost by less than one variance, and do not halve what is left. */
const CREEPING = { cautious: 15, bold: 200 };

/** Where the linear model is trusted. */
interface Region {
  scales: Float64Array;
  radius: number;
  /** The unknowns that a bound stopped in the last step. They may now go all the way. */
  blocked: number[];
}

export async function levenbergMarquardt(objective: Objective, start: Trial, manner: Manner): Promise<Ending> {
  const { fitting } = objective;
  let point = start;
  let region: Region | undefined;
  let mayBeExact = true;
  let { isCautious } = manner;
  let lastGain = Infinity;
  let milestone = { iteration: 0, cost: start.cost, gain: Infinity };
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const slopes = await objective.slopesAt(point, mayBeExact);
    if (!slopes) break;
    const model = objective.linearized(point, slopes);
    const newton = model.newton(fitting);
    const enough = objective.negligible(point) * (slopes.isExact ? EXACT_TOLERANCE ** 2 : 1);
    const isBlurred = newton.gain <= objective.blur(point);
    const isDone = newton.gain <= enough || (isBlurred && newton.gain >= lastGain);
    if (isDone && newton.blocked.length === 0) return { trial: point, converged: true };
    lastGain = newton.gain;

    if (milestone.cost - point.cost > objective.variance(point) || newton.gain < milestone.gain / 2)
      milestone = { iteration, cost: point.cost, gain: newton.gain };
    if (iteration - milestone.iteration >= (isCautious ? CREEPING.cautious : CREEPING.bold)) {
      if (!isCautious) return { trial: point, converged: objective.isAsGoodAsReached(point, newton) };
      [isCautious, region] = [false, undefined];
    }

    region = regionAt(fitting, point, model, isCautious, region);
    // The cost cannot judge a gain this small, but the gains that follow can.
    const unjudged = isDone || isBlurred ? (await objective.evaluate([newton.x]))[0] : undefined;
    const isTaken = unjudged && unjudged.cost <= point.cost + objective.blur(point);
    if (isDone) return { trial: isTaken ? unjudged : point, converged: true };
    const next = isTaken ? unjudged : await descend(objective, point, model, region, enough);
    objective.endIteration();
    if (next) point = next;
    else if (objective.isAsGoodAsReached(point, newton)) return { trial: point, converged: true };
    else if (!slopes.isExact) break;
    // Exact slopes hold only up to the next change in the order of events. Differences see further.
    else [mayBeExact, region] = [false, undefined];
  }
  return { trial: point, converged: false };
}

function regionAt(fitting: Fitting, { x }: Trial, model: LinearModel, isCautious: boolean, last?: Region): Region {
  const sizes = sizesAt(fitting, x, last ? undefined : 1);
  // The greatest effect so far, so that an unknown whose effect fades does not run away.
  const scales = sizes.map((size, index) =>
    isCautious ? 1 / size : Math.max(model.norms[index], last?.scales[index] ?? 0),
  );
  return { scales, radius: last?.radius ?? (isCautious ? 0.1 : lengthOf(sizes, scales)), blocked: last?.blocked ?? [] };
}

/** Shrinks the region until a step lowers the cost. Undefined if none does that is worth taking. */
async function descend(
  objective: Objective,
  point: Trial,
  model: LinearModel,
  region: Region,
  enough: number,
): Promise<Trial | undefined> {
  const { fitting } = objective;
  const [lower, upper] = [fitting.lower, fitting.upper].map((bounds) =>
    bounds.map((bound, index) =>
      region.blocked.includes(index) ? bound : point.x[index] + APPROACH * (bound - point.x[index]),
    ),
  );
  for (;;) {
    const step = model.step({ lower, upper }, region.scales, region.radius);
    if (!(step.gain > 0)) return undefined;
    const trial = await tryStep(objective, point, step, region.scales);
    const ratio = (point.cost - trial.cost) / step.gain;
    if (ratio < 0.25) region.radius = step.length * (trial.cost > 100 * point.cost ? 0.1 : ratio < 0 ? 0.3 : 0.5);
    else if (ratio > 0.75 || !step.isDamped) region.radius = Math.max(region.radius / 2, 2 * step.length);
    if (ratio > 1e-4) {
      region.blocked = step.blocked;
      return trial;
    }
    if (step.gain <= enough || objective.isSamePoint(point.x, step.x)) return undefined;
  }
}

/** A step that falls short of its promise shows the valley's curvature, and is tried again bent along it. */
async function tryStep(objective: Objective, point: Trial, step: Step, scales: Float64Array): Promise<Trial> {
  const [straight] = await objective.evaluate([step.x]);
  if (hasFailed(straight) || point.cost - straight.cost > 0.75 * step.gain) return straight;
  const correction = step.correction(straight.residuals);
  const share = lengthOf(correction, scales) / step.length;
  if (!(share > 0 && share < 0.25)) return straight;
  const corrected = step.x.map((value, index) => value + correction[index]);
  const [bent] = await objective.evaluate([withinBounds(objective.fitting, corrected)]);
  return bent.cost < straight.cost ? bent : straight;
}
