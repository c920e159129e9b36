/** A (μ, λ) evolution strategy with covariance adaptation. Each generation is simulated at once. */
import { seededRandom } from "../../parallel/random.ts";
import { byCost, type Ending, hasFailed, lowest, sizesAt, spansAt, type Trial, withinBounds } from "../fitting.ts";
import type { Objective } from "../objective.ts";
import { Distribution } from "./distribution.ts";
import type { Manner } from "./method.ts";

const MOST_RUNS = 5;
/** Two runs agree if their costs differ by less than a step of this many deviations makes. */
const AGREEMENT = 0.3;

/** Starts again with twice the population until two runs agree on the least cost. */
export async function evolution(objective: Objective, start: Trial, manner: Manner): Promise<Ending> {
  // A multiple of four keeps two or four workers evenly busy.
  const usual = 4 * Math.ceil((4 + 3 * Math.log(start.x.length + 1)) / 4);
  const offspring = Math.max(4, manner.population || usual);
  let best = await evolve(objective, start, offspring, manner, 0);
  for (let run = 1; run < MOST_RUNS && !manner.isCautious; run++) {
    const other = await evolve(objective, start, offspring * 2 ** run, manner, run);
    const margin = Math.max(AGREEMENT ** 2 * objective.variance(best.trial), objective.blur(best.trial));
    const gain = best.trial.cost - other.trial.cost;
    if (gain > margin || (gain > -margin && !best.converged)) best = other;
    if (Math.abs(gain) <= margin) break;
  }
  return best;
}

async function evolve(
  objective: Objective,
  start: Trial,
  offspring: number,
  { isCautious, seed }: Manner,
  run: number,
): Promise<Ending> {
  const { fitting } = objective;
  const spans = isCautious ? sizesAt(fitting, start.x, 1) : spansAt(fitting, start.x);
  const distribution = new Distribution(spans.length, offspring, isCautious ? 0.02 : 0.25);
  const uniform = seededRandom(seed, run);
  const pointOf = (shaped: Float64Array): Float64Array =>
    withinBounds(
      fitting,
      start.x.map((value, index) => {
        const free = value + spans[index] * (distribution.mean[index] + distribution.sigma * shaped[index]);
        return folded(free, fitting.lower[index], fitting.upper[index]);
      }),
    );
  const patience = 100 + 30 * spans.length;
  let best = start;
  let record = Infinity;
  for (let idle = 0; idle < patience; idle++) {
    const draws = Array.from({ length: offspring }, () => distribution.draw(uniform));
    const trials = await objective.evaluate(draws.map(({ shaped }) => pointOf(shaped)));
    const order = [...trials.keys()].sort((first, second) => byCost(trials[first], trials[second]));
    const fittest = trials[order[0]];
    best = lowest([best, fittest]);
    objective.endIteration();
    if (hasFailed(fittest)) {
      distribution.sigma /= 2;
      continue;
    }
    if (fittest.cost < record - objective.negligible(fittest)) [record, idle] = [fittest.cost, 0];
    const compared = order.slice(0, distribution.parents + 1).map((at) => trials[at]);
    const isLevel = compared.every(({ cost }) => cost - fittest.cost <= objective.negligible(fittest));
    if (isLevel || trials.every(({ x }) => objective.isSamePoint(fittest.x, x)))
      return { trial: best, converged: fittest.cost - best.cost <= objective.variance(best) + objective.blur(best) };
    distribution.learn(order.map((at) => draws[at]));
  }
  return { trial: best, converged: false };
}

/** The bounds are mirrors. Unlike clipping, this leaves no flat ground outside them. */
function folded(value: number, lower: number, upper: number): number {
  if (value >= lower && value <= upper) return value;
  const range = upper - lower;
  const excess = (value < lower ? lower - value : value - upper) % (2 * range);
  const inward = excess > range ? 2 * range - excess : excess;
  return value < lower ? lower + inward : upper - inward;
}
