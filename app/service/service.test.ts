import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it, vi } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { Method } from "../protocol/protocol.ts";
import { BALL, ENDLESS } from "../testing/diagrams.ts";
import { runSaltus } from "../testing/saltus.ts";
import { Supervisor } from "./supervisor.ts";
import { Instance, statuses, useFolder } from "./testing/instance.ts";

const RENAMED: Diagram = { ...BALL, name: "Renamed" };

let engine: Instance;
let folder: string;
let path: string;

beforeEach(() => {
  folder = join(useFolder(), "files");
  mkdirSync(folder);
  path = join(folder, "ball.saltus");
  engine = new Instance();
});

describe("runs", () => {
  it("are stored with both sides of the impact", async () => {
    const id = await engine.runToEnd(BALL);
    const range = { id, from: 0, to: Infinity };
    const { time, values } = await engine.request("readSeries", { ...range, signals: ["ball.v"], buckets: 10_000 });
    const events = await engine.request("readEvents", { ...range, limit: 10, kinds: ["impact"] });
    expect(events).toMatchObject([{ block: "hit", t: expect.closeTo(1, 7) }]);
    expect([...values[0].filter((_, row) => time[row] === events[0].t)]).toEqual([
      expect.closeTo(-10, 6),
      expect.closeTo(5, 6),
    ]);
    expect((await engine.request("readRun", { id })).diagram).toEqual(BALL);
  });

  it("leave the engine free to answer, go one at a time, and keep their rows when cancelled", async () => {
    const id = await engine.startEndlessRun();
    expect(await engine.request("check", { diagram: BALL })).toEqual([]);
    await expect(engine.request("startRun", { diagram: BALL })).rejects.toThrow(/already going/);
    await engine.request("cancelRun", { id });
    expect(engine.latest(id)?.status).toBe("cancelled");
    expect((await engine.request("readRun", { id })).rows).toBeGreaterThan(1);
    await engine.runToEnd(BALL);
  });

  it("do not start from inside an obstacle", async () => {
    const refused = engine.request("startRun", { diagram: { ...BALL, parameters: { h: -1 } } });
    await expect(refused).rejects.toMatchObject({ diagnostics: [{ block: "hit" }] });
    expect(await engine.request("current")).toMatchObject({ runs: [], unsaved: false });
  });

  it("end with their document", async () => {
    await engine.startEndlessRun();
    expect(await engine.request("create")).toMatchObject({ runs: [], unsaved: false });
    expect(await engine.runToEnd(BALL)).toBe(1);
  });
});

