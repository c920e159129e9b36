/** Finds Electron and runs the desktop shell in it. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fail } from "../../engine/diagnostic.ts";
import { WINDOW_SHOWN } from "../main/launch.ts";
import { PACKAGE_ROOT } from "../service/paths.ts";

const DOWNLOAD_LIMIT_MS = 10 * 60_000;

export function hasDisplay(): boolean {
  return ["win32", "darwin"].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(join(PACKAGE_ROOT, "package.json")).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

/** The binary that `SALTUS_ELECTRON` names, or else the package's if it has been downloaded. */
export function findElectron(): string | undefined {
  if (process.env.SALTUS_ELECTRON) return process.env.SALTUS_ELECTRON;
  const folder = electronPackage();
  if (folder === undefined || !existsSync(join(folder, "path.txt"))) return undefined;
  const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  return existsSync(binary) ? binary : undefined;
}

function downloadElectron(): string | undefined {
  const folder = electronPackage();
  if (folder === undefined) return undefined;
  console.error("Downloading Electron, which is needed only once…");
  spawnSync(process.execPath, [join(folder, "install.js")], { stdio: "ignore", timeout: DOWNLOAD_LIMIT_MS });
  return findElectron();
}

/** Chromium refuses to start as root with its operating-system sandbox on. */
export function sandboxFlags(): string[] {
  return process.getuid?.() === 0 ? ["--no-sandbox"] : [];
}

export function electronArguments(entry: string, path?: string): string[] {
  return [...sandboxFlags(), entry, ...(path === undefined ? [] : [path])];
}

/** Waits until the user closes the window. If no window could be shown, says why. */
export async function runDesktop(path?: string): Promise<string | undefined> {
  if (!hasDisplay()) return "there is no display";
  const electron = findElectron() ?? downloadElectron();
  if (electron === undefined) return "Electron could not be downloaded";
  // An editor's terminal may have set ELECTRON_RUN_AS_NODE, under which Electron shows nothing.
  const env = { SALTUS_NODE: process.execPath, ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, electronArguments(PACKAGE_ROOT, path), { env, stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  let lastWords = "";
  child.stdout.on("data", (text) => (printed += text));
  child.stderr.on("data", (text) => (lastWords = String(text).trim().split("\n").at(-1) || lastWords));
  const quit = (): void => void child.kill();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, quit);
  child.on("error", (error) => (lastWords = error.message));
  const code = await new Promise((resolve) => child.on("close", resolve));
  if (child.killed || code === 0) return undefined;
  const cause = lastWords || "it gave no reason";
  return printed.includes(WINDOW_SHOWN)
    ? fail(`The window ended unexpectedly: ${cause}`)
    : `Electron did not start: ${cause}`;
}
