/** The search for an optimum on a worker thread. */
import { type Diagnostic, warning } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Findings, OptimizeOutcome } from "../../../engine/optimize/result.ts";
import { diagnosticsOf } from "../failure.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { Cancellation } from "./cancellation.ts";
import type { JobThread } from "./job-thread.ts";
import type { Progress } from "./messages.ts";

/** After a cancel the optimizer still simulates its best point. It gets this long, and ten times what its start took. */
const CANCEL_GRACE_MS = 5000;

export type Search = Pick<OptimizeOutcome, "method" | "reason" | "iterations"> & Findings;

export interface OptimizeJob {
  /** Never rejects. */
  end: Promise<OptimizeOutcome>;
  cancel(): void;
}

/** `thread` must have no other job. If `onChange` throws, the search ends with that error and its best plan so far. */
export function startOptimizeJob(
  thread: JobThread,
  diagram: Diagram,
  choice: WorkerChoice,
  onChange: (search: Search) => void,
): OptimizeJob {
  const cancellation = new Cancellation();
  const { control } = cancellation;
  const search: Search = { iterations: [] };
  const began = performance.now();
  let startMs: number | undefined;
  let failure: Diagnostic[] | undefined;

  function cancel(): void {
    const lost = warning("The optimizer did not answer the cancel, so it was ended and its best plan is lost.");
    const diagnostics = startMs === undefined ? [] : [lost];
    cancellation.request(startMs === undefined ? 0 : CANCEL_GRACE_MS + 10 * startMs, () =>
      thread.abort({ kind: "ended", end: { status: "cancelled", reached: 0, diagnostics } }),
    );
  }

  function onProgress(progress: Progress): void {
    startMs ??= performance.now() - began;
    if (progress.kind === "method") Object.assign(search, { method: progress.method, reason: progress.reason });
    if (progress.kind === "findings") Object.assign(search, progress.findings);
    if (progress.kind === "iteration") search.iterations.push(progress.iteration);
    try {
      if (!failure) onChange(search);
    } catch (thrown) {
      failure = diagnosticsOf(thrown);
      cancel();
    }
  }

  const end = thread
    .perform({ kind: "optimize", diagram, choice, control }, onProgress)
    .then((result): OptimizeOutcome => {
      cancellation.close();
      const cut = { ...search, converged: false, seconds: (performance.now() - began) / 1000 };
      const outcome: OptimizeOutcome =
        result.kind === "answer"
          ? (result.answer as OptimizeOutcome)
          : result.kind === "ended"
            ? { ...cut, status: result.end.status, diagnostics: result.end.diagnostics }
            : { ...cut, status: "error", diagnostics: result.diagnostics };
      return failure ? { ...outcome, status: "error", diagnostics: [...outcome.diagnostics, ...failure] } : outcome;
    });
  return { end, cancel };
}
