#!/usr/bin/env node
// The `saltus` command. JavaScript, because it runs under whichever Node the user has.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { ensureBuilt, ROOT } from "../setup/build-state.js";
import { endWithLauncher, handOver, modernNode } from "../setup/modern-node.js";

// An import would also load the module's streams and promises.
const fs = process.getBuiltinModule("node:fs");

const BUNDLE = join(ROOT, "dist", "node", "cli.cjs");
const require = createRequire(BUNDLE);

/** Only SQLite needs the newer Node. A project is known by its content, whatever its name. */
function isRunOfText() {
  const [command, file, ...options] = process.argv.slice(2);
  if (command !== "run" || !file?.endsWith(".json") || options.some((word) => word.startsWith("--save"))) return false;
  try {
    if (!fs.statSync(file).isFile()) return false;
    const [descriptor, start] = [fs.openSync(file, "r"), Buffer.alloc(6)];
    fs.readSync(descriptor, start);
    fs.closeSync(descriptor);
    return start.toString() !== "SQLite";
  } catch {
    return false;
  }
}

/** Node's own compile cache leaves out the functions that are compiled at their first call, which are nearly all. */
function startFromCache() {
  const path = join(ROOT, "dist", `run-${process.version}.cache`);
  // V8 checks only the length of the source, so the cache begins with the bundle's time.
  const stamp = Buffer.from(Float64Array.of(fs.statSync(BUNDLE).mtimeMs).buffer);
  const kept = quietly(() => fs.readFileSync(path));
  const cachedData = kept?.subarray(0, stamp.length).equals(stamp) ? kept.subarray(stamp.length) : undefined;
  const source = `(function (require, __dirname) {${fs.readFileSync(BUNDLE, "utf8")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const keep = () => {
    fs.accessSync(dirname(path), fs.constants.W_OK);
    fs.writeFileSync(`${path}.${process.pid}`, Buffer.concat([stamp, script.createCachedData()]), { flush: true });
    fs.renameSync(`${path}.${process.pid}`, path);
  };
  if (!cachedData || script.cachedDataRejected) process.on("exit", (code) => code === 0 && quietly(keep));
  script.runInThisContext()(require, dirname(BUNDLE));
}

/**
 * The cache only saves time, so it may be missing or impossible to write.
 * @template T
 * @param {() => T} work
 */
function quietly(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

if (isRunOfText()) {
  ensureBuilt(["node"]);
  startFromCache();
} else if (modernNode() === process.execPath) {
  endWithLauncher();
  ensureBuilt(process.argv.includes("open") ? ["node", "renderer"] : ["node"]);
  require(BUNDLE);
} else handOver(modernNode());
