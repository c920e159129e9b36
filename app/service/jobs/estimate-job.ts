/** A fit on a worker thread. */
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { EstimateOutcome, Fit } from "../../../engine/estimate/result.ts";
import type { RunPlan } from "../../../engine/project/stored-run.ts";
import { diagnosticsOf } from "../failure.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { Cancellation } from "./cancellation.ts";
import type { JobThread } from "./job-thread.ts";
import type { Progress } from "./messages.ts";

/** A worker that has not stopped by then is terminated, and the fit that it reported last stands. */
const CANCEL_GRACE_MS = 2000;

export interface EstimateJob<Outcome = EstimateOutcome> {
  /** Never rejects. */
  end: Promise<Outcome>;
  cancel(): void;
}

/**
 * `thread` must have no other job. `plan` is what a run of the diagram records. If `onFit` throws, the search ends with
 * that error and its best point so far.
 */
export function startEstimateJob(
  thread: JobThread,
  request: { diagram: Diagram; choice: WorkerChoice },
  onFit: (fit: Fit, plan: RunPlan) => void,
): EstimateJob {
  const cancellation = new Cancellation();
  const { control } = cancellation;
  const began = performance.now();
  const heard: { plan?: RunPlan; fit?: Fit; failure?: Diagnostic[] } = {};

  function cancel(): void {
    cancellation.request(heard.plan ? CANCEL_GRACE_MS : 0, () =>
      thread.abort({ kind: "ended", end: { status: "cancelled", reached: 0, diagnostics: [] } }),
    );
  }

  function onProgress(progress: Progress): void {
    if (progress.kind === "started") heard.plan = progress.plan;
    if (progress.kind !== "fit" || !heard.plan || heard.failure) return;
    heard.fit = progress.fit;
    try {
      onFit(progress.fit, heard.plan);
    } catch (thrown) {
      heard.failure = diagnosticsOf(thrown);
      cancel();
    }
  }

  const end = thread.perform({ kind: "estimate", ...request, control }, onProgress).then((result): EstimateOutcome => {
    cancellation.close();
    const cut = { fit: heard.fit, seconds: (performance.now() - began) / 1000 };
    const outcome: EstimateOutcome =
      result.kind === "answer"
        ? (result.answer as EstimateOutcome)
        : result.kind === "ended"
          ? { ...cut, status: "cancelled", diagnostics: [] }
          : { ...cut, status: "error", diagnostics: result.diagnostics };
    const { failure } = heard;
    return failure ? { ...outcome, status: "error", diagnostics: [...outcome.diagnostics, ...failure] } : outcome;
  });
  return { end, cancel };
}
