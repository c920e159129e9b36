/**
 * Implicit filtering in Kelley's form for least squares: Gauss-Newton steps from central differences on a stencil,
 * which starts wide enough to step over noise and is halved whenever none of its points beats the centre.
 */
import { usualWidth } from "../differences.ts";
import { type Ending, lowest, sizesAt, spansAt, type Trial } from "../fitting.ts";
import type { LinearModel } from "../linear-model.ts";
import type { Objective } from "../objective.ts";
import { slopesAlong } from "../stencil.ts";
import type { Manner } from "./method.ts";

const MOST_ITERATIONS = 3000;
/** At one width, so that the stencil does not creep along a valley that a narrower one would see. */
const MOST_AT_ONE_SCALE = 8;
/** The lengths of the steps that are tried at once, as multiples of the last one that succeeded. */
const REACHES = [4, 1, 1 / 4, 1 / 16];

export async function implicitFiltering(objective: Objective, start: Trial, { isCautious }: Manner): Promise<Ending> {
  const { fitting } = objective;
  const spans = isCautious ? sizesAt(fitting, start.x, 1) : spansAt(fitting, start.x);
  const narrowest = fitting.grain || usualWidth(fitting);
  let [point, scale, atScale, quietScales] = [start, isCautious ? 1 / 64 : 1 / 4, 0, 0];
  let radius = scale;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const sizes = sizesAt(fitting, point.x);
    const isLast = sizes.every((size, index) => scale * spans[index] <= narrowest * size);
    const arms = Array.from(sizes, (size, index) => ({
      index,
      width: Math.max(scale * spans[index], narrowest * size),
    }));
    const slopes = await slopesAlong(fitting, (points) => objective.evaluate(points), point, arms);
    const columns = slopes.map((slope) => slope?.column ?? new Float64Array(point.differences.length));
    const model = objective.linearized(point, { columns, precision: Math.min(1e-5, narrowest ** 2) });
    const newton = model.newton(fitting);
    const polled = lowest([point, ...slopes.flatMap((slope) => slope?.trials ?? [])]);
    const isQuiet = newton.gain <= objective.negligible(point);
    const stepped = isQuiet ? undefined : await stepFrom(objective, point, model, radius);
    const next = lowest([polled, stepped?.trial ?? polled]);
    const hasMoved = point.cost - next.cost > objective.negligible(point);
    radius = stepped?.length ?? radius / 64;
    objective.endIteration();

    quietScales = isQuiet && !hasMoved && slopes.every(Boolean) ? quietScales + 1 : 0;
    if (quietScales === 2) return { trial: next, converged: true };
    if (isLast && !hasMoved && (isQuiet || stepped || radius < narrowest / 1000))
      return { trial: next, converged: slopes.some(Boolean) && objective.isAsGoodAsReached(point, newton) };
    if (!isLast && (polled === point || !hasMoved || ++atScale >= MOST_AT_ONE_SCALE)) {
      [scale, atScale] = [scale / 2, 0];
      radius = Math.max(radius, scale);
    }
    point = next;
  }
  return { trial: point, converged: false };
}

/** The best of several damped steps, if it is better than the point. Lengths are relative to the unknowns' sizes. */
async function stepFrom(
  objective: Objective,
  point: Trial,
  model: LinearModel,
  radius: number,
): Promise<{ trial: Trial; length: number } | undefined> {
  const { fitting } = objective;
  const scales = sizesAt(fitting, point.x).map((size) => 1 / size);
  const longest = Math.min(radius, model.step(fitting, scales, Infinity).length / REACHES[0]);
  const steps = REACHES.map((reach) => model.step(fitting, scales, reach * longest));
  const trials = await objective.evaluate(steps.map(({ x }) => x));
  const trial = lowest([point, ...trials]);
  return trial === point ? undefined : { trial, length: steps[trials.indexOf(trial)].length };
}
