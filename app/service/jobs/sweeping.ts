/** What a worker thread does for a sweep. */
import { library } from "../../../blocks/index.ts";
import { fail } from "../../../engine/diagnostic.ts";
import { prepareSweep } from "../../../engine/sweep/prepare.ts";
import { sweep } from "../../../engine/sweep/sweep.ts";
import { withExecutor } from "../parallel/executor.ts";
import { type Job, type Progress, type Result, watchCancel } from "./messages.ts";

export async function sweepDiagram(job: Job & { kind: "sweep" }, post: (progress: Progress) => void): Promise<Result> {
  const { setup, earlier, choice, control } = job;
  const prepared = prepareSweep(job.diagram, library, setup);
  const { diagram, model, diagnostics, head } = prepared;
  if (earlier && earlier.filesKey !== head.filesKey)
    fail("A data file has changed since the sweep began, so its points would not fit together. Start a new sweep.");
  const isCancelled = watchCancel(control);
  await withExecutor({ diagram, model, isCancelled }, choice, (executor) => {
    post({ kind: "head", head, plan: { settings: model.settings, signals: [], scopes: [], diagnostics } });
    const done = new Set(earlier?.done);
    return sweep(prepared, { executor, done, isCancelled, onPoint: (point) => post({ kind: "point", point }) });
  });
  return { kind: "answer", answer: null };
}
