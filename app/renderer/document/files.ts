/** New, Open and Save. */
import { namedFiles } from "../../../engine/diagram/data-files.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { OpenDocument, Recoverable, SavedData } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { desktop, engine } from "../connection/engine.ts";
import { commitTyping } from "../inspector/typing.ts";
import { clearProblems } from "../problems/store.ts";
import { adoptRuns, useRuns } from "../runs/store.ts";
import { ask, askToSave, chooseFile, confirm, showError } from "../shell/dialogs.ts";
import { asFileName, copyOf, splitPath } from "../shell/paths.ts";
import { toast } from "../shell/toast.ts";
import { NO_PARTS } from "./edits.ts";
import { startHistory } from "./history.ts";
import { findRecoverable, forgetFileStatus, stopOffering } from "./safety.ts";
import { currentDiagram, edit, isUnsaved, titleOf, useDocument } from "./store.ts";

export function adopt({ path, diagram, runs, unsaved }: OpenDocument): void {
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
  forgetFileStatus();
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
  if (await mayDropDocument()) await loadDocument(failure, load);
}

async function loadDocument(failure: string, load: () => Promise<OpenDocument | null>): Promise<void> {
  try {
    const opened = await load();
    if (opened) adopt(opened);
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

/** Opens the file again, as it now is. */
export async function revert(): Promise<void> {
  commitTyping();
  const state = useDocument.getState();
  const { path } = state;
  if (path === undefined) return;
  const loss = "The edits and runs that you have not saved will be lost.";
  if (isUnsaved(state) && !(await confirm(`Load ${titleOf(state)} from disk?`, loss, "Load"))) return;
  await loadDocument("Could not open the file", () => engine.request("open", { path }));
}

export function recover({ id, title }: Recoverable): Promise<void> {
  return replaceDocument("Could not recover the work", async () => {
    stopOffering(id);
    const recovered = await engine.request("recover", { id });
    if (recovered.losses.length > 0)
      void showError(`Recovered ${title}, but not all of it`, recovered.losses.join("\n"));
    else toast(`Recovered ${title}. Save to keep it.`);
    return recovered;
  });
}

export async function offerRecovery(): Promise<void> {
  try {
    if ((await findRecoverable()).length === 0) toast("There is no unsaved work to recover.");
  } catch (thrown) {
    await showError("Could not look for unsaved work", messageOf(thrown));
  }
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
  return saveUnder(useDocument.getState().path ?? `${asFileName(currentDiagram().name ?? "Untitled")}.saltus`);
}

async function saveUnder(suggested: string): Promise<boolean> {
  const path = await (desktop?.chooseFileToSave(suggested) ?? chooseFile("save", suggested));
  // The dialog has asked about replacing a file, but the user takes their own file to be as they left it.
  return path !== null && saveTo(path, path !== useDocument.getState().path);
}

async function saveTo(path: string, overwrite = false): Promise<boolean> {
  const diagram = currentDiagram();
  let written: (OpenDocument & SavedData) | null;
  try {
    if (!/\.json$/i.test(path) && !(await mayStoreData(diagram))) return false;
    written = await engine.request("save", { path, diagram, overwrite });
  } catch (thrown) {
    const answer = await ask("Could not save", `${messageOf(thrown)}\nYour work is still open.`, [
      "Cancel",
      "Save as…",
    ]);
    return answer === "Save as…" && saveUnder(copyOf(path));
  }
  if (!written) return resolveConflict(path);
  if (written.hasRenamedFiles) edit({ kind: "replaceDiagram", diagram: written.diagram });
  useDocument.setState({
    path: written.path,
    saved: written.hasRenamedFiles ? written.diagram : diagram,
    hasUnsavedRuns: written.unsaved,
  });
  // Runs that another program has added appear now, and may have taken the ids of the new ones.
  if (idsOf(written.runs) !== idsOf(useRuns.getState().runs)) adoptRuns(written.runs);
  forgetFileStatus();
  const title = titleOf(useDocument.getState());
  const leavesOutRuns = /\.json$/i.test(path) && written.runs.length > 0;
  const advice = leavesOutRuns && "Save a .saltus project to keep its runs too.";
  const more = [written.dataNote, advice].filter(Boolean).join(" ");
  toast(`Saved ${leavesOutRuns ? "the diagram in " : ""}${title}${more && `. ${more}`}`);
  return true;
}

/** A diagram from someone else may name any file of the user's, and a project is made to be sent on. */
async function mayStoreData(diagram: Diagram): Promise<boolean> {
  const paths = namedFiles(diagram).length > 0 ? await engine.request("listOutsideFiles", { diagram }) : [];
  const text = `The diagram reads files from outside its folder. Whoever gets the project gets all that is in them.\n\n${paths.join("\n")}`;
  return paths.length === 0 || confirm("Store these files in the project?", text, "Store");
}

function idsOf(runs: OpenDocument["runs"]): string {
  return runs.map(({ id }) => id).join();
}

async function resolveConflict(path: string): Promise<boolean> {
  const answer = await ask(
    `${splitPath(path).name} has changed on disk`,
    "Another window or program has saved a different diagram in it. Save a copy to keep both, or replace that diagram with yours.",
    ["Replace", "Cancel", "Save a copy…"],
  );
  return answer === "Replace" ? saveTo(path, true) : answer === "Save a copy…" && saveUnder(copyOf(path));
}
