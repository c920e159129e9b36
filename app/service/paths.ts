/** Where the installed app's parts are. This file and the bundles both lie two folders below the package's root. */
import { join, resolve, sep } from "node:path";

export const PACKAGE_ROOT = resolve(import.meta.dirname, "../..");
export const RENDERER_FOLDER = join(PACKAGE_ROOT, "dist", "renderer");
export const EXAMPLES_FOLDER = join(PACKAGE_ROOT, "projects");

export function bundlePath(name: "engine" | "worker" | "task" | "queue" | "main" | "preload"): string {
  return join(PACKAGE_ROOT, "dist", "node", `${name}.cjs`);
}

/** In an installer, processes and threads start from real files, which lie beside Electron's archive. */
export function unpacked(path: string): string {
  return path.replace(`${sep}app.asar${sep}`, `${sep}app.asar.unpacked${sep}`);
}
