/** The native dialogs. */
import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { type BrowserWindow, dialog, type FileFilter } from "electron";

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

export function chooseFileToSave(window: BrowserWindow, defaultPath: string): Promise<string | null> {
  return chooseTarget(
    window,
    defaultPath,
    /\.json$/i.test(defaultPath) ? [DIAGRAMS, PROJECTS] : [PROJECTS, DIAGRAMS],
    "saltus",
  );
}

export function chooseFileToExport(window: BrowserWindow, defaultPath: string): Promise<string | null> {
  const extension = extname(defaultPath).slice(1).toLowerCase();
  return chooseTarget(
    window,
    defaultPath,
    [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }],
    extension,
  );
}

async function chooseTarget(
  window: BrowserWindow,
  defaultPath: string,
  filters: FileFilter[],
  usualExtension: string,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters });
  if (canceled || !filePath) return null;
  if (filters.some(({ extensions }) => extensions.includes(extname(filePath).slice(1).toLowerCase()))) return filePath;
  // Linux dialogs add no extension, and so have not asked about replacing the file that has one.
  const path = `${filePath}.${usualExtension}`;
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
