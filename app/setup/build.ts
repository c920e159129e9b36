/** Builds dist/. Arguments name the parts to build: `node`, `renderer`, `api`, or by default all. */
import { execFileSync } from "node:child_process";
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

/** The entry of the API, and every file whose types it gives out. */
const DECLARED = [
  "app/api/index.ts",
  "app/api/error.ts",
  "app/api/types.ts",
  "engine/diagnostic.ts",
  "engine/diagram/diagram.ts",
];

async function bundle(entryPoints: Record<string, string>, outdir: string): Promise<void> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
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

async function buildApi(): Promise<void> {
  await bundle({ index: "app/api/index.ts", reader: "app/api/reader-process.ts" }, "dist/api");
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  const flags = "--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --module nodenext";
  const folders = ["--rootDir", ".", "--outDir", "dist/api/types"];
  execFileSync(process.execPath, [tsc, ...flags.split(" "), ...folders, ...DECLARED], { cwd: ROOT, stdio: "inherit" });
  const { library } = await import("../../blocks/index.ts");
  const { diagramSchema } = await import("../../engine/diagram/json-schema.ts");
  writeFileSync(join(ROOT, "dist", "api", "diagram.schema.json"), JSON.stringify(diagramSchema(library), null, 1));
}

const BUILDERS = { node: () => bundle(BUNDLES, "dist/node"), renderer: buildRenderer, api: buildApi };

const asked = process.argv.slice(2);
for (const part of ["node", "renderer", "api"] as const) {
  if (asked.length > 0 && !asked.includes(part)) continue;
  const sources = fingerprint(part);
  await BUILDERS[part]();
  writeFileSync(stampPath(part), sources);
}
