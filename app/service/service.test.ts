import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { Method, Notice, RunSummary } from "../protocol/protocol.ts";
import { BALL, ENDLESS } from "../testing/diagrams.ts";
import { makeScratchFolder, runSaltus } from "../testing/saltus.ts";
import { Supervisor } from "./supervisor.ts";

const RENAMED: Diagram = { ...BALL, name: "Renamed" };

let engine: Supervisor;
let notices: Notice[];
let folder: string;
let path: string;

beforeEach(() => {
  engine = new Supervisor();
  notices = [];
  engine.onNotice((notice) => notices.push(notice));
  folder = makeScratchFolder();
  path = join(folder, "ball.saltus");
});

afterEach(async () => {
  await engine.stop();
  rmSync(folder, { recursive: true });
});

function latest(id: number): RunSummary | undefined {
  return notices
    .flatMap((notice) => (notice.notice === "runChanged" && notice.run.id === id ? [notice.run] : []))
    .at(-1);
}

async function runToEnd(diagram: Diagram): Promise<number> {
  notices.length = 0;
  const { id } = await engine.request("startRun", { diagram });
  await expect.poll(() => latest(id)?.status).toBe("ok");
  return id;
}

async function startEndlessRun(): Promise<number> {
  notices.length = 0;
  const { id } = await engine.request("startRun", { diagram: ENDLESS });
  await expect.poll(() => latest(id)?.rows ?? 0).toBeGreaterThan(1);
  return id;
}

async function killEngine(): Promise<void> {
  notices.length = 0;
  process.kill(Number(readFileSync(join(engine.folder, "engine.pid"), "utf8")), "SIGKILL");
  await expect
    .poll(() => notices.flatMap((notice) => (notice.notice === "engine" ? [notice.state] : [])))
    .toEqual(["down", "up"]);
}

const statuses = ({ runs }: { runs: RunSummary[] }) => runs.map(({ id, status }) => `${id} ${status}`);

describe("runs", () => {
  it("are stored with both sides of the impact", async () => {
    const id = await runToEnd(BALL);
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
    const id = await startEndlessRun();
    expect(await engine.request("check", { diagram: BALL })).toEqual([]);
    await expect(engine.request("startRun", { diagram: BALL })).rejects.toThrow(/already going/);
    await engine.request("cancelRun", { id });
    expect(latest(id)?.status).toBe("cancelled");
    expect((await engine.request("readRun", { id })).rows).toBeGreaterThan(1);
    await runToEnd(BALL);
  });

  it("do not start from inside an obstacle", async () => {
    const refused = engine.request("startRun", { diagram: { ...BALL, parameters: { h: -1 } } });
    await expect(refused).rejects.toMatchObject({ diagnostics: [{ block: "hit" }] });
    expect(await engine.request("current")).toMatchObject({ runs: [], unsaved: false });
  });

  it("end with their document", async () => {
    await startEndlessRun();
    expect(await engine.request("create")).toMatchObject({ runs: [], unsaved: false });
    expect(await runToEnd(BALL)).toBe(1);
  });
});

describe("saving", () => {
  it("carries runs into one file that opens from another folder", async () => {
    await runToEnd(BALL);
    expect((await engine.request("current")).unsaved).toBe(true);
    expect(await engine.request("save", { path, diagram: RENAMED })).toMatchObject({ path, unsaved: false });
    expect(readdirSync(folder)).toEqual(["ball.saltus"]);
    await engine.request("create");
    mkdirSync(join(folder, "sent"));
    renameSync(path, join(folder, "sent", "ball.saltus"));
    const opened = await engine.request("open", { path: join(folder, "sent", "ball.saltus") });
    expect([opened.diagram, statuses(opened)]).toEqual([RENAMED, ["1 ok"]]);
  });

  it("is the only thing that changes the open file", async () => {
    await runToEnd(BALL);
    await engine.request("save", { path, diagram: BALL });
    const before = readFileSync(path);
    await engine.request("edit", { diagram: RENAMED });
    await runToEnd(BALL);
    await engine.request("deleteRun", { id: 1 });
    const copy = await engine.request("save", { path: join(folder, "copy.saltus"), diagram: RENAMED });
    expect(statuses(copy)).toEqual(["2 ok"]);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("keeps a run that another process added meanwhile", async () => {
    await runToEnd(BALL);
    await engine.request("save", { path, diagram: BALL });
    await runToEnd(BALL);
    await engine.request("deleteRun", { id: 1 });
    expect(runSaltus(["run", path, "--save", path]).status).toBe(0);
    expect(statuses(await engine.request("save", { path, diagram: BALL }))).toEqual(["2 ok", "3 ok"]);
  });

  it("during a run leaves that run for the next save", async () => {
    const id = await startEndlessRun();
    expect((await engine.request("save", { path, diagram: ENDLESS })).unsaved).toBe(true);
    await engine.request("cancelRun", { id });
    await engine.request("save", { path, diagram: ENDLESS });
    expect(statuses(await engine.request("open", { path }))).toEqual(["1 cancelled"]);
  });

  it("keeps a diagram with unknown blocks whole, as a project and as text", async () => {
    const diagram = {
      ...BALL,
      blocks: { ...BALL.blocks, odd: { type: "from-the-future", params: { a: [1, { b: null }] } } },
    };
    for (const target of [path, `${path}.json`]) {
      await engine.request("save", { path: target, diagram });
      expect(await engine.request("open", { path: target })).toMatchObject({ diagram, unsaved: false });
    }
  });

  it("loses nothing when a file is refused", async () => {
    await runToEnd(BALL);
    await engine.request("edit", { diagram: RENAMED });
    writeFileSync(path, "a letter");
    await expect(engine.request("open", { path })).rejects.toThrow(/not a Saltus project/);
    await expect(engine.request("save", { path, diagram: BALL })).rejects.toThrow(/not a Saltus project/);
    await expect(engine.request("save", { path: join(folder, "no", "a.saltus"), diagram: BALL })).rejects.toThrow(
      /cannot be found/,
    );
    const current = await engine.request("current");
    expect([current.diagram, current.unsaved, statuses(current)]).toEqual([RENAMED, true, ["1 ok"]]);
    expect(readFileSync(path, "utf8")).toBe("a letter");
  });
});

describe("the supervisor", () => {
  it("brings a killed engine back with its edits and runs, and the cut run marked", async () => {
    await runToEnd(BALL);
    await engine.request("save", { path, diagram: BALL });
    await engine.request("edit", { diagram: RENAMED });
    const id = await startEndlessRun();
    await killEngine();
    const current = await engine.request("current");
    expect(current).toMatchObject({ path, diagram: RENAMED, unsaved: true });
    expect(statuses(current)).toEqual(["1 ok", "2 interrupted"]);
    const series = await engine.request("readSeries", { id, signals: ["ball.x"], from: 0, to: 1, buckets: 10 });
    expect(series.values[0][1]).toBeCloseTo(Math.cos(1000), 3);
    expect(await runToEnd(BALL)).toBe(3);
  });

  it("answers with an error when the engine cannot start, and removes its files when stopped", async () => {
    vi.stubEnv("SALTUS_NODE", join(folder, "no-node"));
    const broken = new Supervisor();
    await expect(broken.request("current")).rejects.toThrow(/could not start/);
    await broken.stop();
    vi.unstubAllEnvs();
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
    await engine.request("save", { path, diagram: BALL });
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
