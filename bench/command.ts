/** The whole process of `saltus run`: its time for a short run, and its memory while a long one goes to a project. */
import { execFileSync } from "node:child_process";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { EXAMPLES_FOLDER } from "../app/service/paths.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { makeScratchFolder, SALTUS_BIN } from "../app/testing/saltus.ts";
import { Project } from "../engine/project/project.ts";
import { type Measurement, median, timed } from "./measure.ts";
import { ball } from "./peers/workloads.ts";

/** Without the certificates, whose loading would pad both times. Without npm's folders, `node` is the machine's own. */
const ENVIRONMENT = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** A leak would end the process. Left alone, V8 lets garbage pile up to some 300 MB, which would hide a small one. */
const SMALL_HEAP = ["--max-old-space-size=96", "--max-semi-space-size=4"];

function output(node: string, args: string[]): string {
  return execFileSync(node, args, { env: ENVIRONMENT, encoding: "utf8", stdio: "pipe" });
}

function startUp(node: string): Measurement {
  const run = [SALTUS_BIN, "run", join(EXAMPLES_FOLDER, "bouncing-ball.saltus.json")];
  // In turns, so that a change in the machine's load falls on both.
  const turns = Array.from({ length: 7 }, () => [["-e", "0"], run].map((args) => timed(() => output(node, args), 1)));
  const [bare, whole] = [0, 1].map((which) => median(turns.map((turn) => turn[which])));
  return {
    name: `saltus run on the ball, started by Node ${output(node, ["-v"]).trim()}`,
    value: whole,
    unit: "ms",
    aim: Math.round(5 * bare),
    baseline: { name: "node -e 0", value: bare },
  };
}

/** The peak is in MB, of the whole process. */
function saved(impacts: number, folder: string): { peak: number; stored: string } {
  const [diagram, project, probe] = ["ball.saltus.json", `${impacts}.saltus`, "peak.cjs"].map((name) =>
    join(folder, name),
  );
  writeFileSync(diagram, JSON.stringify(ball(impacts).diagram));
  writeFileSync(probe, 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));');
  const printed = output(process.execPath, [
    ...SMALL_HEAP,
    "--require",
    probe,
    SALTUS_BIN,
    "run",
    diagram,
    "--save",
    project,
  ]);
  const { rows } = Project.reading(project, (opened) => opened.readSummary(1));
  return {
    peak: (Number(printed.trim().split("\n").at(-1)) * 1024) / 1e6,
    stored: `${rows.toLocaleString("en")} rows in ${Math.round(statSync(project).size / 1e6)} MB`,
  };
}

function streaming(folder: string): Measurement {
  const [short, long] = [90_000, 900_000].map((impacts) => saved(impacts, folder));
  return {
    name: "peak memory while saving 900,000 impacts",
    value: long.peak,
    unit: "MB",
    aim: Math.round(1.2 * short.peak),
    baseline: { name: "a tenth as many", value: short.peak },
    note: `${long.stored} against ${short.stored}`,
  };
}

export default async function command(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const folder = makeScratchFolder();
  try {
    const nodes = new Set([process.execPath, output("node", ["-p", "process.execPath"]).trim()]);
    return [...[...nodes].map(startUp), streaming(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
