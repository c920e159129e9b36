import {
  chmodSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { BALL, ENDLESS } from "../../testing/diagrams.ts";
import { enginePid, limitFileSize, runSaltus } from "../../testing/saltus.ts";
import { Instance, statuses, useFolder } from "../testing/instance.ts";

const MINE: Diagram = { ...BALL, name: "Mine" };
const THEIRS: Diagram = { ...BALL, name: "Theirs" };
const KINDS = ["ball.saltus", "ball.saltus.json"];

describe("a file that is open twice", () => {
  it.each(KINDS)("keeps what the other window saved until told otherwise: %s", async (name) => {
    const path = join(useFolder(), name);
    const [mine, theirs] = [new Instance(), new Instance()];
    await mine.save(path, BALL);
    expect(await mine.request("inspectFile")).toEqual({ isChanged: false, isOpenElsewhere: false });
    await theirs.request("open", { path });
    expect(await mine.request("inspectFile")).toEqual({ isChanged: false, isOpenElsewhere: true });

    await theirs.save(path, THEIRS);
    const bytes = readFileSync(path);
    expect((await mine.request("inspectFile")).isChanged).toBe(true);
    for (const diagram of [MINE, BALL]) expect(await mine.request("save", { path, diagram })).toBeNull();
    expect(readFileSync(path).equals(bytes)).toBe(true);

    await mine.save(path, MINE, true);
    expect(await theirs.request("save", { path, diagram: THEIRS })).toBeNull();
    expect((await theirs.request("open", { path })).diagram).toEqual(MINE);
    await theirs.stop();
    expect(await mine.request("inspectFile")).toEqual({ isChanged: false, isOpenElsewhere: false });
  });

  it("collects the runs of both windows, even when one replaces the other's diagram", async () => {
    const path = join(useFolder(), "ball.saltus");
    const [mine, theirs] = [new Instance(), new Instance()];
    await mine.save(path, BALL);
    await theirs.request("open", { path });
    await mine.request("labelRun", { id: await mine.runToEnd(MINE), name: "mine" });
    await theirs.request("labelRun", { id: await theirs.runToEnd(THEIRS), name: "theirs" });
    await theirs.save(path, THEIRS);
    const { runs } = await mine.save(path, MINE, true);
    expect(runs.map(({ id, name }) => `${id} ${name}`)).toEqual(["1 theirs", "2 mine"]);
  });

  it("keeps the runs of a file that has taken its name, and deletes none of them for a namesake", async () => {
    const folder = useFolder();
    const [path, other] = [join(folder, "ball.saltus"), join(folder, "other.saltus")];
    const mine = new Instance();
    await mine.runToEnd(BALL);
    await mine.request("labelRun", { id: await mine.runToEnd(BALL), name: "mine" });
    await mine.save(path, BALL);
    await mine.request("deleteRun", { id: 1 });
    expect(runSaltus(["run", path, "--save", other]).status).toBe(0);
    renameSync(other, path);
    expect((await mine.save(path, MINE)).runs.map(({ name }) => name)).toEqual([undefined, "mine"]);
  });
});

describe("work stays open, and can be saved elsewhere,", () => {
  it.each(KINDS)("when the file is read-only: %s", async (name) => {
    const folder = useFolder();
    const path = join(folder, name);
    const app = new Instance();
    await app.save(path, BALL);
    chmodSync(path, 0o444);
    const bytes = readFileSync(path);
    await app.request("open", { path });
    await app.request("edit", { diagram: MINE });
    await expect(app.save(path, MINE)).rejects.toThrow(/read-only\. Save under another name/);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(await app.request("current")).toMatchObject({ path, diagram: MINE, unsaved: true });
    expect(await app.save(join(folder, `copy ${name}`), MINE)).toMatchObject({ unsaved: false });
  });

  it("when another program has deleted or ruined the file", async () => {
    const folder = useFolder();
    const path = join(folder, "ball.saltus");
    const app = new Instance();
    await app.runToEnd(BALL);
    await app.save(path, BALL);
    rmSync(path);
    expect((await app.request("current")).unsaved).toBe(true);
    expect(statuses(await app.save(path, BALL))).toEqual(["1 ok"]);

    await app.runToEnd(BALL);
    writeFileSync(path, "x".repeat(5000));
    await expect(app.save(path, MINE)).rejects.toThrow(/not a Saltus project/);
    expect(statuses(await app.save(join(folder, "copy.saltus"), MINE))).toEqual(["2 ok"]);
  });

  it("when there is no user folder to autosave in", async () => {
    const folder = useFolder();
    writeFileSync(join(folder, "user"), "a file in the way");
    const app = new Instance();
    await expect(app.request("edit", { diagram: MINE })).rejects.toThrow(/cannot be found/);
    await app.runToEnd(MINE);
    const saved = await app.save(join(folder, "ball.saltus"), MINE);
    expect([saved.diagram, saved.unsaved, statuses(saved)]).toEqual([MINE, false, ["1 ok"]]);
  });
});

describe.runIf(process.platform === "linux")("a full disk", () => {
  it.each(KINDS)("leaves the file as it was, and the work ready to be saved again: %s", async (name) => {
    const folder = useFolder();
    const path = join(folder, name);
    const app = new Instance();
    await app.save(path, BALL);
    await app.runToEnd(BALL);
    const bytes = readFileSync(path);
    const long = { ...BALL, layout: { notes: [{ text: "x".repeat(300_000), x: 0, y: 0 }] } };

    limitFileSize(enginePid(app.folder), statSync(path).size + 100);
    await expect(app.request("edit", { diagram: long })).rejects.toThrow(/autosave" .* disk is full/);
    for (const target of [path, join(folder, `copy ${name}`)])
      await expect(app.save(target, long)).rejects.toThrow(/disk (is|may be) full/);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(folder).sort()).toEqual([name, "user"]);
    expect(await app.request("current")).toMatchObject({ path, diagram: long, unsaved: true });

    limitFileSize(enginePid(app.folder), "unlimited");
    const saved = await app.save(path, long);
    expect([saved.unsaved, statuses(saved)]).toEqual([false, ["1 ok"]]);
    expect((await app.request("open", { path })).diagram).toEqual(long);
  });

  it("ends a run with the reason, and keeps its rows so far", async () => {
    useFolder();
    const app = new Instance();
    await app.request("current");
    limitFileSize(enginePid(app.folder), 2 ** 23);
    const id = await app.start({ ...ENDLESS, simulation: { stop: 100, outputStep: 1e-4 } });
    await expect.poll(() => app.latest(id)?.diagnostics[0]?.message).toMatch(/disk (is|may be) full/);
    const { time, values } = await app.request("readRows", { id, signals: ["ball.x"], from: 0, to: 0.01, most: 999 });
    expect(values[0][50]).toBeCloseTo(Math.cos(1000 * time[50]), 5);
  });
});

it("saves a renamed file in the format that it has", async () => {
  const folder = useFolder();
  const app = new Instance();
  await app.save(join(folder, "ball.json"), BALL);
  const path = join(folder, "ball.txt");
  copyFileSync(join(folder, "ball.json"), path);
  await app.request("open", { path });
  await app.save(path, MINE);
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(MINE);
});
