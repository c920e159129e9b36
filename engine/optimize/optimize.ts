import type { Model } from "../compile/flat-model.ts";
import { attempt, attemptLater, type Diagnostic, problem as error, hasErrors, shown, warning } from "../diagnostic.ts";
import { serialExecutor } from "../parallel/executor.ts";
import { collocation, whyNotSmooth } from "./collocation/collocation.ts";
import { gradient } from "./gradient/gradient.ts";
import type { Method, MethodResult, Progress } from "./method.ts";
import { type Judged, Problem } from "./problem.ts";
import type { Findings, OptimizeOptions, OptimizeOutcome, Optimum } from "./result.ts";

const METHODS: Record<string, Method> = {
  gradient,
  collocation,
  "time-freezing": async (...given) => (await import("./mpcc/time-freezing.ts")).timeFreezing(...given),
  dmoc: async (...given) => (await import("./dmoc/dmoc.ts")).dmoc(...given),
};

/** A method's result, as the event-exact simulator finds it. */
interface Verdict {
  method: string;
  reason: string;
  best: Judged;
  ending: MethodResult["ending"];
  warning?: Diagnostic;
}

/** Solves the problem that a model poses. What it reports comes from simulating the result. Problems are never thrown. */
export async function optimize(model: Model, options: OptimizeOptions = {}): Promise<OptimizeOutcome> {
  const started = performance.now();
  const outcome: OptimizeOutcome = { status: "error", converged: false, iterations: [], diagnostics: [], seconds: 0 };
  let isCancelled = false;
  const askCancelled = (): boolean => {
    isCancelled ||= options.isCancelled?.() ?? false;
    return isCancelled;
  };
  await attemptLater(outcome.diagnostics, async () => {
    const problem = new Problem(model, options.parameters, askCancelled);
    // Ipopt's linear solver is not safe on two threads of one process.
    const spread = problem.settings.nlpSolver === "ipopt" ? undefined : options.executor;
    const executor = spread ?? serialExecutor(model, askCancelled);
    const initial = problem.judge(problem.start);
    if (!initial) return;
    outcome.initial = reported(initial);
    outcome.best = outcome.initial;
    const use = async (method: string, reason: string): Promise<Verdict> => {
      Object.assign(outcome, { method, reason });
      options.onMethod?.(method, reason);
      const result = await METHODS[method](problem, progressOf(problem, outcome, options, askCancelled), executor);
      return { ...judgeResult(problem, result, initial), method, reason };
    };
    const { best, ending, warning: remark, method, reason } = await solve(problem, use, askCancelled);
    Object.assign(outcome, { method, reason });
    outcome.best = reported(best);
    outcome.converged = ending === "converged" && best.feasible;
    const { collisions, maxCollisions, block } = problem.settings;
    if (method !== "dmoc" && collisions.length + maxCollisions > 0)
      outcome.diagnostics.push(warning('Only the method "dmoc" heeds "collisions" and "maxCollisions".', { block }));
    if (remark) outcome.diagnostics.push(remark);
    if (!isCancelled) outcome.diagnostics.push(...explain(problem, best, ending));
  });
  const status = hasErrors(outcome.diagnostics) ? "error" : isCancelled ? "cancelled" : "ok";
  return { ...outcome, status, seconds: (performance.now() - started) / 1000 };
}

async function solve(
  problem: Problem,
  use: (method: string, reason: string) => Promise<Verdict>,
  isCancelled: () => boolean,
): Promise<Verdict> {
  const { model, settings } = problem;
  if (settings.method !== "auto") return use(settings.method, "The optimizer block asks for it.");
  if (settings.namesCollisions) return use("dmoc", "The optimizer block asks for collisions.");
  const rough = whyNotSmooth(model);
  if (rough) {
    const unfit = (await import("./mpcc/fit.ts")).whyUnfit(problem);
    const reason = `The model is not smooth: ${rough.reason}.`;
    return unfit
      ? use("gradient", `${reason} Time-freezing does not fit, since ${unfit}.`)
      : use("time-freezing", reason);
  }
  const faults: Diagnostic[] = [];
  const first = await attemptLater(faults, () => use("collocation", "The model is smooth."));
  // Even a verdict of infeasible is only local, so it gets a second opinion.
  const isSettled = first?.ending === "converged" && first.best.feasible;
  if (first && (isSettled || isCancelled())) return first;
  const second = await use(
    "gradient",
    `The model is smooth, but collocation did not solve it. ${faults[0]?.message ?? ""}`.trim(),
  );
  return first && isBetter(first.best, second.best) ? first : second;
}

function progressOf(
  { settings }: Problem,
  outcome: OptimizeOutcome,
  options: OptimizeOptions,
  isCancelled: () => boolean,
): Progress {
  const { iterations } = outcome;
  const last = iterations.length + settings.iterations;
  const iterate = (cost: number, infeasibility: number): boolean => {
    const iteration = { iteration: iterations.length, cost, infeasibility };
    iterations.push(iteration);
    options.onIteration?.(iteration);
    return !isCancelled() && iteration.iteration < last;
  };
  const report = (findings: Findings): void => {
    Object.assign(outcome, findings);
    options.onFindings?.(findings);
  };
  return { iterate, report, isCancelled };
}

function isBetter(a: Judged, b: Judged): boolean {
  return a.feasible && b.feasible ? a.cost < b.cost : a.infeasibility < b.infeasibility;
}

/** The result is never worse than the start. A method that claims a point that is worse has not converged. */
function judgeResult(
  problem: Problem,
  { x, alternative, ending, warning, isBinding }: MethodResult,
  initial: Judged,
): Omit<Verdict, "method" | "reason"> {
  const [own, other] = [x, alternative].map((point) => point && attempt([], () => problem.judge(point, false)));
  const best = (isBinding ? [other] : [other, initial]).reduce<Judged>(
    (kept, next) => (next && isBetter(next, kept) ? next : kept),
    own ?? initial,
  );
  const isAsClaimed = own?.feasible === best.feasible && own.cost - best.cost <= 1e-6 * Math.abs(best.cost) + 1e-12;
  return { best, ending: ending === "converged" && !isAsClaimed ? "stalled" : ending, warning };
}

function reported({ infeasibility, peaks, ...optimum }: Judged): Optimum {
  return optimum;
}

function explain({ settings }: Problem, best: Judged, ending: MethodResult["ending"]): Diagnostic[] {
  const usedUp = `It used up its ${settings.iterations} iterations; raise "iterations" to go on.`;
  if (!best.feasible) {
    const { block, violation, time } = best.violations.reduce((a, b) =>
      b.violation / b.allowed > a.violation / a.allowed ? b : a,
    );
    const remedy =
      ending === "stopped"
        ? usedUp
        : "Widen its bounds or those of the controls, allow more time, or start from another guess.";
    const message = `The result is infeasible: the worst constraint, "${block}", is missed by ${shown(violation)} at t = ${shown(time)} s. ${remedy}`;
    return [error(message, { block, time })];
  }
  if (ending === "converged") return [];
  const why =
    ending === "stopped"
      ? usedUp
      : "No step lowers the cost any further, as at a kink where an impact appears or vanishes.";
  return [warning(`The optimizer has not converged, so a better result may exist. ${why}`, { block: settings.block })];
}
