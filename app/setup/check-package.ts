/** Packs the Linux app as an installer would hold it, looks inside, and opens a project in it. */
import { strict as assert } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { listPackage } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { chromium, expect } from "@playwright/test";
import { build } from "electron-builder";
import { findElectron, sandboxFlags } from "../cli/desktop.ts";
import { WINDOW_SHOWN } from "../main/launch.ts";
import { BALL } from "../testing/diagrams.ts";
import { provideDisplay } from "../testing/display.ts";
import { makeScratchFolder, runSaltus, temporaryFilesIn } from "../testing/saltus.ts";
import { ensureBuilt, ROOT } from "./build-state.js";

const PATIENCE = { timeout: 60_000 };
/** The first Electron that has every fuse that is set, and the first whose Node is new enough for SQLite. */
const [ALL_FUSES_FROM, SQLITE_FROM] = [29, 35];

async function pack(electron: string, electronVersion: string, output: string): Promise<string> {
  const lacked = Number.parseInt(electronVersion, 10) < ALL_FUSES_FROM ? /^ *grantFileProtocol.*\n/m : "";
  const config = `${output}.yml`;
  const released = readFileSync(join(ROOT, "electron-builder.yml"), "utf8");
  const own = `electronDist: ${dirname(electron)}\nelectronVersion: ${electronVersion}\n`;
  writeFileSync(config, released.replace(lacked, "").replace("output: release", `output: ${output}`) + own);
  await build({ projectDir: ROOT, linux: ["dir"], config });
  return join(output, globSync("linux*-unpacked", { cwd: output })[0]);
}

async function inspect(app: string): Promise<void> {
  const archived = listPackage(join(app, "resources", "app.asar"), { isPack: false });
  for (const file of ["dist/node/main.cjs", "dist/renderer/index.html", "app/setup/icons/512x512.png"])
    assert(archived.includes(`/${file}`), `${file} should be in the archive.`);
  const stray = archived.filter((file) => /^\/(?!node_modules).*\.ts$|^\/node_modules\/(node|electron)\//.test(file));
  assert.deepEqual(stray, [], "Sources, and a second Node or Electron, should be left out.");

  const started = globSync("dist/node/**/*.*", { cwd: ROOT }).filter((file) => !/\/(cli|main|preload)\b/.test(file));
  const native = archived.filter((file) => file.endsWith(".node"));
  assert.match(native.join(), /better-sqlite3\/prebuilds\/linux-/);
  assert.doesNotMatch(native.join(), /darwin|win32/);
  for (const file of [...started, ...native, ...globSync("projects/**/*.{json,csv}", { cwd: ROOT })])
    assert(existsSync(join(app, "resources", "app.asar.unpacked", file)), `${file} should be unpacked.`);

  const wire = await getCurrentFuseWire(join(app, "saltus"));
  const fuses = [
    "RunAsNode",
    "EnableNodeOptionsEnvironmentVariable",
    "EnableNodeCliInspectArguments",
    "OnlyLoadAppFromAsar",
  ] as const;
  const states = fuses.map((name) => String.fromCharCode(wire[FuseV1Options[name]] ?? 0));
  assert.equal(states.join(""), "1001", `The fuses ${fuses.join(", ")} should be on, off, off and on.`);
}

/** As a double click does. The fuses shut Node's inspector, so the page is reached through Chromium's. */
async function openProject(app: string, folder: string, node?: string): Promise<void> {
  const project = join(folder, "a ball.saltus");
  writeFileSync(`${project}.json`, JSON.stringify(BALL));
  runSaltus(["run", `${project}.json`, "--save", project]);
  const display = await provideDisplay();
  assert(display, "There is no display, and Xvfb is not installed.");
  const flags = [...sandboxFlags(), "--disable-gpu", "--remote-debugging-port=0", `--user-data-dir=${folder}/profile`];
  const child = spawn(join(app, "saltus"), [...flags, pathToFileURL(project).href], {
    env: { ...process.env, ...display.env, ...temporaryFilesIn(folder), SALTUS_NODE: node },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  const closed = once(child, "close");
  try {
    // Attaching to a page that is still being set up may never end.
    await expect.poll(() => printed, PATIENCE).toContain(WINDOW_SHOWN);
    const [address] = /ws:\/\/\S+/.exec(printed) ?? assert.fail(`The app opened no port for its page: ${printed}`);
    const [page] = (await chromium.connectOverCDP(address, { ...PATIENCE, noDefaults: true })).contexts()[0].pages();
    const runs = page.getByRole("region", { name: "Runs" });
    await expect(runs).toContainText(/Run 1.*Finished/, PATIENCE);
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await expect(runs).toContainText(/Run 2\s*Finished/, PATIENCE);
  } finally {
    child.kill("SIGKILL");
    // Its engine process holds the pipe until it has ended too.
    await closed;
    display.close();
  }
}

const electron = findElectron();
if (electron === undefined || process.platform !== "linux") {
  console.log("The packed app was not checked. That needs Linux, and an Electron.");
} else {
  ensureBuilt(["node", "renderer"]);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const version = execFileSync(electron, ["-p", "process.versions.electron"], { env, encoding: "utf8" }).trim();
  const scratch = makeScratchFolder();
  try {
    const app = await pack(electron, version, join(scratch, "release"));
    await inspect(app);
    await openProject(app, scratch, Number.parseInt(version, 10) < SQLITE_FROM ? process.execPath : undefined);
    console.log(`Packed with Electron ${version}: its files and fuses are right, and it opens and runs a project.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
