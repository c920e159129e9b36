/** One fit: the chosen method, further attempts where its result is doubtful, and the rounds of a robust loss. */
import type { Estimator } from "../compile/flat-model.ts";
import { dot } from "../linalg/dense.ts";
import { seededRandom } from "../parallel/random.ts";
import { type Ending, hasFailed, lowest, seriesOf, sizesAt, spansAt, type Trial } from "./fitting.ts";
import { noiseIn, RobustLoss } from "./loss.ts";
import { evolution } from "./methods/evolution.ts";
import { implicitFiltering } from "./methods/implicit-filtering.ts";
import { levenbergMarquardt } from "./methods/levenberg-marquardt.ts";
import type { Manner, Method } from "./methods/method.ts";
import { nelderMead } from "./methods/nelder-mead.ts";
import type { Objective } from "./objective.ts";
import { serialCorrelation } from "./trust.ts";

const METHODS: Record<Estimator["method"], Method> = {
  "levenberg-marquardt": levenbergMarquardt,
  "implicit-filtering": implicitFiltering,
  "nelder-mead": checkedBySlopes(nelderMead),
  evolution: checkedBySlopes(evolution),
};
/** Points for each unknown. */
const SCATTERED_EACH = 16;
const MOST_NOISE_ROUNDS = 12;
/** The leading shares of the data that are fitted in turn, and how closely, in deviations. */
const SHARES = [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2];
const SHARE_TOLERANCE = 0.3;

export type Strategy = Pick<Estimator, "method" | "loss" | "population" | "seed"> & {
  /** Of a robust loss. At 0 it is found from the differences. */
  noise: number;
};

type Descend = (from: Trial, isCautious: boolean) => Promise<Ending>;

/** The start, or if that fails the best of some points around it. It has failed if they all do. */
export async function firstPoint(objective: Objective, seed: number): Promise<Trial> {
  const [start] = await objective.evaluate([objective.fitting.start]);
  return hasFailed(start) ? bestScattered(objective, seed) : start;
}

/** Of points spread over the bounds, or where there are none, around the start. */
async function bestScattered(objective: Objective, seed: number): Promise<Trial> {
  const { fitting } = objective;
  const { start, lower, upper } = fitting;
  const uniform = seededRandom(seed, -1);
  const spans = spansAt(fitting, start);
  const scattered = (): Float64Array =>
    start.map((value, index) => {
      const low = Math.max(lower[index], value - spans[index]);
      return low + uniform() * (Math.min(upper[index], value + spans[index]) - low);
    });
  return lowest(await objective.evaluate(Array.from({ length: SCATTERED_EACH * start.length }, scattered)));
}

export async function search(objective: Objective, start: Trial, strategy: Strategy): Promise<Ending> {
  const { loss, noise, seed } = strategy;
  const descend: Descend = (from, isCautious) =>
    METHODS[strategy.method](objective, objective.judged(from), { ...strategy, isCautious });
  if (loss === "squares") return tidied(objective, await persist(objective, start, descend, seed), descend);

  const { measured, precision } = objective.fitting;
  const leastNoise = precision * Math.sqrt(dot(measured, measured) / measured.length) || precision;
  const noiseAt = ({ differences, x }: Trial): number => noise || Math.max(leastNoise, noiseIn(differences, x.length));
  let used = noiseAt(start);
  objective.useLoss(new RobustLoss(loss, used));
  let ending = await persist(objective, start, descend, seed);
  for (let round = 0; round < MOST_NOISE_ROUNDS && Math.abs(noiseAt(ending.trial) / used - 1) > 0.01; round++) {
    used = noiseAt(ending.trial);
    objective.useLoss(new RobustLoss(loss, used));
    ending = await descend(ending.trial, true);
  }
  return tidied(objective, ending, descend);
}

/**
 * A method that only compares costs stalls in a narrow valley as it does at a minimum. So where the slopes at its end
 * promise more, Gauss-Newton steps are tried. On a rough cost they gain nothing, and the method's word stands.
 */
