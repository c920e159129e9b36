// JavaScript, because every start of the command runs it, and loading TypeScript would slow that down.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modernNode } from "./modern-node.js";

const { existsSync, readdirSync, readFileSync, statSync } = process.getBuiltinModule("node:fs");

/** @typedef {"node" | "renderer" | "api"} Part */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD_SCRIPT = join(ROOT, "app", "setup", "build.ts");

/** @type {Record<Part, string[]>} */
const SOURCES = {
  node: ["engine", "blocks", "app/protocol", "app/service", "app/cli", "app/main", "app/preload", "app/setup"],
  renderer: ["engine", "blocks", "app/protocol", "app/renderer"],
  api: ["engine", "blocks", "app/protocol", "app/service", "app/cli", "app/api", "app/setup"],
};

/**
 * Changes whenever a source of the part is edited, added or removed.
 * @param {Part} part
 */
export function fingerprint(part) {
  const files = SOURCES[part].flatMap((folder) => sourcesIn(join(ROOT, folder)));
  const times = [join(ROOT, "package.json"), ...files].map((file) => Math.round(statSync(file).mtimeMs));
  return String(times.reduce((sum, time) => sum + time));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^\.|^(testing|node_modules)$|\.(test|spec)\./.test(entry.name)) return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourcesIn(path) : [path];
  });
}

/** @param {Part} part */
export function stampPath(part) {
  return join(ROOT, "dist", `${part}.stamp`);
}

/**
 * In a checkout, builds the parts whose sources have changed, so that old code never runs unnoticed.
 * An installed package has no sources.
 * @param {Part[]} parts
 */
export function ensureBuilt(parts) {
  if (!existsSync(BUILD_SCRIPT)) return;
  const isFresh = (/** @type {Part} */ part) =>
    existsSync(join(ROOT, "dist", part)) &&
    existsSync(stampPath(part)) &&
    readFileSync(stampPath(part), "utf8") === fingerprint(part);
  const stale = parts.filter((part) => !isFresh(part));
  if (stale.length === 0) return;
  // Standard output belongs to the command that asked.
  const { status } = spawnSync(modernNode(), [BUILD_SCRIPT, ...stale], { stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error('Saltus could not be built. If packages are missing, run "npm install".');
  process.exit(1);
}
