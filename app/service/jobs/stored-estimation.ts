/**
 * A fit as a project keeps it: a run that carries the record from the first point on, and at the end gets the rows of
 * a simulation at the fitted values. So it is saved, recovered and deleted like any run.
 */
import { attempt, type Diagnostic, hasErrors } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { withFit } from "../../../engine/estimate/apply.ts";
import type { EstimateOutcome, Fit } from "../../../engine/estimate/result.ts";
import type { RunWriter } from "../../../engine/project/run-writer.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { type EstimateJob, startEstimateJob } from "./estimate-job.ts";
import type { JobThread } from "./job-thread.ts";
import { startRunJob } from "./run-job.ts";

export interface EstimationStore {
  startRun(plan: RunPlan): RunWriter;
  /** The record has changed in the project. */
  onFit(fit: Fit, id: number): void;
}

/** `run` is absent if the fit never began. `unstored` is why its end could not be written, and is among the rest. */
export type StoredEstimate = EstimateOutcome & { run?: number; unstored?: Diagnostic[] };

/** `thread` must have no other job. */
export function startStoredEstimation(
  thread: JobThread,
  request: { diagram: Diagram; choice: WorkerChoice },
  store: EstimationStore,
): EstimateJob<StoredEstimate> {
  let writer: RunWriter | undefined;
  const search = startEstimateJob(thread, request, (fit, plan) => {
    writer ??= store.startRun(plan);
    writer.writeEstimation({ fit });
    store.onFit(fit, writer.id);
  });
  let stage: { cancel(): void } = search;

  /** The fit stands, whatever becomes of this run. */
  async function runFitted(fit: Fit, into: RunWriter): Promise<RunEnd> {
    const diagram = withFit(request.diagram, fit);
    const job = startRunJob(
      thread,
      { diagram, withScene: true },
      {
        onStart: ({ settings }) => into.revise(diagram, settings),
        onChunk: (chunk, reached) => void into.append(chunk, reached),
      },
    );
    stage = job;
    const end = await job.end;
    const diagnostics = end.diagnostics
      .filter(({ severity }) => severity === "error")
      .map((found): Diagnostic => {
        return {
          ...found,
          severity: "warning",
          message: `The run at the fitted values is not whole. ${found.message}`,
        };
      });
    return { ...end, diagnostics };
  }

  async function conclude(outcome: EstimateOutcome): Promise<StoredEstimate> {
    const { fit, seconds } = outcome;
    const into = writer;
    if (!into || !fit) return outcome;
    const unstored: Diagnostic[] = [];
    attempt(unstored, () => into.writeEstimation({ fit, seconds }));
    const end = await runFitted(fit, into);
    const diagnostics = [...outcome.diagnostics, ...end.diagnostics];
    const status = (): EstimateOutcome["status"] => (hasErrors(unstored) ? "error" : outcome.status);
    attempt(unstored, () => into.finish({ ...end, status: status(), diagnostics }));
    return { ...outcome, status: status(), diagnostics: [...diagnostics, ...unstored], run: into.id, unstored };
  }

  return { end: search.end.then(conclude), cancel: () => stage.cancel() };
}
