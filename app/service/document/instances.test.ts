import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { BALL } from "../../testing/diagrams.ts";
import { instancesIn } from "../../testing/saltus.ts";
import { Instance, statuses, useFolder } from "../testing/instance.ts";

const EDITED: Diagram = { ...BALL, name: "Edited" };

/** Leaves a saved run, a label on it, a new run and an edit. */
async function leaveWork(path: string): Promise<Instance> {
  const app = new Instance();
  await app.runToEnd(BALL);
  await app.save(path, BALL);
  await app.request("labelRun", { id: 1, name: "first" });
  await app.runToEnd(BALL);
  await app.request("edit", { diagram: EDITED });
  expect(await app.leave()).toBe(true);
  return app;
}

it("gives unsaved work to just one of two that ask at once, with its file, runs and labels", async () => {
  const path = join(useFolder(), "ball.saltus");
  await leaveWork(path);
  const apps = [new Instance(), new Instance()];
  const [[work], alsoSeen] = await Promise.all(apps.map((app) => app.request("listRecoverable")));
  expect(work).toMatchObject({ title: "ball.saltus", path, newRuns: 1 });
  expect(alsoSeen).toEqual([work]);

  const outcomes = await Promise.allSettled(apps.map((app) => app.request("recover", work)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const winner = apps[outcomes.findIndex(({ status }) => status === "fulfilled")];
  await winner.killEngine();
  const recovered = await winner.request("current");
  expect(recovered).toMatchObject({ path, diagram: EDITED, unsaved: true, runs: [{ name: "first" }, { id: 2 }] });
  expect(statuses(await winner.save(path, EDITED))).toEqual(["1 ok", "2 ok"]);
});

it("never offers the work of a living instance, even a silent one or one whose engine is being restarted", async () => {
  useFolder();
  const [living, other] = [new Instance(), new Instance()];
  await Promise.all([living.request("edit", { diagram: EDITED }), other.request("current")]);
  const restart = living.killEngine();
  for (let times = 0; times < 5; times++) expect(await other.request("listRecoverable")).toEqual([]);
  await restart;

  // As after a night in which the machine slept.
  await living.request("edit", { diagram: EDITED });
  utimesSync(join(living.folder, "heartbeat"), 0, 0);
  expect(await other.request("listRecoverable")).toEqual([]);
  const id = String(readdirSync(living.folder).find((name) => name.startsWith("document-")));
  await expect(other.request("recover", { id })).rejects.toThrow(/no longer there/);
  await expect(other.request("discardRecoverable", { id })).rejects.toThrow(/no longer there/);
  expect((await living.request("current")).diagram).toEqual(EDITED);
});

it("recovers the diagram when a power cut has ruined the new runs, and does not undo a later save", async () => {
  const path = join(useFolder(), "ball.saltus");
  const { folder } = await leaveWork(path);
  const app = new Instance();
  const [work] = await app.request("listRecoverable");
  const runs = join(folder, work.id, "runs.saltus");
  writeFileSync(runs, readFileSync(runs).fill(0, 4096));
  await app.request("open", { path });
  await app.save(path, { ...BALL, name: "Later" });

  const recovered = await app.request("recover", work);
  expect([recovered.diagram, statuses(recovered)]).toEqual([EDITED, ["1 ok"]]);
  expect(recovered.losses).toEqual([expect.stringContaining("could not be read back")]);
  expect(await app.request("save", { path, diagram: EDITED })).toBeNull();
  await app.runToEnd(BALL);
  await app.killEngine();
  expect(statuses(await app.request("current"))).toEqual(["1 ok", "3 ok"]);
});

it("leaves nothing behind once work is saved or discarded", async () => {
  const folder = useFolder();
  await leaveWork(join(folder, "ball.saltus"));
  const app = new Instance();
  const [work] = await app.request("listRecoverable");
  await app.request("discardRecoverable", work);
  expect(await app.request("listRecoverable")).toEqual([]);
  expect(await app.leave()).toBe(false);
  expect(instancesIn(folder)).toEqual([]);
});
