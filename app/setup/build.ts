/** Builds dist/. Arguments name the parts to build: `node`, `renderer`, or by default both. */
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fingerprint, ROOT, stampPath } from "./build-state.js";
import { deferred } from "./deferred.ts";

const BUNDLES = {
  cli: "app/cli/main.ts",
  engine: "app/service/engine-process.ts",
  worker: "app/service/jobs/worker.ts",
  task: "app/service/parallel/task-entry.ts",
  queue: "app/service/cluster/packages.ts",
  main: "app/main/main.ts",
  preload: "app/preload/preload.ts",
};

async function buildNode(): Promise<void> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: BUNDLES,
    outdir: "dist/node",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    // A sandboxed preload script must be CommonJS, and there an `import()` costs nothing until it is reached.
    format: "cjs",
    platform: "node",
    // The oldest Electron that the shell is tested in has Node 18.
    target: "node18",
    mainFields: ["module", "main"],
    external: ["electron", "better-sqlite3", "bufferutil", "utf-8-validate"],
    define: { "import.meta.dirname": "__dirname" },
    // A diagram without data files does not wait for the importers.
    plugins: [deferred(/\/block-reader\.ts$/, "readBlockFile")],
    write: false,
  });
  for (const { path, contents } of outputFiles) {
    // Another command may be loading the old file at this moment.
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

async function buildRenderer(): Promise<void> {
  process.env.NODE_ENV = "production";
  const { build } = await import("vite");
  // Built aside and swapped in, so that an app that is open keeps its files meanwhile.
  const folder = join(ROOT, "dist", "renderer");
  const outDir = `${folder}.${process.pid}`;
  await build({ configFile: join(ROOT, "app/renderer/vite.config.ts"), logLevel: "warn", build: { outDir } });
  rmSync(folder, { recursive: true, force: true });
  renameSync(outDir, folder);
}

const asked = process.argv.slice(2);
for (const part of ["node", "renderer"] as const) {
  if (asked.length > 0 && !asked.includes(part)) continue;
  const sources = fingerprint(part);
  await (part === "node" ? buildNode() : buildRenderer());
  writeFileSync(stampPath(part), sources);
}