describe("saving", () => {
  it("carries runs into one file that opens from another folder", async () => {
    await engine.runToEnd(BALL);
    expect((await engine.request("current")).unsaved).toBe(true);
    expect(await engine.save(path, RENAMED)).toMatchObject({ path, unsaved: false });
    expect(readdirSync(folder)).toEqual(["ball.saltus"]);
    await engine.request("create");
    mkdirSync(join(folder, "sent"));
    renameSync(path, join(folder, "sent", "ball.saltus"));
    const opened = await engine.request("open", { path: join(folder, "sent", "ball.saltus") });
    expect([opened.diagram, statuses(opened)]).toEqual([RENAMED, ["1 ok"]]);
  });

  it("is the only thing that changes the open file", async () => {
    await engine.runToEnd(BALL);
    await engine.save(path, BALL);
    const before = readFileSync(path);
    await engine.request("edit", { diagram: RENAMED });
    await engine.runToEnd(BALL);
    await engine.request("deleteRun", { id: 1 });
    const copy = await engine.save(join(folder, "copy.saltus"), RENAMED);
    expect(statuses(copy)).toEqual(["2 ok"]);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("keeps a run that another process added meanwhile", async () => {
    await engine.runToEnd(BALL);
    await engine.save(path, BALL);
    await engine.runToEnd(BALL);
    await engine.request("deleteRun", { id: 1 });
    expect(runSaltus(["run", path, "--save", path]).status).toBe(0);
    expect(statuses(await engine.save(path, BALL))).toEqual(["2 ok", "3 ok"]);
  });

  it("during a run leaves that run for the next save", async () => {
    const id = await engine.startEndlessRun();
    expect((await engine.save(path, ENDLESS)).unsaved).toBe(true);
    await engine.request("cancelRun", { id });
    await engine.save(path, ENDLESS);
    expect(statuses(await engine.request("open", { path }))).toEqual(["1 cancelled"]);
  });

  it("keeps a diagram with unknown blocks whole, as a project and as text", async () => {
    const diagram = {
      ...BALL,
      blocks: { ...BALL.blocks, odd: { type: "from-the-future", params: { a: [1, { b: null }] } } },
    };
    for (const target of [path, `${path}.json`]) {
      await engine.save(target, diagram);
      expect(await engine.request("open", { path: target })).toMatchObject({ diagram, unsaved: false });
    }
  });

  it("loses nothing when a file is refused", async () => {
    await engine.runToEnd(BALL);
    await engine.request("edit", { diagram: RENAMED });
    writeFileSync(path, "a letter");
    await expect(engine.request("open", { path })).rejects.toThrow(/not a Saltus project/);
    await expect(engine.save(path, BALL)).rejects.toThrow(/not a Saltus project/);
    await expect(engine.save(join(folder, "no", "a.saltus"), BALL)).rejects.toThrow(/cannot be found/);
    const current = await engine.request("current");
    expect([current.diagram, current.unsaved, statuses(current)]).toEqual([RENAMED, true, ["1 ok"]]);
    expect(readFileSync(path, "utf8")).toBe("a letter");
  });
});

describe("the supervisor", () => {
  it("brings a killed engine back with its edits and runs, and the cut run marked", async () => {
    await engine.runToEnd(BALL);
    await engine.save(path, BALL);
    await engine.request("edit", { diagram: RENAMED });
    const id = await engine.startEndlessRun();
    await engine.killEngine();
    const current = await engine.request("current");
    expect(current).toMatchObject({ path, diagram: RENAMED, unsaved: true });
    expect(statuses(current)).toEqual(["1 ok", "2 interrupted"]);
    const series = await engine.request("readSeries", { id, signals: ["ball.x"], from: 0, to: 1, buckets: 10 });
    expect(series.values[0][1]).toBeCloseTo(Math.cos(1000), 3);
    expect(await engine.runToEnd(BALL)).toBe(3);
  });

  it("answers with an error when the engine cannot start, and removes its files when stopped", async () => {
    vi.stubEnv("SALTUS_NODE", join(folder, "no-node"));
    const broken = new Supervisor();
    await expect(broken.request("current")).rejects.toThrow(/could not start/);
    await broken.stop();
    expect(existsSync(broken.folder)).toBe(false);
  });
});

describe("other requests", () => {
  it("list and open the examples, and nothing else by that route", async () => {
    const [first] = await engine.request("listExamples");
    expect(await engine.request("openExample", first)).toMatchObject({ diagram: { name: first.name }, unsaved: false });
    await expect(engine.request("openExample", { id: `../projects/${first.id}` })).rejects.toThrow(/no example/);
  });

  it("list a folder's diagrams and folders", async () => {
    await engine.save(path, BALL);
    copyFileSync(path, join(folder, "notes.txt"));
    mkdirSync(join(folder, "more"));
    expect((await engine.request("listFolder", {})).entries.map(({ name }) => name)).toEqual(["more", "ball.saltus"]);
  });

  it("are refused when malformed", async () => {
    await expect(engine.request("constructor" as Method)).rejects.toThrow(/no request "constructor"/);
    await expect(engine.request("readRun", { id: Number.NaN })).rejects.toThrow(/wrong "id"/);
    await expect(engine.request("readRun", { id: 7 })).rejects.toThrow(/no run 7/);
  });
});
