/** Puts a model's problem to the methods as plain numbers. Each experiment of each point is one piece of work. */
import type { Model } from "../compile/flat-model.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { joined } from "../linalg/dense.ts";
import type { Executor } from "../parallel/executor.ts";
import { obstacleIn } from "../sensitivity/tape.ts";
import type { Answer, Query } from "./experiment-run.ts";
import type { Fitting } from "./fitting.ts";
import type { Problem } from "./problem.ts";
import { trialTask } from "./trial-task.ts";

/** A trial point may take this many times the steps of the start, or else this many. */
const STEP_FACTOR = 100;
const LEAST_STEP_LIMIT = 50_000;

export class ModelFitting implements Fitting {
  readonly start: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly measured: Float64Array;
  readonly lengths: number[];
  readonly precision: number;
  readonly grain: number;
  readonly workers: number;
  readonly slopes?: Fitting["slopes"];
  /** What the runs said, by the point that they were asked for. */
  readonly remarks = new WeakMap<Float64Array, Diagnostic[]>();
  private readonly problem: Problem;
  private readonly perform: (query: Query) => Promise<Answer>;
  private readonly fixedSteps: number;
  private mostSteps = Infinity;

  constructor(model: Model, problem: Problem, executor: Executor) {
    const { unknowns, experiments, estimator } = problem;
    const { solver, rtol, step = 0, stop } = model.settings;
    const series = experiments.flatMap((experiment) => experiment.series);
    const isIntegrated = model.coordinates.length + model.states.length + model.unknowns.length > 0;
    const hasEvents =
      model.constraints.length > 0 ||
      model.switches.some(({ drives, offset }) => drives && offset === undefined) ||
      model.events.some(({ kind }) => kind === "when" || kind === "whenever");
    this.problem = problem;
    this.perform = executor.bind(trialTask, null);
    this.workers = Math.max(1, Math.floor(executor.workers / experiments.length));
    this.start = Float64Array.from(unknowns, ({ start }) => start);
    this.lower = Float64Array.from(unknowns, ({ min }) => min);
    this.upper = Float64Array.from(unknowns, ({ max }) => max);
    this.measured = joined(series.map(({ values, weight }) => values.map((value) => weight * value)));
    this.lengths = series.map(({ times }) => times.length);
    // On a fixed grid the error is the same smooth function at every point, except where an event changes its step.
    this.precision = solver !== "auto" ? 1e-12 : isIntegrated ? Math.max(rtol, 1e-14) : 1e-15;
    this.grain = solver !== "auto" && hasEvents ? Math.min(0.01, step / stop) : 0;
    this.fixedSteps = solver === "auto" || step === 0 ? 0 : stop / step;
    if (solver === "auto" && !estimator.usesDifferences && !obstacleIn(model))
      this.slopes = (x, sizes) => this.ask(x, sizes);
  }

  async differences(x: Float64Array): Promise<Float64Array | undefined> {
    return (await this.ask(x))?.[0];
  }

  /** The first point is asked for alone, and sets the limit on steps. */
  private async ask(x: Float64Array, sizes?: Float64Array): Promise<Float64Array[] | undefined> {
    const { mostSteps, problem } = this;
    const answers = await Promise.all(
      problem.experiments.map((_, experiment) => this.perform({ experiment, x, ...(sizes && { sizes }), mostSteps })),
    );
    if (mostSteps === Infinity) {
      const usual = Math.max(this.fixedSteps, ...answers.map(({ steps }) => steps));
      this.mostSteps = Math.max(LEAST_STEP_LIMIT, STEP_FACTOR * usual);
    }
    const named = answers.flatMap(({ diagnostics }, at) => {
      const { name } = problem.experiments[at];
      return diagnostics.map((found) =>
        name ? { ...found, message: `Experiment "${name}": ${found.message}` } : found,
      );
    });
    if (!sizes) this.remarks.set(x, named);
    const parts = answers.flatMap(({ columns }) => (columns ? [columns] : []));
    if (parts.length < answers.length) return undefined;
    return parts[0].map((_, index) => joined(parts.map((columns) => columns[index])));
  }
}
