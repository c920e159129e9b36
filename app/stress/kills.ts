/** `npm run kills -- [--seed N] [--kills N]` */
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { ensureBuilt } from "../setup/build-state.js";
import { makeScratchFolder } from "../testing/saltus.ts";
import { killWriters } from "./kills/trial.ts";

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, kills: { type: "string", default: "100" } },
});

ensureBuilt(["node"]);
const home = makeScratchFolder();
process.env.SALTUS_HOME = home;
try {
  const { kills, inTransaction, inCreation, finishedRuns, cutRuns } = await killWriters(+values.seed, +values.kills);
  console.log(`${kills} kills: ${inTransaction} inside a transaction, ${inCreation} before the project existed.`);
  console.log(
    `The project always opened. ${finishedRuns} finished runs were whole; ${cutRuns} cut runs were marked, and whole so far.`,
  );
} finally {
  rmSync(home, { recursive: true, force: true });
}
