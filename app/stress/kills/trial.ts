/** Kills a writer at random moments, and looks at the project after each. */
import { strict as assert } from "node:assert";
import { existsSync, rmSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Project } from "../../../engine/project/project.ts";
import { makeScratchFolder } from "../../testing/saltus.ts";
import { Dice } from "../dice.ts";
import { command, engine, type Promises, type Victim } from "./victims.ts";
import { checkWhole } from "./witness.ts";

/** Then the next project is begun, so that some kills fall while the file is being created. */
const KILLS_PER_PROJECT = 10;
const LONGEST_DELAY_MS = 15;

/** In turn: short runs, saves from the window, and a run that never ends. `turns` is the most that each may take. */
const WRITERS = [
  { start: command, stop: 3, turns: 24 },
  { start: engine, stop: 3, turns: 5 },
  { start: command, stop: 1e4, turns: 8 },
];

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
    const journalTime = (): number | undefined => statSync(`${path}-journal`, { throwIfNoEntry: false })?.mtimeMs;
    const promises: Promises = { saved: new Set() };
    const statuses = new Map<number, string>();
    try {
      for (let round = 0; round < KILLS_PER_PROJECT && tally.kills < kills; round++) {
        const dice = new Dice(seed, tally.kills);
        const { start, stop, turns } = WRITERS[tally.kills++ % WRITERS.length];
        const earlier = journalTime();
        const turn = round === 0 ? 1 : 1 + dice.below(turns);
        await killWhileWriting(folder, start(path, stop, promises), turn, LONGEST_DELAY_MS * dice.uniform());
        if ((journalTime() ?? earlier) !== earlier) tally.inTransaction++;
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

/**
 * A turn is a journal or a new file that appears or goes. Counting those, and not only time, spreads the kills over
 * the same stretches of work on a busy machine as on an idle one.
 */
async function killWhileWriting(folder: string, victim: Victim, turn: number, delayMs: number): Promise<void> {
  const watcher = watch(folder);
  let turns = 0;
  const isDue = new Promise((resolve) =>
    watcher.on("change", (change, name) => {
      if (change === "rename" && /(-journal|\.tmp)$/.test(String(name)) && ++turns === turn) resolve(name);
    }),
  );
  try {
    await Promise.race([isDue.then(() => sleep(delayMs)), victim.ended]);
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
