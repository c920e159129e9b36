/** One run on a worker thread, from compiling to its end. */
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunChunk } from "../../../engine/simulate/run.ts";
import { diagnosticsOf } from "../failure.ts";
import { Cancellation } from "./cancellation.ts";
import { CHUNKS_IN_FLIGHT, type Job, type Progress, type Result, type RunRequest } from "./messages.ts";

/** A worker that has not stopped by itself this long after a cancel is terminated. */
const CANCEL_GRACE_MS = 500;

/** If either throws, the run stops with that error and neither is called again. */
export interface RunListener {
  /** The signals after the first `askedCount` are for the animation. */
  onStart(plan: RunPlan, askedCount: number): void;
  onChunk(chunk: RunChunk, reached: number): void;
  /** Asked after each chunk. The solver is held back until the promise resolves. */
  whenReady?(): Promise<void> | undefined;
}

/** What does the work: usually a `JobThread`. */
export interface RunThread {
  perform(job: Job & { kind: "run" }, onProgress: (progress: Progress) => void): Promise<Result>;
  abort(result: Result): void;
}

export interface RunJob {
  /** Never rejects. A diagram that is refused ends with an error, and without `onStart`. */
  end: Promise<RunEnd>;
  cancel(): void;
}

/** `thread` must have no other job. */
export function startRunJob(thread: RunThread, request: RunRequest, listener: RunListener): RunJob {
  const cancellation = new Cancellation();
  const { control } = cancellation;
  let reached = 0;
  let failure: Diagnostic[] | undefined;
  let hasStarted = false;

  function cancel(): void {
    cancellation.request(hasStarted ? CANCEL_GRACE_MS : 0, () =>
      thread.abort({ kind: "ended", end: { status: "cancelled", reached, diagnostics: [] } }),
    );
  }

  function onProgress(progress: Progress): void {
    hasStarted = true;
    try {
      if (progress.kind === "started") listener.onStart(progress.plan, progress.askedCount);
      else if (progress.kind === "chunk" && !failure) {
        listener.onChunk(progress.chunk, progress.reached);
        reached = progress.reached;
      }
    } catch (thrown) {
      failure = diagnosticsOf(thrown);
      cancel();
    }
    if (progress.kind === "chunk") void Promise.resolve(listener.whenReady?.()).then(acknowledgeChunk);
  }

  function acknowledgeChunk(): void {
    Atomics.sub(control, CHUNKS_IN_FLIGHT, 1);
    Atomics.notify(control, CHUNKS_IN_FLIGHT);
  }

  const end = thread.perform({ kind: "run", control, ...request }, onProgress).then((result): RunEnd => {
    cancellation.close();
    if (failure) return { status: "error", reached, diagnostics: failure };
    if (result.kind === "ended") return result.end;
    return { status: "error", reached, diagnostics: result.kind === "diagnostics" ? result.diagnostics : [] };
  });
  return { end, cancel };
}