function checkedBySlopes(method: Method): Method {
  return async (objective: Objective, start: Trial, manner: Manner): Promise<Ending> => {
    const cautious = { ...manner, isCautious: true };
    let ending = await method(objective, start, manner);
    while (ending.converged && objective.share === 1) {
      const { trial } = ending;
      const slopes = await objective.slopesAt(trial);
      const promised = slopes ? objective.linearized(trial, slopes).newton(objective.fitting).gain : 0;
      const worthwhile = Math.max(objective.negligible(trial), objective.margin(trial));
      if (promised <= worthwhile) break;
      const further = await levenbergMarquardt(objective, trial, cautious);
      if (trial.cost - further.trial.cost <= worthwhile) break;
      if (further.converged) return further;
      ending = await method(objective, further.trial, cautious);
    }
    return ending;
  };
}

async function persist(objective: Objective, start: Trial, descend: Descend, seed: number): Promise<Ending> {
  let best = await descend(start, false);
  const fromElsewhere = async (): Promise<Ending> => {
    const scattered = await bestScattered(objective, seed);
    return hasFailed(scattered) ? best : descend(scattered, true);
  };
  const attempts = [() => descend(start, true), () => byGrowingShares(objective, start, descend), fromElsewhere];
  for (const attempt of attempts) {
    objective.settle(best);
    if (!(await isDoubtful(objective, best))) break;
    best = objective.better(best, await attempt());
  }
  return best;
}

/** The marks of a false minimum: an unknown that has lost its effect, or a large, systematic misfit. */
async function isDoubtful(objective: Objective, { trial, converged }: Ending): Promise<boolean> {
  const { fitting } = objective;
  if (trial.cost <= objective.blur(trial)) return false;
  const spread = seriesOf(fitting, fitting.measured).reduce((sum, series) => {
    const mean = series.reduce((total, value) => total + value, 0) / series.length;
    return series.reduce((total, value) => total + (value - mean) ** 2, sum);
  }, 0);
  const isSystematic = serialCorrelation(seriesOf(fitting, trial.residuals)) > 0.3;
  if (!converged || trial.cost > (isSystematic ? 1e-3 : 0.3) * spread) return true;
  const slopes = await objective.slopesAt(trial);
  if (!slopes) return true;
  const model = objective.linearized(trial, slopes);
  return model.unresolved.length > 0 || model.newton(fitting).gain > objective.variance(trial);
}

/** A motion that is out of step with its data has many false minima, but its beginning alone has few. */
async function byGrowingShares(objective: Objective, start: Trial, descend: Descend): Promise<Ending> {
  const { terms, fitting } = objective;
  const { tolerance } = terms;
  let point = start;
  try {
    terms.tolerance = Math.max(tolerance, SHARE_TOLERANCE);
    for (const share of SHARES.filter((part) => part * fitting.measured.length >= 4 * start.x.length)) {
      objective.share = share;
      point = (await descend(point, true)).trial;
    }
  } finally {
    objective.share = 1;
    terms.tolerance = tolerance;
  }
  return point === start ? { trial: objective.judged(start), converged: false } : descend(point, true);
}

/** A search without derivatives only comes close to a bound, and leaves an unknown that has no effect anywhere. */
async function tidied(objective: Objective, ending: Ending, descend: Descend): Promise<Ending> {
  objective.settle(ending);
  const { start, lower, upper, grain } = objective.fitting;
  const sizes = sizesAt(objective.fitting, ending.trial.x, 1);
  const bounded = await movedIfFree(objective, ending.trial, (value, index) => {
    const isNear = (bound: number): boolean => Math.abs(bound - value) <= Math.max(1e-5, grain) * sizes[index];
    return [lower[index], upper[index]].find(isNear) ?? value;
  });
  const slopes = await objective.slopesAt(bounded);
  const isIdle = (index: number): boolean => slopes?.columns[index].every((slope) => slope === 0) ?? false;
  const trial = await movedIfFree(objective, bounded, (value, index) => (isIdle(index) ? start[index] : value));
  // An unknown may have lost its effect on a plateau. If its start is better than that, the search is not over.
  const hasGained = ending.trial.cost - trial.cost > objective.margin(ending.trial);
  return hasGained ? tidied(objective, await descend(trial, true), descend) : { ...ending, trial };
}

async function movedIfFree(
  objective: Objective,
  trial: Trial,
  move: (value: number, index: number) => number,
): Promise<Trial> {
  const x = trial.x.map(move);
  if (x.every((value, index) => value === trial.x[index])) return trial;
  const [moved] = await objective.evaluate([x]);
  return moved.cost <= trial.cost + Math.max(1e-2 * objective.variance(trial), objective.blur(trial)) ? moved : trial;
}
