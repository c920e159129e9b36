import { describe, expect, test } from "vitest";
import type { Estimator } from "../../compile/flat-model.ts";
import { applied, inverted, multiplied, tabulate, transposed } from "../../linalg/dense.ts";
import { seededRandom } from "../../parallel/random.ts";
import type { Ending, Fitting } from "../fitting.ts";
import { Objective } from "../objective.ts";
import { firstPoint, search } from "../search.ts";
import { METHODS, plainFitting, sampled } from "../testing/fits.ts";

async function solve(fitting: Fitting, method: Estimator["method"]): Promise<Ending & { objective: Objective }> {
  const objective = new Objective(fitting, { tolerance: 1e-4, evaluations: 100_000 });
  const start = await firstPoint(objective, 1);
  return {
    ...(await search(objective, start, { method, loss: "squares", noise: 0, population: 0, seed: 1 })),
    objective,
  };
}

const near = (values: number[], digits: number): unknown[] => values.map((value) => expect.closeTo(value, digits));
const rosenbrock = ([x, y]: Float64Array): number[] => [10 * (y - x * x), 1 - x, 0.1];
const DECAY = sampled((t) => 3 * Math.exp(-0.7 * t), 5, 40);
const decay = ([a, b]: Float64Array): number[] => DECAY.map(([t, y]) => a * Math.exp(-b * t) - y);

describe.each(METHODS)("%s", (method) => {
  test("follows a curved valley", async () => {
    const { trial, converged } = await solve(plainFitting(rosenbrock, [-1.2, 1]), method);
    expect([converged, ...trial.x]).toEqual([true, ...near([1, 1], 4)]);
  });

  test("ends exactly on a bound, with the rest at their best, and never asks beyond it", async () => {
    let furthest = -Infinity;
    const watched = (x: Float64Array): number[] => {
      furthest = Math.max(furthest, x[0]);
      return rosenbrock(x);
    };
    const { trial, converged } = await solve(
      plainFitting(watched, [-1.2, 1], { upper: Float64Array.of(0.5, 9) }),
      method,
    );
    expect([converged, furthest, ...trial.x]).toEqual([true, 0.5, 0.5, expect.closeTo(0.25, 4)]);
  });

  test("goes on where points fail, even just beside the minimum", async () => {
    const holed = (x: Float64Array): number[] | undefined => (x[1] < 0.699999 ? undefined : decay(x));
    const { trial, objective } = await solve(plainFitting(holed, [1, 2]), method);
    expect([...trial.x]).toEqual(near([3, 0.7], 4));
    expect(objective.failures).toBeGreaterThan(0);
  });

  test("sees the trend through a staircase", async () => {
    const stepped = (x: Float64Array): number[] => decay(x.map((value) => Math.round(value * 500) / 500));
    const { trial } = await solve(plainFitting(stepped, [1, 2], { grain: 1e-3, precision: 1e-12 }), method);
    expect([...trial.x]).toEqual(near([3, 0.7], 2));
  });

  test("takes the same way on any number of workers, in whatever order they answer", async () => {
    const alone = plainFitting(rosenbrock, [-1.2, 1]);
    const uniform = seededRandom(3);
    const differences: Fitting["differences"] = async (x) => {
      for (let waits = 20 * uniform(); waits > 0; waits--) await undefined;
      return alone.differences(x);
    };
    const [one, many] = [await solve(alone, method), await solve({ ...alone, workers: 5, differences }, method)];
    expect([many.trial.x, many.objective.evaluations]).toEqual([one.trial.x, one.objective.evaluations]);
  });

  test("meets the best of all faces of the box, on random linear problems", async () => {
    for (let seed = 0; seed < 12; seed++) {
      const uniform = seededRandom(seed);
      const a = tabulate(8, 3, () => 2 * uniform() - 1);
      const b = a.map(() => 6 * uniform() - 3);
      const differences = (x: ArrayLike<number>): number[] => applied(a, x).map((value, row) => value - b[row]);
      const box = { lower: Float64Array.of(-1, -1, -1), upper: Float64Array.of(1, 1, 1) };
      const { trial } = await solve(plainFitting(differences, [0.1, 0, -1], box), method);
      expect(trial.cost / leastInBox(a, b)).toBeCloseTo(1, 6);
    }
  });
});

