/** States that meet conditions: on a contact, or at the target. */
import { applied, type Dense, inverted, maxAbs, multiplied, transposed } from "../../../linalg/dense.ts";
import { clamp } from "../../../nlp/vectors.ts";
import { Kind } from "../../../symbolic/variables.ts";
import type { Probe } from "../probe.ts";
import type { Setting } from "../setting.ts";

const MOST_ITERATIONS = 40;
const MET = 1e-7;

/** The x of least |A x − b|² + damping |x|². */
export function leastSquares(a: Dense, b: number[], damping: number): number[] {
  const turned = transposed(a);
  const normal = multiplied(turned, a).map((row, i) => row.with(i, row[i] + damping));
  return applied(inverted(normal), applied(turned, b));
}

export interface Pose {
  y: number[];
  isMet: boolean;
}

/**
 * The state near `y` at time t where the contacts in `closed` touch, no other penetrates and the path constraints on
 * positions hold; at the target, the final constraints too. It is found by Levenberg and Marquardt's method.
 */
export function poseNear(
  setting: Setting,
  probe: Probe,
  t: number,
  y: number[],
  closed: number[],
  isTarget = false,
): Pose {
  const { problem, equations, readings, firstControls } = setting;
  const { graph } = problem.model;
  const applies = problem.limits.map(({ at }, index) =>
    at === "final" ? isTarget : (graph.kinds(equations.bounded[index]) & ~(Kind.position | Kind.parameter)) === 0,
  );
  const misses = (state: number[]): number[] => [
    ...probe
      .at(t, state, firstControls)
      .read(readings.gaps)
      .map((gap, j) => (closed.includes(j) ? gap : Math.min(0, gap))),
    ...probe.read(equations.bounded).map((value, index) => {
      const { min, max } = problem.limits[index];
      return applies[index] ? value - clamp(value, min, max) : 0;
    }),
  ];
  let [best, miss] = [y, misses(y)];
  for (let iteration = 0, damping = 1e-3; iteration < MOST_ITERATIONS && maxAbs(miss) > MET; iteration++) {
    const columns = best.map((value, i) => {
      const nudge = 1e-7 * Math.max(1, Math.abs(value));
      return misses(best.with(i, value + nudge)).map((moved, row) =>
        miss[row] === 0 ? 0 : (moved - miss[row]) / nudge,
      );
    });
    const step = leastSquares(transposed(columns), miss, damping * Math.hypot(...miss));
    const trial = best.map((value, i) => value - step[i]);
    const missed = misses(trial);
    const isBetter = Math.hypot(...missed) < Math.hypot(...miss);
    if (isBetter) [best, miss] = [trial, missed];
    damping *= isBetter ? 0.3 : 10;
  }
  return { y: best, isMet: maxAbs(miss) <= MET };
}

/** `y`, where the probe stands, after an impulse on a contact that gives its gap the rate `wanted`. */
export function kicked({ n, readings }: Setting, probe: Probe, y: number[], contact: number, wanted: number): number[] {
  const normal = probe.read(readings.acting).slice(contact * n, (contact + 1) * n);
  const direction = applied(inverted(probe.mass()), normal);
  const impulse = (wanted - probe.read(readings.rates)[contact]) / applied([direction], normal)[0];
  return y.map((value, at) => value + (direction[at - n] * impulse || 0));
}
