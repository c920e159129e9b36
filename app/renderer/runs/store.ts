/** The document's runs, and the one that the plots show. */
import { create } from "zustand";
import { DiagnosticError } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import type { RunDetail, RunSummary, Series } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { isSameModel } from "../document/same-model.ts";
import { currentDiagram, useDocument } from "../document/store.ts";
import { commitTyping } from "../inspector/typing.ts";
import { setProblems, useProblems } from "../problems/store.ts";
import { confirm } from "../shell/dialogs.ts";
import { toast } from "../shell/toast.ts";

/** A quick run that is not stored. Its series has a column for each of its signals. */
export interface Preview extends Pick<RunDetail, "signals" | "scopes" | "diagnostics"> {
  diagram: Diagram;
  series: Series;
  events: RunEvent[];
}

export interface RunsState {
  runs: RunSummary[];
  shown?: RunDetail;
  preview?: Preview;
  /** Run was pressed, and the diagram is being compiled. */
  isStarting: boolean;
}

export const useRuns = create<RunsState>(() => ({ runs: [], isStarting: false }));

export function activeRun({ runs }: RunsState): RunSummary | undefined {
  return runs.find(({ status }) => status === "running");
}

function complain(thrown: unknown): void {
  toast(messageOf(thrown), "error");
}

/** A notice about a run can overtake the reply that describes it, so the list has the last word. */
function show(detail: RunDetail): void {
  useRuns.setState(({ runs }) => {
    const listed = runs.find(({ id }) => id === detail.id);
    return { runs: listed ? runs : [...runs, detail], shown: { ...detail, ...listed } };
  });
}

export function showPreview(preview: Preview | undefined): void {
  useRuns.setState({ preview });
}

let wantedId: number | undefined;

export async function showRun(id: number): Promise<void> {
  const { generation } = useDocument.getState();
  wantedId = id;
  const detail = await engine.request("readRun", { id }).catch(complain);
  if (detail && wantedId === id && generation === useDocument.getState().generation) show(detail);
}

export function adoptRuns(runs: RunSummary[]): void {
  useRuns.setState({ runs: runs.toSorted((first, second) => first.id - second.id), shown: undefined });
  showNewestRun();
}

function showNewestRun(): void {
  const newest = useRuns.getState().runs.at(-1);
  if (newest) void showRun(newest.id);
}

export function updateRun(run: RunSummary): void {
  useRuns.setState(({ runs, shown, isStarting }) => {
    const isListed = runs.some(({ id }) => id === run.id);
    if (!isListed) return isStarting ? { runs: [...runs, run] } : {};
    return {
      runs: runs.map((other) => (other.id === run.id ? run : other)),
      shown: shown?.id === run.id ? { ...shown, ...run } : shown,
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

export async function startRun(): Promise<void> {
  if (!commitTyping()) return;
  useRuns.setState({ isStarting: true });
  try {
    const detail = await engine.request("startRun", { diagram: currentDiagram() });
    wantedId = detail.id;
    useDocument.setState({ hasUnsavedRuns: true });
    show(detail);
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) setProblems({ checked: thrown.diagnostics });
    toast(`The run did not start. ${messageOf(thrown).split("\n")[0]}`, "error");
  } finally {
    useRuns.setState({ isStarting: false });
  }
}

export async function stopRun(): Promise<void> {
  const run = activeRun(useRuns.getState());
  if (run) await engine.request("cancelRun", { id: run.id }).catch(complain);
}

export async function deleteRun(id: number): Promise<void> {
  if (!(await confirm(`Delete run ${id}?`, "Its results cannot be brought back with Undo.", "Delete"))) return;
  if ((await engine.request("deleteRun", { id }).catch(complain)) === undefined) return;
  useRuns.setState(({ runs, shown }) => ({
    runs: runs.filter((run) => run.id !== id),
    shown: shown?.id === id ? undefined : shown,
  }));
  if (!useRuns.getState().shown) showNewestRun();
  await noteUnsavedRuns();
}

/** Lists what went wrong in the shown run among the problems, until the model is changed. */
export function watchRunProblems(): void {
  const update = (): void => {
    const { shown } = useRuns.getState();
    const applies = shown && shown.diagnostics.length > 0 && isSameModel(shown.diagram, currentDiagram());
    if (applies) setProblems({ fromRun: shown.diagnostics });
    else if (useProblems.getState().fromRun.length > 0) setProblems({ fromRun: [] });
  };
  useRuns.subscribe(update);
  useDocument.subscribe((state, before) => state.history !== before.history && update());
}
