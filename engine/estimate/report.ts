/** Follows a search, and describes its points as fits. */
import { dot } from "../linalg/dense.ts";
import { compare } from "./comparison.ts";
import { seriesOf, type Trial } from "./fitting.ts";
import type { Objective } from "./objective.ts";
import type { Problem } from "./problem.ts";
import type { Fit, FittedParameter } from "./result.ts";
import type { Trust } from "./trust.ts";

const MOST_HISTORY = 1000;

export class Report {
  private readonly problem: Problem;
  private readonly objective: Objective;
  private readonly initial: Trial;
  private history: Fit["history"] = [];
  private iterations = 0;

  constructor(problem: Problem, objective: Objective, initial: Trial) {
    this.problem = problem;
    this.objective = objective;
    this.initial = initial;
    this.note();
  }

  endIteration(): void {
    this.iterations++;
    this.note();
  }

  fitAt({ x, differences }: Trial, converged = false, trust?: Trust): Fit {
    const { problem, objective, initial, iterations } = this;
    const { fitting, evaluations, failures, loss } = objective;
    const parameters = problem.unknowns.map(({ name, start, min, max }, index): [string, FittedParameter] => {
      const value = x[index];
      const stdev = finiteOrNull(trust?.deviations[index]);
      const reach = (stdev ?? 0) * (trust?.factor ?? 0);
      const bound = value === min ? "min" : value === max ? "max" : undefined;
      const interval: FittedParameter["interval"] = stdev === null ? null : [value - reach, value + reach];
      return [name, { value, stdev, interval, start, ...(bound && { bound }) }];
    });
    const [before, after] = [initial.differences, differences].map((rows) => seriesOf(fitting, rows));
    return {
      method: problem.estimator.method,
      loss: problem.estimator.loss,
      converged,
      parameters: Object.fromEntries(parameters),
      residual: dot(differences, differences),
      initialResidual: dot(initial.differences, initial.differences),
      rows: differences.length,
      evaluations,
      failures,
      iterations,
      ...(loss && { noise: loss.noise }),
      ...(trust && { correlation: trust.correlation.map((row) => row.map(finiteOrNull)) }),
      history: [...this.history],
      comparisons: problem.experiments
        .flatMap(({ series }) => series)
        .map((series, index) => compare(series, before[index], after[index])),
    };
  }

  private note(): void {
    const { evaluations, best = this.initial } = this.objective;
    if (this.history.length >= MOST_HISTORY) this.history = this.history.filter((_, index) => index % 2 === 0);
    const [older, last] = [this.history.at(-2), this.history.at(-1)];
    if (older?.cost === best.cost && last?.cost === best.cost) this.history.pop();
    this.history.push({ evaluations, cost: best.cost });
  }
}

function finiteOrNull(value = Number.NaN): number | null {
  return Number.isFinite(value) ? value : null;
}
