/** The package's entry. See docs/api.md. */
import { library } from "../../blocks/index.ts";
import { attempt, attemptLater, type Diagnostic, fail, hasErrors } from "../../engine/diagnostic.ts";
import { withFiles } from "../../engine/diagram/data-files.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { validateDiagram } from "../../engine/diagram/schema.ts";
import * as engine from "../../engine/index.ts";
import { LIMITS } from "../../engine/limits.ts";
import type { Executor } from "../../engine/parallel/executor.ts";
import { DataFolder } from "../../engine/project/data-files.ts";
import { SaltusError } from "./error.ts";
import { loadUnderAnyNode } from "./load.ts";
import { Rows } from "./rows.ts";
import type { Estimation, Model, Optimization, SearchOptions, SimulateOptions, Simulation } from "./types.ts";

export type { Diagnostic } from "../../engine/diagnostic.ts";
export type { Block, Diagram } from "../../engine/diagram/diagram.ts";
export type * from "./types.ts";
export { SaltusError };

const compiled = new WeakMap<Model, { diagram: Diagram; model: engine.Model }>();

/** Reads a project or a text diagram, with the data files that it names. */
export async function load(path: string): Promise<Diagram> {
  const diagnostics: Diagnostic[] = [];
  return orThrow(await attemptLater(diagnostics, () => loadUnderAnyNode(path)), diagnostics);
}

/** Data files that `load` has not read are looked for from the working folder. */
export function compile(diagram: Diagram): Model {
  const faults: Diagnostic[] = [];
  const { files, ...written } = orThrow(
    attempt(faults, () => validateDiagram(diagram)),
    faults,
  );
  const folder = new DataFolder(process.cwd());
  // A copy, since worker threads compile it again, and the caller may have changed it by then.
  const own = withFiles(structuredClone(written), (name) => files?.get(name) ?? folder.find(name));
  const { model: found, diagnostics } = engine.compile(own, library);
  const model = orThrow(found, diagnostics);
  const handle: Model = {
    signals: model.signals.map(({ name }) => name),
    parameters: [...model.parameterNames],
    warnings: diagnostics,
  };
  compiled.set(handle, { diagram: own, model });
  return handle;
}

/** Runs on the calling thread, and keeps every row in memory. */
export function simulate(model: Model, options: SimulateOptions = {}): Simulation {
  const { parameters, controls, stop, at } = options;
  const flat = behind(model).model;
  const signals = options.signals ?? flat.defaultSignals.map(({ name }) => name);
  const rows = new Rows(signals);
  const diagnostics: Diagnostic[] = [];
  attempt(diagnostics, () => {
    const { simulation: settings } = validateDiagram({ saltus: 1, simulation: stop === undefined ? {} : { stop } });
    const run = { parameters, controls, settings, signals, at };
    diagnostics.push(...engine.simulate(flat, { ...run, onChunk: (chunk) => rows.add(chunk) }).diagnostics);
  });
  return orThrow({ ...rows.joined(), warnings: warningsIn(diagnostics) }, diagnostics);
}

/** Solves the problem that the diagram's optimizer block poses. An infeasible result is an error. */
export async function optimize(model: Model, options: SearchOptions = {}): Promise<Optimization> {
  const method = await import("../../engine/optimize/optimize.ts");
  const { best, converged, diagnostics } = await search(model, options, method.optimize);
  if (!best) throw new SaltusError(diagnostics);
  const { cost, horizon, controls, parameters } = best;
  return orThrow({ converged, cost, horizon, controls, parameters, warnings: warningsIn(diagnostics) }, diagnostics);
}

/** Fits the unknowns of the diagram's estimator block to its measurements. */
export async function estimate(model: Model, options: SearchOptions = {}): Promise<Estimation> {
  const method = await import("../../engine/estimate/estimate.ts");
  const { fit, diagnostics } = await search(model, options, method.estimate);
  if (!fit) throw new SaltusError(diagnostics);
  const { converged, residual, evaluations } = fit;
  const fitted = Object.entries(fit.parameters).map(([name, { value, stdev }]) => [name, { value, stdev }]);
  const parameters: Estimation["parameters"] = Object.fromEntries(fitted);
  return orThrow({ converged, parameters, residual, evaluations, warnings: warningsIn(diagnostics) }, diagnostics);
}

async function search<Outcome>(
  handle: Model,
  { workers }: SearchOptions,
  method: (model: engine.Model, options: { executor: Executor }) => Promise<Outcome>,
): Promise<Outcome> {
  const subject = behind(handle);
  const { withExecutor } = await import("../service/parallel/executor.ts");
  const faults: Diagnostic[] = [];
  const outcome = await attemptLater(faults, () => {
    if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= LIMITS.workers))
      fail(`"workers" must be a whole number from 1 to ${LIMITS.workers}.`);
    return withExecutor(subject, { workers }, (executor) => method(subject.model, { executor }));
  });
  return orThrow(outcome, faults);
}

function behind(model: Model): { diagram: Diagram; model: engine.Model } {
  const found = compiled.get(model);
  if (!found) throw new TypeError("Expected a model. Pass the diagram through compile() first.");
  return found;
}

function warningsIn(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "warning");
}

function orThrow<T>(result: T | undefined, diagnostics: Diagnostic[]): T {
  if (result !== undefined && !hasErrors(diagnostics)) return result;
  throw new SaltusError(diagnostics, result as SaltusError["partial"]);
}
