/** Starting a sweep, carrying on with one, and what can be done with its points. */
import { library } from "../../../blocks/index.ts";
import { validateDiagram } from "../../../engine/diagram/schema.ts";
import type { SweepHead, SweepPoint } from "../../../engine/sweep/result.ts";
import { findTarget, withValues } from "../../../engine/sweep/targets.ts";
import type { RunDetail } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { openDock } from "../dock/store.ts";
import { currentDiagram, edit } from "../document/store.ts";
import { exportAs } from "../plots/export.ts";
import { complain, forgetRuns, runTitle, startJob, startRun, useRuns } from "../runs/store.ts";

export async function startSweep(): Promise<void> {
  if (currentDiagram().layout?.sweep) await startJob("startSweep", "sweep");
  else openDock("sweep");
}

export async function resumeSweep(id: number): Promise<void> {
  if (!(await startJob("resumeSweep", "sweep", id))) return;
  const copy = useRuns.getState().shown;
  if (!copy || copy.id === id) return;
  // It was in the file, so it goes on as a copy, which takes its place at the end.
  const settle = (): void => {
    const run = useRuns.getState().runs.find(({ started }) => started === copy.started);
    if (run?.status === "running") return;
    stopWatching();
    if (run && run.status !== "interrupted") void forgetRuns([id]);
  };
  const stopWatching = useRuns.subscribe(settle);
  settle();
}

/** Gives the diagram the values of that point, as one edit, and runs it. */
export function runPoint({ parameters }: SweepHead, { values }: SweepPoint): void {
  try {
    const diagram = currentDiagram();
    const targets = parameters.map(({ name }) => findTarget(diagram, library, name));
    edit({ kind: "replaceDiagram", diagram: validateDiagram(withValues(diagram, targets, values)) });
    void startRun();
  } catch (thrown) {
    complain(thrown);
  }
}

export function exportSweep(run: RunDetail): Promise<void> {
  return exportAs({ title: runTitle(run) }, "csv", (path) => engine.request("exportSweep", { id: run.id, path }));
}
