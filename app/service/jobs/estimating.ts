/** What a worker thread does for a fit. */
import { library } from "../../../blocks/index.ts";
import { estimate } from "../../../engine/estimate/estimate.ts";
import { poseProblem } from "../../../engine/estimate/problem.ts";
import type { EstimateOutcome } from "../../../engine/estimate/result.ts";
import { compile, orThrow } from "../../../engine/index.ts";
import { withExecutor } from "../parallel/executor.ts";
import { type Job, type Progress, watchCancel } from "./messages.ts";
import { recordingOf } from "./recording.ts";

export async function estimateDiagram(
  { diagram, choice, control }: Job & { kind: "estimate" },
  post: (progress: Progress) => void,
): Promise<EstimateOutcome> {
  const { model, diagnostics } = orThrow(compile(diagram, library));
  // What is wrong with the problem is said before any worker is sought.
  poseProblem(model);
  const { signals, scopes, askedCount } = recordingOf(model, undefined, true);
  post({ kind: "started", plan: { settings: model.settings, signals, scopes, diagnostics: [] }, askedCount });
  const isCancelled = watchCancel(control);
  const outcome = await withExecutor({ diagram, model, isCancelled }, choice, (executor) =>
    estimate(model, { executor, isCancelled, onProgress: (fit) => post({ kind: "fit", fit }) }),
  );
  return { ...outcome, diagnostics: [...diagnostics, ...outcome.diagnostics] };
}
