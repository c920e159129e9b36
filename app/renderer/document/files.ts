/** New, Open and Save. */
import type { OpenDocument } from "../../protocol/protocol.ts";
import { placeUnplaced } from "../canvas/auto-layout.ts";
import { messageOf } from "../connection/client.ts";
import { desktop, engine } from "../connection/engine.ts";
import { commitTyping } from "../inspector/typing.ts";
import { clearProblems } from "../problems/store.ts";
import { adoptRuns, useRuns } from "../runs/store.ts";
import { askToSave, chooseFile, showError } from "../shell/dialogs.ts";
import { asFileName, splitPath } from "../shell/paths.ts";
import { toast } from "../shell/toast.ts";
import { NO_PARTS } from "./edits.ts";
import { startHistory } from "./history.ts";
import { currentDiagram, isUnsaved, titleOf, useDocument } from "./store.ts";

export async function adopt({ path, diagram, runs, unsaved }: OpenDocument): Promise<void> {
  clearProblems();
  useDocument.setState(({ generation }) => ({
    history: startHistory(diagram),
    path,
    saved: unsaved ? undefined : diagram,
    hasUnsavedRuns: false,
    automaticPlacements: {},
    generation: generation + 1,
    selection: NO_PARTS,
  }));
  adoptRuns(runs);
  const { generation } = useDocument.getState();
  const automaticPlacements = await placeUnplaced(diagram);
  if (useDocument.getState().generation === generation) useDocument.setState({ automaticPlacements });
}

/** False if the user would rather keep the document open, or saving it failed. */
export async function mayDropDocument(): Promise<boolean> {
  commitTyping();
  const state = useDocument.getState();
  if (!isUnsaved(state)) return true;
  const answer = await askToSave(titleOf(state));
  return answer === "save" ? save() : answer === "discard";
}

async function replaceDocument(failure: string, load: () => Promise<OpenDocument | null>): Promise<void> {
  if (!(await mayDropDocument())) return;
  try {
    const opened = await load();
    if (opened) await adopt(opened);
  } catch (thrown) {
    await showError(failure, messageOf(thrown));
  }
}

export function createDocument(): Promise<void> {
  return replaceDocument("Could not start a new diagram", () => engine.request("create"));
}

export function openExample(id: string): Promise<void> {
  return replaceDocument("Could not open the example", () => engine.request("openExample", { id }));
}

export function openFile(): Promise<void> {
  return replaceDocument("Could not open the file", async () => {
    const path = await (desktop?.chooseFileToOpen() ?? chooseFile("open", useDocument.getState().path ?? ""));
    return path === null ? null : engine.request("open", { path });
  });
}

export function openPath(path: string): Promise<void> {
  return replaceDocument("Could not open the file", () => engine.request("open", { path }));
}

/** Starts beside the open file, and keeps the name's extension. Null if the user would rather not export. */
export function chooseExportPath(suggestedName: string): Promise<string | null> {
  const suggested = (splitPath(useDocument.getState().path ?? "").folder ?? "") + asFileName(suggestedName);
  return desktop?.chooseFileToExport(suggested) ?? chooseFile("export", suggested);
}

export async function save(): Promise<boolean> {
  const { path } = useDocument.getState();
  if (path === undefined) return saveAs();
  return commitTyping() && saveTo(path);
}

export async function saveAs(): Promise<boolean> {
  if (!commitTyping()) return false;
  const stem = asFileName(currentDiagram().name ?? "Untitled");
  const suggested = useDocument.getState().path ?? `${stem}.saltus`;
  const path = await (desktop?.chooseFileToSave(suggested) ?? chooseFile("save", suggested));
  return path !== null && saveTo(path);
}

async function saveTo(path: string): Promise<boolean> {
  const diagram = currentDiagram();
  try {
    const written = await engine.request("save", { path, diagram });
    useDocument.setState({ path: written.path, saved: diagram, hasUnsavedRuns: written.unsaved });
    const title = titleOf(useDocument.getState());
    const leavesOutRuns = /\.json$/i.test(path) && useRuns.getState().runs.length > 0;
    toast(
      leavesOutRuns ? `Saved the diagram in ${title}. Save a .saltus project to keep its runs too.` : `Saved ${title}`,
    );
    return true;
  } catch (thrown) {
    await showError("Could not save", `${messageOf(thrown)}\nYour work is still open.`);
    return false;
  }
}
