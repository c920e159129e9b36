// JavaScript, because it runs under whichever Node the user has.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";

const { existsSync } = process.getBuiltinModule("node:fs");

/** Under Node 20, the SQLite module crashes the process. */
const LEAST_MAJOR = 24;

export const NO_MODERN_NODE =
  `Saltus needs Node ${LEAST_MAJOR}, this is ${process.version}, and the one that comes with Saltus is missing. ` +
  'Run "npm install" with install scripts allowed, or use a newer Node.';

/** The Node that Saltus runs on: this one if it is new enough, and otherwise the one installed with the package. */
export function findModernNode() {
  if (Number.parseInt(process.versions.node, 10) >= LEAST_MAJOR) return process.execPath;
  try {
    const folder = dirname(createRequire(join(import.meta.dirname, "/")).resolve("node/package.json"));
    const bundled = join(folder, "bin", process.platform === "win32" ? "node.exe" : "node");
    return existsSync(bundled) ? bundled : undefined;
  } catch {
    return undefined;
  }
}

/** For a command, which cannot go on without it. */
export function modernNode() {
  const node = findModernNode();
  if (node !== undefined) return node;
  console.error(NO_MODERN_NODE);
  return process.exit(1);
}

/**
 * Runs this very command again under another Node, and ends as that does.
 * @param {string} node
 */
export function handOver(node) {
  const child = spawn(node, process.argv.slice(1), { stdio: ["inherit", "inherit", "inherit", "ipc"] });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    // On Windows the console tells the child itself, and `kill` would end it without its clean-up.
    process.on(signal, () => process.platform === "win32" || child.kill(signal));
  }
  child.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

/** A launcher that is killed outright passes no signal on, but its channel to this process closes. */
export function endWithLauncher() {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}
