/** Fits a model's unknowns to its measurements, and says how far the result can be trusted. */
import type { Model } from "../compile/flat-model.ts";
import { attemptLater, type Diagnostic, DiagnosticError, problem as error, hasErrors, warning } from "../diagnostic.ts";
import { serialExecutor } from "../parallel/executor.ts";
import { cautionsAboutPatterns, cautionsAboutUnknowns } from "./cautions.ts";
import { type Ending, hasFailed, type Trial } from "./fitting.ts";
import { ModelFitting } from "./model-fitting.ts";
import { Halt, Objective } from "./objective.ts";
import { type Problem, poseProblem } from "./problem.ts";
import { Report } from "./report.ts";
import type { EstimateOptions, EstimateOutcome } from "./result.ts";
import { firstPoint, search } from "./search.ts";
import { trustIn } from "./trust.ts";

const PROGRESS_EVERY_MS = 120;

/** Problems are reported in the outcome, and never thrown. */
export async function estimate(model: Model, options: EstimateOptions = {}): Promise<EstimateOutcome> {
  const began = performance.now();
  const outcome: EstimateOutcome = { status: "ok", diagnostics: [], seconds: 0 };
  await attemptLater(outcome.diagnostics, () => new Estimation(model, options, outcome).perform());
  if (hasErrors(outcome.diagnostics)) outcome.status = "error";
  return { ...outcome, seconds: (performance.now() - began) / 1000 };
}

class Estimation {
  private readonly options: EstimateOptions;
  private readonly outcome: EstimateOutcome;
  private readonly problem: Problem;
  private readonly fitting: ModelFitting;
  private readonly objective: Objective;

  constructor(model: Model, options: EstimateOptions, outcome: EstimateOutcome) {
    const { isCancelled, executor = serialExecutor(model, isCancelled) } = options;
    this.options = options;
    this.outcome = outcome;
    this.problem = poseProblem(model);
    this.fitting = new ModelFitting(model, this.problem, executor);
    this.objective = new Objective(this.fitting, {
      tolerance: this.problem.tolerance,
      evaluations: Infinity,
      isCancelled,
    });
    outcome.diagnostics.push(...this.problem.warnings);
  }

  async perform(): Promise<void> {
    const { objective, outcome } = this;
    let report: Report | undefined;
    try {
      const start = await this.begin();
      report = new Report(this.problem, objective, start);
      await this.conclude(report, await this.searchFrom(start, report));
    } catch (thrown) {
      // A cancel, or the loss of the workers, leaves the best point so far.
      if (report && objective.best) outcome.fit = report.fitAt(objective.best);
      if (!(thrown instanceof Halt)) throw thrown;
      outcome.status = "cancelled";
    }
  }

  private async begin(): Promise<Trial> {
    const { fitting } = this;
    const start = await firstPoint(this.objective, this.problem.estimator.seed);
    if (start.x === fitting.start && !hasFailed(start)) return start;
    const causes = this.remarksOn(fitting.start).filter(({ severity }) => severity === "error");
    const { block } = this.problem.estimator;
    if (hasFailed(start)) {
      const message =
        "The model cannot be simulated at the starting values, nor anywhere near. Change them, or mend it.";
      throw new DiagnosticError([...causes, error(message, { block })]);
    }
    const cause = causes[0]?.message ?? "Its differences from the data are too large to add up.";
    this.warn(`The model fails at the starting values, so the fit began from a point nearby. ${cause}`);
    return start;
  }

  private async searchFrom(start: Trial, report: Report): Promise<Ending> {
    const { objective, options } = this;
    const { estimator, noise } = this.problem;
    let due = 0;
    const tell = (): void => {
      const now = performance.now();
      if (!options.onProgress || now < due) return;
      options.onProgress(report.fitAt(objective.best ?? start));
      due = now + Math.max(PROGRESS_EVERY_MS, 50 * (performance.now() - now));
    };
    tell();
    objective.terms.evaluations = estimator.evaluations;
    objective.terms.onIteration = () => {
      report.endIteration();
      tell();
    };
    try {
      const ending = await search(objective, start, { ...estimator, noise });
      if (!ending.converged) {
        const remedy = estimator.method === "evolution" ? "narrower bounds" : "a method that needs no smooth cost";
        this.warn(
          `The fit has not converged: it finds no way on, yet is at no minimum. Try other starting values, or ${remedy}.`,
        );
      }
      return ending;
    } catch (thrown) {
      if (!(thrown instanceof Halt) || options.isCancelled?.()) throw thrown;
      const ending = objective.endingSoFar(start);
      const spent = `in ${estimator.evaluations} evaluations`;
      this.warn(
        ending.converged
          ? `The fit has found a minimum, but its search for a lower one did not end ${spent}.`
          : `The fit has not converged ${spent}. Allow more, or start again from its result.`,
      );
      return ending;
    } finally {
      objective.terms.evaluations = Infinity;
    }
  }

  private async conclude(report: Report, { trial, converged }: Ending): Promise<void> {
    const { objective, problem, outcome } = this;
    const slopes = await objective.slopesAt(trial);
    const trust = slopes && trustIn(trial, slopes, objective.loss);
    const fit = report.fitAt(trial, converged, trust);
    outcome.fit = slopes ? { ...fit, derivatives: slopes.isExact ? "exact" : "differences" } : fit;
    outcome.diagnostics.push(...this.remarksOn(trial.x));
    if (!trust) return this.warn("The model fails as soon as an unknown changes, so the fit has no deviations.");
    outcome.diagnostics.push(
      ...cautionsAboutUnknowns(problem, fit, trust),
      ...cautionsAboutPatterns(problem, objective, trial),
    );
  }

  private remarksOn(x: Float64Array): Diagnostic[] {
    return this.fitting.remarks.get(x) ?? [];
  }

  private warn(message: string): void {
    this.outcome.diagnostics.push(warning(message, { block: this.problem.estimator.block }));
  }
}
