import type { Constraint } from "../../compile/flat-model.ts";
import { applied, inverted, maxAbs, multiplied, tabulate, transposed } from "../../linalg/dense.ts";
import type { Mechanism } from "../mechanism.ts";
import { type Complementarity, Friction } from "./complementarity.ts";

const MOST_ITERATIONS = 20_000;
const REBALANCE_EVERY = 50;

/**
 * Michael's contact optimization problem: the impulses within the friction cones that leave the least kinetic energy,
 *
 *     min ½ ΛᵀG Λ + γᵀΛ,   with (G Λ + b)ₙ = 0 at the contacts that take part, and ≥ 0 at the other touching ones.
 *
 * Which contacts take part is read from the solved Newton-Coulomb `problem`, whose impulses this replaces. The problem
 * is convex, and is solved by the alternating direction method of multipliers. False if that does not converge.
 */
export function maximizeDissipation(
  constraints: Constraint[],
  mechanism: Mechanism,
  problem: Complementarity,
): boolean {
  const { set } = problem;
  const touching = [...constraints.keys()].filter((index) => problem.touching[index]);
  const pushing = touching.filter((index) => set.closed[index]);
  const hasFriction = (index: number): boolean => problem.friction[index] !== Friction.none;
  if (!pushing.some(hasFriction)) return true;

  const cones = pushing.map((index) => ({
    mu: mechanism.mu[index],
    rows: [constraints[index].normal, ...(hasFriction(index) ? constraints[index].tangents : [])],
  }));
  const rows = cones.flatMap((cone) => cone.rows);
  const normals = touching.map((index) => constraints[index].normal);
  const unit = maxAbs(rows.map((row) => mechanism.mobility[row]));
  const entry = (row: number, column: number): number => {
    const at = mechanism.pattern.indexOf(row, column);
    return mechanism.pattern.rows[at] === row ? mechanism.delassus[at] / unit : 0;
  };
  const n = rows.length;
  const hessian = tabulate(n, n, (i, j) => entry(rows[i], rows[j]));
  // The split variable z stands for A x: the impulses (times `unit`) themselves, then their effect on the normals.
  const split = tabulate(n + normals.length, n, (i, j) => (i < n ? +(i === j) : entry(normals[i - n], rows[j])));
  const gather = transposed(split);
  const gram = multiplied(gather, split);
  const start = applied(
    split,
    rows.map((row) => set.forces[row] * unit),
  );
  // The Newton-Coulomb impulses meet the law only to a tolerance. Going by what they achieve keeps this feasible.
  const least = normals.map((row, i) =>
    set.closed[touching[i]] ? start[n + i] : Math.min(start[n + i], -problem.b[row]),
  );
  const project = (point: number[]): number[] => {
    let next = 0;
    const inCones = cones.flatMap(({ mu, rows: own }) => {
      next += own.length;
      return ontoCone(point.slice(next - own.length, next), mu);
    });
    return [...inCones, ...least.map((bound, i) => (set.closed[touching[i]] ? bound : Math.max(bound, point[n + i])))];
  };

  const size = maxAbs(rows.map((row) => problem.b[row]));
  const inverseFor = (penalty: number): number[][] =>
    inverted(tabulate(n, n, (i, j) => hessian[i][j] + penalty * gram[i][j]));
  // An impulse this small only mends the last digits of the one before, and both laws do that alike.
  if (maxAbs(start) <= 1e-7 * size) return true;
  let penalty = Math.max(1, size / maxAbs(start));
  let inverse = inverseFor(penalty);
  let z = start;
  let dual = z.map(() => 0);
  for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
    const pull = applied(
      gather,
      z.map((value, i) => penalty * (value - dual[i])),
    );
    const image = applied(
      split,
      applied(
        inverse,
        pull.map((value, i) => value - mechanism.rowVelocity[rows[i]]),
      ),
    );
    const next = project(image.map((value, i) => value + dual[i]));
    const mismatch = image.map((value, i) => value - next[i]);
    const [primalError, dualError] = [maxAbs(mismatch), penalty * maxAbs(next.map((value, i) => value - z[i]))];
    dual = dual.map((value, i) => value + mismatch[i]);
    z = next;
    // With redundant contacts the last digits come slowly, so the demand eases from 1e-13 to 1e-8.
    if (Math.max(primalError, dualError) <= (1e-13 + 1e-8 * (iteration / MOST_ITERATIONS) ** 2) * (size + maxAbs(z))) {
      for (const [i, row] of rows.entries()) set.forces[row] = z[i] / unit;
      return true;
    }
    const factor = primalError > 10 * dualError ? 2 : dualError > 10 * primalError ? 0.5 : 1;
    if (iteration % REBALANCE_EVERY !== 0 || factor === 1 || Math.abs(Math.log10(penalty * factor)) > 8) continue;
    penalty *= factor;
    dual = dual.map((value) => value / factor);
    inverse = inverseFor(penalty);
  }
  return false;
}

/** The nearest point of the cone |tangent| ≤ mu · normal. */
function ontoCone([normal, ...tangent]: number[], mu: number): number[] {
  const size = Math.hypot(...tangent);
  if (normal >= 0 && size <= mu * normal) return [normal, ...tangent];
  const height = Math.max(0, (normal + mu * size) / (1 + mu * mu));
  return [height, ...tangent.map((entry) => (size > 0 ? (entry * mu * height) / size : 0))];
}