/** Each unknown is at −1, at 1 or free, and the free ones solve their normal equations. */
function leastInBox(a: number[][], b: number[]): number {
  const costs = Array.from({ length: 27 }, (_, face) => {
    const fixed = [1, 3, 9].map((place) => (Math.floor(face / place) % 3) - 1);
    const rest = applied(a, fixed).map((value, row) => b[row] - value);
    const free = a.map((row) => row.filter((_, column) => fixed[column] === 0));
    if (free[0].length === 0) return Math.hypot(...rest) ** 2;
    const z = applied(inverted(multiplied(transposed(free), free)), applied(transposed(free), rest));
    const misses = applied(free, z).map((value, row) => value - rest[row]);
    return z.every((value) => Math.abs(value) <= 1) ? Math.hypot(...misses) ** 2 : Infinity;
  });
  return Math.min(...costs);
}

test("Levenberg-Marquardt comes back from a start that is orders of magnitude off", async () => {
  const rows = sampled((t) => 0.004 * Math.exp(6000 / (t + 350)), 120, 16);
  const steep = ([a, b, c]: Float64Array): number[] => rows.map(([t, y]) => a * Math.exp(b / (t + c)) - y);
  const { trial } = await solve(plainFitting(steep, [2, 400_000, 25_000]), "levenberg-marquardt");
  expect([trial.x[0] / 0.004, trial.x[1] / 6000, trial.x[2] / 350]).toEqual(near([1, 1, 1], 6));
});

test("a swing that starts far out of step is caught by fitting its beginning first", async () => {
  const rows = sampled((t) => Math.cos(7 * t), 20, 600, 0.02);
  const swing = ([a, omega]: Float64Array): number[] => rows.map(([t, y]) => a * Math.cos(omega * t) - y);
  const measured = Float64Array.from(rows, ([, y]) => y);
  const { trial } = await solve(plainFitting(swing, [0.8, 5.5], { measured }), "levenberg-marquardt");
  expect([...trial.x]).toEqual(near([1, 7], 2));
});

test("a simplex that stalls in a narrow valley does not pass for converged there", async () => {
  const rows = sampled((t) => 0.4 + 2 * Math.exp(-0.013 * t) - 1.5 * Math.exp(-0.022 * t), 320, 33, 0.001);
  const decays = ([a, b, c, p, q]: Float64Array): number[] =>
    rows.map(([t, y]) => a + b * Math.exp(-p * t) + c * Math.exp(-q * t) - y);
  const measured = Float64Array.from(rows, ([, y]) => y);
  const least = await solve(plainFitting(decays, [0.4, 2, -1.5, 0.013, 0.022], { measured }), "levenberg-marquardt");
  const { trial, converged } = await solve(plainFitting(decays, [50, 150, -100, 1, 2], { measured }), "nelder-mead");
  expect([converged, trial.cost / least.trial.cost]).toEqual([true, expect.closeTo(1, 4)]);
});

test("a search that has run onto a plateau goes on from the lost unknown's start", async () => {
  const rows = sampled((t) => 210 * (1 - Math.exp(-0.55 * (t + 1))), 9, 10);
  const rise = ([a, b]: Float64Array): number[] => rows.map(([t, y]) => a * (1 - Math.exp(-b * (t + 1))) - y);
  const measured = Float64Array.from(rows, ([, y]) => y);
  const { trial, converged } = await solve(plainFitting(rise, [1, 1], { measured }), "nelder-mead");
  expect([converged, ...trial.x]).toEqual([true, ...near([210, 0.55], 3)]);
});

test("evolution leaves a false minimum for the true one elsewhere in the bounds", async () => {
  const wells = ([x, y]: Float64Array): number[] => [x * x - 9, 0.2 * (x - 3), y - 1];
  const box = { lower: Float64Array.of(-5, -5), upper: Float64Array.of(5, 5) };
  const { trial } = await solve(plainFitting(wells, [-3, 1], box), "evolution");
  expect([...trial.x]).toEqual(near([3, 1], 4));
});
