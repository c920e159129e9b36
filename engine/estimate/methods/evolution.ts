/** A (μ, λ) evolution strategy with covariance adaptation. Each generation is simulated at once. */
import { seededRandom } from "../../parallel/random.ts";
import { byCost, type Ending, hasFailed, lowest, spansAt, type Trial, withinBounds } from "../fitting.ts";
import type { Objective } from "../objective.ts";
import { Distribution } from "./distribution.ts";
import type { Manner } from "./method.ts";

const MOST_RUNS = 5;
const WIDE_DECADES = 3;
/** Two runs agree if their costs differ by less than a step of this many deviations makes. */
const AGREEMENT = 0.3;

/**
 * The first run sets out from near the start, so that of equal minima the one that was meant is kept. Then runs over
 * the whole of the bounds follow, each with twice the population, until one agrees with the best so far.
 */
export async function evolution(objective: Objective, start: Trial, manner: Manner): Promise<Ending> {
  // A multiple of four keeps two or four workers evenly busy.
  const usual = 4 * Math.ceil((4 + 3 * Math.log(start.x.length + 1)) / 4);
  const offspring = Math.max(4, manner.population || usual);
  const run = (index: number, sigma: number): Promise<Ending> => {
    const distribution = new Distribution(start.x.length, offspring * 2 ** index, sigma);
    return evolve(objective, start, distribution, seededRandom(manner.seed, index));
  };
  let best = await run(0, manner.isCautious ? 0.003 : 0.03);
  for (let index = 1; index < MOST_RUNS && !manner.isCautious; index++) {
    objective.settle(best);
    const other = await run(index, 0.3);
    const margin = Math.max(AGREEMENT ** 2 * objective.variance(best.trial), objective.blur(best.trial));
    const isAgreed = Math.abs(best.trial.cost - other.trial.cost) <= margin;
    best = objective.better(best, other);
    if (isAgreed) break;
  }
  return best;
}

async function evolve(
  objective: Objective,
  start: Trial,
  distribution: Distribution,
  uniform: () => number,
): Promise<Ending> {
  const { fitting } = objective;
  const { offspring } = distribution;
  const spans = spansAt(fitting, start.x);
  const axes = Array.from(start.x, (value, index) =>
    axisOf(value, spans[index], fitting.lower[index], fitting.upper[index]),
  );
  const pointOf = (shaped: Float64Array): Float64Array =>
    withinBounds(
      fitting,
      shaped.map((offset, index) => axes[index](distribution.mean[index] + distribution.sigma * offset)),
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

/** An unknown's value, so many spans from its start. Bounds that lie decades apart are covered in equal ratios. */
function axisOf(start: number, span: number, lower: number, upper: number): (spans: number) => number {
  const decades = Math.abs(Math.log10(upper / lower));
  if (!(decades >= WIDE_DECADES && decades < Infinity)) return (spans) => folded(start + span * spans, lower, upper);
  const [least, most] = [lower, upper].map((bound) => Math.log(bound / start)).sort((first, second) => first - second);
  return (spans) => start * Math.exp(folded((most - least) * spans, least, most));
}

/** The bounds are mirrors. Unlike clipping, this leaves no flat ground outside them. */
function folded(value: number, lower: number, upper: number): number {
  if (value >= lower && value <= upper) return value;
  const range = upper - lower;
  const excess = (value < lower ? lower - value : value - upper) % (2 * range);
  const inward = excess > range ? 2 * range - excess : excess;
  return value < lower ? lower + inward : upper - inward;
}
