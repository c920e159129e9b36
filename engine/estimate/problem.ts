/** The fit that a model poses: its unknowns with their bounds, and its measurements by experiment. */
import type { Estimator, Measurement, Model } from "../compile/flat-model.ts";
import { type Diagnostic, fail, shown, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { suggestion } from "../suggest.ts";
import type { Node } from "../symbolic/graph.ts";
import { Statics } from "../symbolic/statics.ts";
import { postorder } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";

export interface Unknown {
  name: string;
  node: Node;
  start: number;
  min: number;
  max: number;
}

/** The rows of a measurement that lie within the run. */
export interface Series extends Pick<Measurement, "block" | "experiment" | "unit" | "times" | "values"> {
  weight: number;
  compared: { node: Node; signal: string };
}

/** One run, and what it is compared with. */
export interface Experiment {
  name: string;
  values: Estimator["experiments"][number]["values"];
  series: Series[];
}

export interface Problem {
  estimator: Estimator;
  unknowns: Unknown[];
  experiments: Experiment[];
  tolerance: number;
  noise: number;
  warnings: Diagnostic[];
}

export function poseProblem(model: Model): Problem {
  const [estimator, second] = model.estimators;
  if (!estimator) fail("The diagram has no estimator block. Add one, and list the parameters to fit as its unknowns.");
  if (second) fail("The diagram has two estimator blocks. Delete one.", { block: second.block });
  const statics = new Statics(model.graph, model.parameterValues);
  const warnings: Diagnostic[] = [];
  const unknowns = unknownsOf(model, estimator, statics, warnings);
  const series = model.measurements.flatMap((entry) => seriesOf(model, entry, { unknowns, statics, warnings }));
  if (series.length === 0) {
    const remedy = "Wire a signal of the model to the input u of a measurement block whose weight is not 0.";
    fail(`There is nothing to fit to. ${remedy}`, { block: estimator.block });
  }
  const experiments = experimentsOf(estimator, series, warnings);
  const [tolerance, noise] = [estimator.tolerance, estimator.noise].map((node) => statics.value(node));
  return { estimator, unknowns, experiments, tolerance, noise, warnings };
}

function unknownsOf(model: Model, estimator: Estimator, statics: Statics, warnings: Diagnostic[]): Unknown[] {
  const place = { block: estimator.block, parameter: "unknowns" };
  if (estimator.unknowns.length === 0) fail("The estimator has no unknowns. List the parameters to fit.", place);
  if (estimator.unknowns.length > LIMITS.unknowns)
    fail(`A fit can have at most ${LIMITS.unknowns} unknowns. Fit them in groups.`, place);
  return estimator.unknowns.map(({ name, ...bounds }) => {
    const node = model.parameterNodes[model.parameterNames.indexOf(name)];
    // A block's own range, as of a restitution, bounds the parameter that it is given.
    const ranges = model.requirements.flatMap(({ range, values }) => (range && values[0] === node ? [range] : []));
    const min = ranges.reduce((most, range) => Math.max(most, range.min ?? -Infinity), statics.value(bounds.min));
    const max = ranges.reduce((least, range) => Math.min(least, range.max ?? Infinity), statics.value(bounds.max));
    if (!(min < max)) {
      const given = `from ${shown(min)} to ${shown(max)}`;
      fail(`With what its blocks allow, the bounds of "${name}" leave it no room: ${given}. Widen them.`, place);
    }
    const value = statics.value(node);
    if (!Number.isFinite(value)) fail(`"${name}" is ${value}. Give it a finite value to start from.`, place);
    const start = Math.min(max, Math.max(min, value));
    if (start !== value)
      warnings.push(warning(`"${name}" is ${shown(value)}, outside its bounds. It starts at ${shown(start)}.`, place));
    return { name, node, start, min, max };
  });
}

function seriesOf(
  { graph, settings }: Model,
  { compared, weight: weightNode, times, values, ...measurement }: Measurement,
  { unknowns, statics, warnings }: Pick<Problem, "unknowns" | "warnings"> & { statics: Statics },
): Series[] {
  const { block } = measurement;
  const weight = statics.value(weightNode);
  if (!compared || weight === 0) return [];
  const behind = new Set(postorder(graph, [weightNode], (node) => node >= 0 && graph.kinds(node) === Kind.parameter));
  const fitted = unknowns.find(({ node }) => behind.has(node));
  if (fitted)
    fail(`The weight depends on the unknown "${fitted.name}", so the fit would only shrink it. Give it a number.`, {
      block,
    });
  const first = times.findIndex((t) => t >= 0);
  const end = times.findLastIndex((t) => t <= settings.stop * (1 + 1e-12)) + 1;
  const run = `the run, which goes from 0 to ${shown(settings.stop)} s`;
  const remedy = `The data go from ${shown(times[0])} to ${shown(times[times.length - 1])} s. Change "stop", or the measurement's time window.`;
  if (first < 0 || end <= first) fail(`No row lies within ${run}. ${remedy}`, { block });
  const leftOut = times.length - (end - first);
  if (leftOut > 0)
    warnings.push(
      warning(`The fit leaves out ${leftOut} of ${times.length} rows, outside ${run}. ${remedy}`, { block }),
    );
  return [{ ...measurement, compared, weight, times: times.subarray(first, end), values: values.subarray(first, end) }];
}

function experimentsOf({ block, experiments }: Estimator, series: Series[], warnings: Diagnostic[]): Experiment[] {
  const listed = experiments.map(({ name }) => name);
  const stray = series.find(({ experiment }) => experiment !== "" && listed.length > 0 && !listed.includes(experiment));
  if (stray) {
    const hint = suggestion(stray.experiment, listed);
    fail(`The estimator lists no experiment "${stray.experiment}".${hint}`, {
      block: stray.block,
      parameter: "experiment",
    });
  }
  const names = [...new Set(series.map(({ experiment }) => experiment))];
  for (const name of listed.filter((other) => !names.includes(other))) {
    const message = `The experiment "${name}" is not run, as no compared measurement has that "experiment".`;
    warnings.push(warning(message, { block, parameter: "experiments" }));
  }
  return names.map((name) => ({
    name,
    values: experiments.find((experiment) => experiment.name === name)?.values ?? [],
    series: series.filter(({ experiment }) => experiment === name),
  }));
}
