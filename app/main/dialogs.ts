/** The native dialogs. */
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { type BrowserWindow, dialog } from "electron";

const PROJECTS = { name: "Saltus project, with its runs", extensions: ["saltus"] };
const DIAGRAMS = { name: "Text diagram, without runs", extensions: ["json"] };

export async function chooseFileToOpen(window: BrowserWindow): Promise<string | null> {
  const filters = [
    { name: "Saltus projects and diagrams", extensions: ["saltus", "json"] },
    { name: "All files", extensions: ["*"] },
  ];
  const { filePaths } = await dialog.showOpenDialog(window, { filters, properties: ["openFile"] });
  return filePaths[0] ?? null;
}

export async function chooseFileToSave(window: BrowserWindow, defaultPath: string): Promise<string | null> {
  const filters = /\.json$/i.test(defaultPath) ? [DIAGRAMS, PROJECTS] : [PROJECTS, DIAGRAMS];
  const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters });
  if (canceled || !filePath) return null;
  if (/\.(saltus|json)$/i.test(filePath)) return filePath;
  // Linux dialogs add no extension, and so have not asked about replacing the file that has one.
  const path = `${filePath}.saltus`;
  const mayWrite = !existsSync(path) || (await confirm(window, `Replace "${basename(path)}"?`, "Replace"));
  return mayWrite ? path : null;
}

export async function askToSave(window: BrowserWindow, documentName: string): Promise<"save" | "discard" | "cancel"> {
  const { response } = await dialog.showMessageBox(window, {
    type: "warning",
    message: `Save the changes to "${documentName}"?`,
    detail: "Edits and runs that are not saved will be lost.",
    buttons: ["Save", "Don't save", "Cancel"],
    defaultId: 0,
    cancelId: 2,
  });
  return (["save", "discard", "cancel"] as const)[response];
}

export async function confirm(window: BrowserWindow, message: string, action: string): Promise<boolean> {
  const options = { type: "warning" as const, message, buttons: [action, "Cancel"], defaultId: 1, cancelId: 1 };
  return (await dialog.showMessageBox(window, options)).response === 0;
}
