/** Where Saltus keeps what belongs to the user and to no project. */
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { withFile } from "../../../engine/project/file-errors.ts";

export function userPath(...names: string[]): string {
  const { SALTUS_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (SALTUS_HOME) return resolve(SALTUS_HOME, ...names);
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Saltus", ...names);
  if (process.platform === "win32")
    return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Saltus", ...names);
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "saltus", ...names);
}

/** Like `userPath`, for a folder that has to be there. */
export function makeUserFolder(...names: string[]): string {
  const folder = userPath(...names);
  withFile(folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  return folder;
}
