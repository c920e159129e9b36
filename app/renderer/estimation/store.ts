/** Which fit the pane shows, and starting and applying one. A fit is listed as the run at its values. */
import { create } from "zustand";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { withFit } from "../../../engine/estimate/apply.ts";
import type { Fit } from "../../../engine/estimate/result.ts";
import type { RunSummary } from "../../protocol/protocol.ts";
import { openDock } from "../dock/store.ts";
import { own } from "../document/records.ts";
import { blocksInRole } from "../document/roles.ts";
import { currentDiagram, edit, useDocument } from "../document/store.ts";
import { showRun, startJob, useRuns } from "../runs/store.ts";
import { toast } from "../shell/toast.ts";

export const HOW_TO_BEGIN =
  "Drop a data file on the canvas, and wire a signal to its Measurement. Add an Estimator, and choose its unknowns.";

/** When the fit that was shown last began. Its id may change on Save. */
const useChosen = create<{ started?: string }>(() => ({}));

function hasEstimator(diagram: Diagram): boolean {
  return blocksInRole(diagram, "estimator").length > 0;
}

export function useHasEstimator(): boolean {
  return useDocument(({ history }) => hasEstimator(history.present));
}

/** The one that was shown last, or else the newest. */
export function useEstimation(): RunSummary | undefined {
  const chosen = useChosen((state) => state.started);
  return useRuns(({ runs }) => {
    const fits = runs.filter(({ isEstimation }) => isEstimation);
    return fits.find(({ started }) => started === chosen) ?? fits.at(-1);
  });
}

export async function startEstimation(): Promise<void> {
  if (!hasEstimator(currentDiagram())) return toast(HOW_TO_BEGIN);
  if (await startJob("startEstimation", "fit")) openDock("estimation");
}

export function isApplied({ parameters }: Diagram, fit: Fit): boolean {
  return Object.entries(fit.parameters).every(([name, { value }]) => own(parameters, name) === value);
}

export function applyFit(fit: Fit): void {
  const diagram = currentDiagram();
  const missing = Object.keys(fit.parameters).find((name) => own(diagram.parameters, name) === undefined);
  if (missing !== undefined) {
    toast(`The diagram no longer has "${missing}". Restore this run’s diagram, or estimate again.`, "error");
    return;
  }
  edit({ kind: "replaceDiagram", diagram: withFit(diagram, fit) });
  toast("The diagram now has the fitted values. Undo takes them back.");
}

useRuns.subscribe(({ shown }, { shown: before }) => {
  if (!shown?.isEstimation) return;
  if (shown.started !== before?.started) useChosen.setState({ started: shown.started });
  // Its diagram has become the one with the fitted values.
  else if (before.status === "running" && !["running", "interrupted"].includes(shown.status)) void showRun(shown.id);
});

useDocument.subscribe((state, before) => state.generation !== before.generation && useChosen.setState({}, true));
