/** Says in plain words where a fit is not to be trusted. */
import { type Diagnostic, rough, shown, warning } from "../diagnostic.ts";
import { seriesOf, type Trial } from "./fitting.ts";
import type { Objective } from "./objective.ts";
import type { Problem } from "./problem.ts";
import type { Fit } from "./result.ts";
import { serialCorrelation, type Trust } from "./trust.ts";

const STRONG_CORRELATION = 0.999;
/** With fewer rows, a pattern in the differences may be chance. */
const LEAST_PATTERN_ROWS = 30;
const PATTERN = 0.6;

const listed = (names: string[]): string => new Intl.ListFormat("en-GB").format(names.map((name) => `"${name}"`));

export function cautionsAboutUnknowns({ estimator, unknowns }: Problem, fit: Fit, trust: Trust): Diagnostic[] {
  const namesOf = (indices: number[]): string[] => indices.map((index) => unknowns[index].name);
  const messages = namesOf(trust.idle).map(
    (name) =>
      `The data cannot determine "${name}": here it has no effect on the compared signals. Take it off the unknowns, or measure something that depends on it.`,
  );
  if (trust.entangled.length > 0) {
    messages.push(
      `The data cannot determine ${listed(namesOf(trust.entangled))} separately: a change of one is made up for by the rest, so their values are one choice of many. Fix one of them, or add another kind of measurement.`,
    );
  }
  if (trust.freedom <= 0)
    messages.push("There are no more rows than unknowns, so the fit has no deviations. Add data.");
  for (const [index, { name, min, max }] of unknowns.entries()) {
    const { value, start, interval, bound } = fit.parameters[name];
    if (bound) {
      messages.push(
        `"${name}" sits on its bound "${bound}" of ${shown(value)}. The data may call for a value beyond it, and its interval does not hold there. Widen the bound, or check the model.`,
      );
    }
    const reach = trust.factor * trust.deviations[index];
    if (
      interval &&
      !bound &&
      reach > Math.min(Math.max(Math.abs(value), Math.abs(start) || Infinity), (max - min) / 2)
    ) {
      messages.push(
        `The data hardly determine "${name}": it may lie anywhere from ${rough(interval[0])} to ${rough(interval[1])}. Fix it, or add data that depend on it more.`,
      );
    }
  }
  const [closest] = trust.correlation
    .flatMap((row, i) => row.slice(0, i).map((value, j) => ({ pair: [j, i], value })))
    .filter(({ value }) => Math.abs(value) > STRONG_CORRELATION)
    .sort((first, second) => Math.abs(second.value) - Math.abs(first.value));
  if (closest) {
    messages.push(
      `${listed(namesOf(closest.pair))} have a correlation of ${closest.value.toFixed(5)}: the data determine a combination of them far better than either alone.`,
    );
  }
  return messages.map((message) => warning(message, { block: estimator.block }));
}

/** The deviations take the differences for independent noise. */
export function cautionsAboutPatterns({ experiments }: Problem, objective: Objective, trial: Trial): Diagnostic[] {
  const { fitting } = objective;
  if (trial.cost <= 100 * objective.blur(trial)) return [];
  const series = experiments.flatMap((experiment) => experiment.series);
  return seriesOf(fitting, trial.residuals).flatMap((residuals, index) => {
    const correlation = serialCorrelation([residuals]);
    if (residuals.length < LEAST_PATTERN_ROWS || correlation < PATTERN) return [];
    const message = `The differences follow a pattern (neighbouring rows correlate by ${correlation.toFixed(2)}), so the deviations are too small. The model may miss an effect, the data may be filtered, or the fit may be a false minimum.`;
    return [warning(message, { block: series[index].block })];
  });
}
