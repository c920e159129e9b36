/** Kills a writer at random moments, and looks at the project after each. */
import { strict as assert } from "node:assert";
import { existsSync, rmSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Project } from "../../../engine/project/project.ts";
import { makeScratchFolder } from "../../testing/saltus.ts";
import { Dice } from "../dice.ts";
import { command, engine, type Promises, type Victim } from "./victims.ts";
import { checkWhole } from "./witness.ts";

/** Then the next project is begun, so that some kills fall while the file is being created. */
const KILLS_PER_PROJECT = 5;

export interface KillTally {
  kills: number;
  /** Those that left a journal, and so fell inside a transaction. */
  inTransaction: number;
  /** Those that came before the project had its name. */
  inCreation: number;
  /** The distinct runs that were seen and checked. */
  finishedRuns: number;
  cutRuns: number;
}

/** Throws at the first project that is not as it should be. */
export async function killWriters(seed: number, kills: number): Promise<KillTally> {
  const tally = { kills: 0, inTransaction: 0, inCreation: 0, finishedRuns: 0, cutRuns: 0 };
  while (tally.kills < kills) {
    const folder = makeScratchFolder();
    const path = join(folder, "victim.saltus");
    const promises: Promises = { saved: new Set() };
    const statuses = new Map<number, string>();
    try {
      for (let round = 0; round < KILLS_PER_PROJECT && tally.kills < kills; round++) {
        const dice = new Dice(seed, tally.kills++);
        // In turn: a run that never ends, short runs that may, and saves from the window.
        const [start, stop] = (
          [
            [command, 1e4],
            [command, 1 + dice.below(8)],
            [engine, 1 + dice.below(8)],
          ] as const
        )[tally.kills % 3];
        await killWhileWriting(folder, start(path, stop, promises), 250 * dice.uniform() ** 2);
        if (existsSync(`${path}-journal`)) tally.inTransaction++;
        if (existsSync(path)) inspect(path, promises, statuses);
        else {
          assert.equal(statuses.size + promises.saved.size, 0, "The project has gone.");
          tally.inCreation++;
        }
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
    for (const status of statuses.values()) tally[status === "ok" ? "finishedRuns" : "cutRuns"]++;
  }
  return tally;
}

/** The delay counts from the first write, to the project, its journal or the file that is going to become it. */
async function killWhileWriting(folder: string, victim: Victim, delayMs: number): Promise<void> {
  const watcher = watch(folder);
  const hasWritten = new Promise((resolve) =>
    watcher.on("change", (_, name) => /\.json$/.test(String(name)) || resolve(name)),
  );
  try {
    await Promise.race([hasWritten.then(() => sleep(delayMs)), victim.ended]);
    victim.kill();
    await victim.ended;
  } finally {
    watcher.close();
  }
}

function inspect(path: string, { saved }: Promises, statuses: Map<number, string>): void {
  Project.reading(path, (project) => {
    project.readDiagram();
    const runs = new Map(project.runIds().map((id) => [id, project.readRun(id)]));
    for (const id of saved) assert.equal(runs.get(id)?.status, "ok", `Run ${id} was said to be saved.`);
    for (const [id, run] of runs) {
      assert(run.status === "ok" || run.status === "interrupted", `Run ${id} is marked "${run.status}".`);
      assert.equal(run.status, statuses.get(id) ?? run.status, `Run ${id} has changed its status.`);
      statuses.set(id, run.status);
      checkWhole(project, run);
    }
  });
}
