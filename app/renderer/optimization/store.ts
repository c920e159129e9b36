/** Which optimization the pane shows, and starting and applying one. An optimization is listed as the run of its result. */
import { create } from "zustand";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { blockAt } from "../../../engine/diagram/paths.ts";
import { withPlan } from "../../../engine/optimize/apply.ts";
import type { Plan } from "../../../engine/optimize/result.ts";
import type { RunDetail, RunSummary } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { openDock } from "../dock/store.ts";
import { describe } from "../document/describe.ts";
import { blocksInRole } from "../document/roles.ts";
import { currentDiagram, edit, useDocument } from "../document/store.ts";
import { MOST_COMPARED } from "../runs/actions.ts";
import { showRun, startJob, useRuns } from "../runs/store.ts";
import { toast } from "../shell/toast.ts";

/** When the optimization that was shown last began. Its id may change on Save. */
const useChosen = create<{ started?: string }>(() => ({}));

export function hasOptimizer(diagram: Diagram): boolean {
  return blocksInRole(diagram, "optimizer").length > 0;
}

/** The one that was shown last, or else the newest. */
export function useOptimization(): RunSummary | undefined {
  const chosen = useChosen((state) => state.started);
  return useRuns(({ runs }) => {
    const all = runs.filter(({ isOptimization }) => isOptimization);
    return all.find(({ started }) => started === chosen) ?? all.at(-1);
  });
}

export async function startOptimization(): Promise<void> {
  if (!hasOptimizer(currentDiagram()))
    return toast("To optimize, add an Optimizer, a Cost, and a Control or Design parameter from the palette.");
  if (await startJob("startOptimization", "optimization")) openDock("optimization");
}

/** The first of a plan's controls and parameters that the diagram no longer has. */
export function missingFrom(diagram: Diagram, { controls, parameters }: Plan): string | undefined {
  const isControl = (path: string): boolean => {
    const block = blockAt(diagram, path);
    return block !== undefined && describe(block).definition?.role === "control";
  };
  return (
    Object.keys(controls).find((path) => !isControl(path)) ??
    Object.keys(parameters).find((name) => !Object.hasOwn(diagram.parameters ?? {}, name))
  );
}

export function applyPlan(plan: Plan): void {
  const missing = missingFrom(currentDiagram(), plan);
  if (missing !== undefined) {
    toast(`The diagram no longer has "${missing}". Restore this run’s diagram, or optimize again.`, "error");
    return;
  }
  edit({ kind: "replaceDiagram", diagram: withPlan(currentDiagram(), plan) });
  toast("The diagram now runs this plan. Undo takes it back.");
}

/** The run that was overlaid for the shown optimization, and goes when that does. */
let overlaid: RunDetail | undefined;

async function overlayStart({ id, started }: RunSummary): Promise<void> {
  const { initialStarted } = await engine.request("readOptimization", { id });
  const initial = useRuns.getState().runs.find((run) => run.started === initialStarted && !run.isOptimization);
  const detail = initial && (await engine.request("readRun", { id: initial.id }));
  const { shown, compared } = useRuns.getState();
  if (!detail || shown?.started !== started || compared.length >= MOST_COMPARED) return;
  if (compared.some((run) => run.id === detail.id)) return;
  overlaid = detail;
  useRuns.setState({ compared: [...compared, detail].sort((first, second) => first.id - second.id) });
}

useRuns.subscribe(({ shown, compared }, { shown: before }) => {
  if (shown?.started === before?.started && shown?.id === before?.id) {
    // Its diagram has become that of the best plan.
    if (shown?.isOptimization && before?.status === "running" && !["running", "interrupted"].includes(shown.status))
      void showRun(shown.id);
    return;
  }
  const gone = overlaid?.started;
  overlaid = undefined;
  if (gone) useRuns.setState({ compared: compared.filter(({ started }) => started !== gone) });
  if (!shown?.isOptimization) return;
  useChosen.setState({ started: shown.started });
  // The pane reads the same record, and says so if it cannot.
  overlayStart(shown).catch(() => undefined);
});

useDocument.subscribe((state, before) => state.generation !== before.generation && useChosen.setState({}, true));
