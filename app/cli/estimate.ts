/** `saltus estimate`. The fit has a thread of its own, so that this one can show progress and hear Ctrl-C. */
import { problem, shown } from "../../engine/diagnostic.ts";
import type { Fit } from "../../engine/estimate/result.ts";
import type { Project } from "../../engine/project/project.ts";
import { type EstimateJob, startEstimateJob } from "../service/jobs/estimate-job.ts";
import { JobThread } from "../service/jobs/job-thread.ts";
import { type StoredEstimate, startStoredEstimation } from "../service/jobs/stored-estimation.ts";
import type { WorkerChoice } from "../service/parallel/choice.ts";
import type { Assignment } from "./arguments.ts";
import { assigned } from "./assign.ts";
import { printFit } from "./fit.ts";
import { loadDiagram, projectOpener } from "./load.ts";
import { conclude } from "./output.ts";
import { StatusLine } from "./status-line.ts";

export interface EstimateFlags extends WorkerChoice {
  set?: Assignment[];
  save?: string;
  json?: boolean;
}

export async function estimate(file: string, { set = [], save, json, ...choice }: EstimateFlags): Promise<void> {
  const thread = new JobThread();
  const original = await loadDiagram(file, set);
  const request = { diagram: assigned(original, set), choice };
  const open = save === undefined ? undefined : await projectOpener(save, original);
  const line = process.stderr.isTTY ? new StatusLine() : undefined;
  const onFit = ({ method, evaluations, residual }: Fit): void =>
    line?.show(`${method}: ${evaluations} evaluations, residual ${shown(residual)}`);
  let project: Project | undefined;
  const job: EstimateJob<StoredEstimate> = open
    ? startStoredEstimation(thread, request, {
        onFit,
        startRun(plan) {
          project = open();
          return project.startRun(request.diagram, plan);
        },
      })
    : startEstimateJob(thread, request, onFit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, job.cancel);
  const { status, fit, diagnostics, seconds, run } = await job.end;
  line?.clear();
  project?.close();

  if (status === "cancelled")
    diagnostics.push(problem(`The fit was cancelled.${fit ? " The result is its best point so far." : ""}`));
  if (!json && fit) printFit(request.diagram.name ?? file, { status, fit, seconds });
  if (!json && run !== undefined) console.error(`Saved as run ${run} in ${save}.`);
  conclude({ ...(fit && forPrograms(fit)), seconds, run, diagnostics }, { json, file });
}

/** The curves of the comparisons are thinned for plots, so they are left out. */
function forPrograms({ comparisons, ...fit }: Fit): object {
  const measurements = comparisons.map(({ block, experiment, unit, rows, rms }) => ({
    block,
    experiment,
    unit,
    rows,
    rms,
  }));
  return { ...fit, measurements };
}
