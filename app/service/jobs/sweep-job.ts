/** A sweep on a worker thread, whose points are stored as they come. */
import { attempt, type Diagnostic, hasErrors } from "../../../engine/diagnostic.ts";
import type { Diagram, SweepSetup } from "../../../engine/diagram/diagram.ts";
import type { RunEnd, RunPlan, StoredSweep } from "../../../engine/project/stored-run.ts";
import type { SweepWriter } from "../../../engine/project/sweep.ts";
import { type SweepHead, type SweepPoint, type SweepProgress, Tally } from "../../../engine/sweep/result.ts";
import { diagnosticsOf } from "../failure.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { Cancellation } from "./cancellation.ts";
import type { JobThread } from "./job-thread.ts";
import type { Progress } from "./messages.ts";

/** At most this much work is lost to a kill, besides the points under way. */
const STORE_EVERY_MS = 200;
/** Turns without a new point, after which it writes all the same: a silent writer is taken for dead. */
const MOST_SILENT_TURNS = 25;
const CANCEL_GRACE_MS = 1500;

export interface SweepRequest {
  diagram: Diagram;
  setup: SweepSetup;
  choice: WorkerChoice;
  /** The sweep that this one carries on. */
  earlier?: StoredSweep;
}

/** If one of these throws, the sweep stops with that error. */
export interface SweepListener {
  /** The diagram has compiled and the workers are there. Without a writer, nothing is stored. */
  onStart(head: SweepHead, plan: RunPlan, progress: SweepProgress): SweepWriter | undefined;
  /** With the new points, once they are stored. */
  onPoints(points: SweepPoint[], progress: SweepProgress): void;
}

export interface SweepEnd extends Pick<RunEnd, "status" | "diagnostics"> {
  /** Absent if it never started. */
  progress?: SweepProgress;
}

export interface SweepJob {
  /** Never rejects. */
  end: Promise<SweepEnd>;
  cancel(): void;
}

/** `thread` must have no other job. */
export function startSweepJob(
  thread: JobThread,
  { earlier, ...request }: SweepRequest,
  listener: SweepListener,
): SweepJob {
  const cancellation = new Cancellation();
  const { control } = cancellation;
  const began = performance.now();
  const tally = new Tally();
  for (const point of earlier?.points ?? []) tally.add(point);
  const faults: Diagnostic[] = [];
  let started: { head: SweepHead; warnings: Diagnostic[]; writer?: SweepWriter } | undefined;
  let unstored: SweepPoint[] = [];
  let silentTurns = 0;
  let clock: NodeJS.Timeout | undefined;

  function progressOf({ count }: SweepHead): SweepProgress {
    const seconds = (earlier?.progress.seconds ?? 0) + (performance.now() - began) / 1000;
    return { count, done: tally.done, failed: tally.failed, seconds };
  }

  function cancel(): void {
    cancellation.request(started ? CANCEL_GRACE_MS : 0, () => thread.abort({ kind: "answer", answer: null }));
  }

  function guarded(work: () => void): void {
    try {
      if (faults.length === 0) work();
    } catch (thrown) {
      faults.push(...diagnosticsOf(thrown));
      cancel();
    }
  }

  function store(): void {
    if (!started || (unstored.length === 0 && ++silentTurns < MOST_SILENT_TURNS)) return;
    const points = unstored;
    [unstored, silentTurns] = [[], 0];
    const { head, writer } = started;
    const before = progressOf(head);
    const progress = {
      ...before,
      done: before.done + points.length,
      failed: before.failed + points.filter(({ outcomes }) => !outcomes).length,
    };
    writer?.write(points, progress);
    for (const point of points) tally.add(point);
    listener.onPoints(points, progress);
  }

  function onProgress(progress: Progress): void {
    if (progress.kind === "point") unstored.push(progress.point);
    if (progress.kind !== "head") return;
    const { head, plan } = progress;
    guarded(() => {
      started = { head, warnings: plan.diagnostics, writer: listener.onStart(head, plan, progressOf(head)) };
      clock = setInterval(guarded, STORE_EVERY_MS, store);
    });
  }

  const known = earlier && { done: earlier.points.map(({ index }) => index), filesKey: earlier.head.filesKey };
  const end = thread
    .perform({ kind: "sweep", ...request, earlier: known, control }, onProgress)
    .then((result): SweepEnd => {
      cancellation.close();
      clearInterval(clock);
      guarded(store);
      if (result.kind === "diagnostics") faults.push(...result.diagnostics);
      if (!started) return { status: faults.length > 0 ? "error" : "cancelled", diagnostics: faults };
      const { head, warnings, writer } = started;
      const progress = progressOf(head);
      const diagnostics = [...faults, ...warnings, ...tally.diagnostics(head)];
      const status = (): SweepEnd["status"] =>
        hasErrors(diagnostics) ? "error" : progress.done < head.count ? "cancelled" : "ok";
      // A fault of the store has been told already.
      attempt(faults.length > 0 ? [] : diagnostics, () => writer?.write([], progress, status(), diagnostics));
      return { status: status(), diagnostics, progress };
    });
  return { end, cancel };
}
