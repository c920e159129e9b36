/** The document's runs, and the one that the plots show. */
import { create } from "zustand";
import { DiagnosticError, hasErrors } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { PreviewResult, RunDetail, RunSummary } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { isSameModel } from "../document/same-model.ts";
import { currentDiagram, useDocument } from "../document/store.ts";
import { commitTyping } from "../inspector/typing.ts";
import { setProblems, useProblems } from "../problems/store.ts";
import { toast } from "../shell/toast.ts";

export interface Preview extends PreviewResult {
  diagram: Diagram;
  /** Present where it shows another plan of an optimization, and not the diagram being edited. */
  title?: string;
}

export interface RunsState {
  runs: RunSummary[];
  shown?: RunDetail;
  /** Drawn in place of the shown run. */
  preview?: Preview;
  /** Drawn behind it. */
  compared: RunDetail[];
  /** Run was pressed, and the diagram is being compiled. */
  isStarting: boolean;
}

export const useRuns = create<RunsState>(() => ({ runs: [], compared: [], isStarting: false }));

/** Nothing for a plain run. */
export function kindOf({ isOptimization, isEstimation, sweep }: RunSummary): string | undefined {
  return isOptimization ? "Optimization" : isEstimation ? "Fit" : sweep && "Sweep";
}

export function runTitle(run: RunSummary): string {
  return run.name || `${kindOf(run) ?? "Run"} ${run.id}`;
}

export function activeRun({ runs }: RunsState): RunSummary | undefined {
  return runs.find(({ status }) => status === "running");
}

export function complain(thrown: unknown): void {
  toast(messageOf(thrown), "error");
}

/** A notice about a run can overtake the reply that describes it, so the list has the last word. */
function show(detail: RunDetail): void {
  useRuns.setState(({ runs }) => {
    const listed = runs.find(({ id }) => id === detail.id);
    return { runs: listed ? runs : [...runs, detail], shown: { ...detail, ...listed }, preview: undefined };
  });
}

/** A preview can arrive after the run of the same model has started, and then adds nothing. */
export function showPreview(preview: Preview | undefined): void {
  const { shown } = useRuns.getState();
  useRuns.setState({
    preview: preview && shown && !shown.sweep && isSameModel(preview.diagram, shown.diagram) ? undefined : preview,
  });
}

let wantedId: number | undefined;

export async function showRun(id: number): Promise<void> {
  const { generation } = useDocument.getState();
  wantedId = id;
  const detail = await engine.request("readRun", { id }).catch(complain);
  if (detail && wantedId === id && generation === useDocument.getState().generation) show(detail);
}

export function adoptRuns(runs: RunSummary[]): void {
  const sorted = runs.toSorted((first, second) => first.id - second.id);
  useRuns.setState({ runs: sorted, shown: undefined, preview: undefined, compared: [] });
  showNewestRun();
}

function showNewestRun(): void {
  const newest = useRuns.getState().runs.at(-1);
  if (newest) void showRun(newest.id);
}

export function updateRun(run: RunSummary): void {
  useRuns.setState(({ runs, shown, compared, isStarting }) => {
    const updated = (detail: RunDetail): RunDetail => {
      const { diagram, signals, scopes } = detail;
      return detail.id === run.id ? { ...run, diagram, signals, scopes } : detail;
    };
    const isListed = runs.some(({ id }) => id === run.id);
    if (!isListed) return isStarting ? { runs: [...runs, run] } : {};
    return {
      runs: runs.map((other) => (other.id === run.id ? run : other)),
      shown: shown && updated(shown),
      compared: compared.some(({ id }) => id === run.id) ? compared.map(updated) : compared,
    };
  });
  if (run.status !== "running") void noteUnsavedRuns();
}

/** Only the engine process knows whether a run is already in the file. */
async function noteUnsavedRuns(): Promise<void> {
  const { generation } = useDocument.getState();
  const hasUnsavedRuns = await engine.request("current").then(
    ({ unsaved }) => unsaved,
    () => true,
  );
  if (generation === useDocument.getState().generation) useDocument.setState({ hasUnsavedRuns });
}

/** True if it started. `id` is the run that is carried on. */
export async function startJob(
  request: "startRun" | "startOptimization" | "startEstimation" | "startSweep" | "resumeSweep",
  noun: string,
  id = 0,
): Promise<boolean> {
  if (!commitTyping()) return false;
  useRuns.setState({ isStarting: true });
  try {
    const detail = await (request === "resumeSweep"
      ? engine.request(request, { id })
      : engine.request(request, { diagram: currentDiagram() }));
    wantedId = detail.id;
    useDocument.setState({ hasUnsavedRuns: true });
    show(detail);
    return true;
  } catch (thrown) {
    if (thrown instanceof DiagnosticError && !hasErrors(thrown.diagnostics)) toast(messageOf(thrown));
    else {
      if (thrown instanceof DiagnosticError) setProblems({ checked: thrown.diagnostics });
      toast(`The ${noun} did not start. ${messageOf(thrown).split("\n")[0]}`, "error");
    }
    return false;
  } finally {
    useRuns.setState({ isStarting: false });
  }
}

export async function startRun(): Promise<void> {
  await startJob("startRun", "run");
}

export async function stopRun(): Promise<void> {
  await engine.request("cancelRun", {}).catch(complain);
}

export async function forgetRuns(ids: number[]): Promise<void> {
  useRuns.setState(({ runs, shown, compared }) => ({
    runs: runs.filter(({ id }) => !ids.includes(id)),
    shown: shown && ids.includes(shown.id) ? undefined : shown,
    compared: compared.filter(({ id }) => !ids.includes(id)),
  }));
  if (!useRuns.getState().shown) showNewestRun();
  await noteUnsavedRuns();
}

/** Lists what went wrong in the shown run among the problems, until the model is changed. */
export function watchRunProblems(): void {
  const update = (): void => {
    const { shown } = useRuns.getState();
    const applies =
      shown && !shown.sweep && shown.diagnostics.length > 0 && isSameModel(shown.diagram, currentDiagram());
    if (applies) setProblems({ fromRun: shown.diagnostics });
    else if (useProblems.getState().fromRun.length > 0) setProblems({ fromRun: [] });
  };
  useRuns.subscribe(update);
  useDocument.subscribe((state, before) => state.history !== before.history && update());
}

// Once an undo has brought back the model of the shown run, the preview has nothing to add.
useDocument.subscribe(({ history }, before) => {
  const { preview, shown } = useRuns.getState();
  if (preview && shown && !shown.sweep && history !== before.history && isSameModel(shown.diagram, history.present))
    showPreview(undefined);
});
