/** `saltus optimize`. The search has a thread of its own, so that this one can show progress and hear Ctrl-C. */
import { DiagnosticError, hasErrors, problem, shown } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { OptimizeOutcome } from "../../engine/optimize/result.ts";
import type { Project } from "../../engine/project/project.ts";
import { JobThread } from "../service/jobs/job-thread.ts";
import { type Search, startOptimizeJob } from "../service/jobs/optimize-job.ts";
import { StoredOptimization, type StoredOutcome } from "../service/jobs/stored-optimization.ts";
import type { WorkerChoice } from "../service/parallel/choice.ts";
import type { Assignment } from "./arguments.ts";
import { assigned } from "./assign.ts";
import { homotopyProgress, withoutCurves } from "./homotopy.ts";
import { loadDiagram, projectOpener } from "./load.ts";
import { printOptimum } from "./optimum.ts";
import { conclude } from "./output.ts";
import { StatusLine } from "./status-line.ts";

export interface OptimizeFlags extends WorkerChoice {
  set?: Assignment[];
  save?: string;
  json?: boolean;
}

type Outcome = OptimizeOutcome & Partial<StoredOutcome>;

export async function optimize(file: string, { set = [], save, json, workers, redis }: OptimizeFlags): Promise<void> {
  const thread = new JobThread();
  const original = await loadDiagram(file, set);
  const diagram = assigned(original, set);
  const open = save === undefined ? undefined : await projectOpener(save, original);
  const { status, best, diagnostics, ...outcome } = await search(thread, diagram, { workers, redis }, open);
  if (status === "cancelled")
    diagnostics.push(problem(`The optimization was cancelled.${best ? " The result is the best plan so far." : ""}`));
  if (!json && best) printOptimum(diagram.name ?? file, { ...outcome, status, best });
  if (!json && outcome.run !== undefined)
    console.error(`Saved as run ${outcome.run} in ${save}, with its start as run ${outcome.initialRun}.`);
  conclude({ ...best, ...outcome, mpcc: outcome.mpcc && withoutCurves(outcome.mpcc), diagnostics }, { json, file });
}

async function search(
  thread: JobThread,
  diagram: Diagram,
  choice: WorkerChoice,
  open?: () => Project,
): Promise<Outcome> {
  const line = process.stderr.isTTY ? new StatusLine() : undefined;
  const onSearch = ({ method, iterations, mpcc }: Search): void => {
    const last = iterations.at(-1);
    if (!last) return;
    const { iteration, cost, infeasibility } = last;
    const homotopy = mpcc && homotopyProgress(mpcc);
    line?.show(
      `${method} ${iteration}: cost ${shown(cost)}, ${homotopy ?? `infeasibility ${infeasibility.toExponential(1)}`}`,
    );
  };
  let project: Project | undefined;
  const job = open
    ? new StoredOptimization(thread, diagram, choice, {
        onSearch,
        startRun(used, plan) {
          project ??= open();
          return project.startRun(used, plan);
        },
      })
    : startOptimizeJob(thread, diagram, choice, onSearch);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => job.cancel());
  try {
    return await job.end;
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError) || hasErrors(thrown.diagnostics)) throw thrown;
    return { status: "cancelled", converged: false, iterations: [], diagnostics: [], seconds: 0 };
  } finally {
    line?.clear();
    project?.close();
  }
}
