import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { Project } from "../../engine/project/project.ts";
import { BALL, ENDLESS } from "../testing/diagrams.ts";
import { runSaltus } from "../testing/saltus.ts";
import { Instance, useFolder } from "./testing/instance.ts";

/** x = cos(1000 t), in 20,001 rows and so in five chunks. */
const WAVE: Diagram = { ...ENDLESS, simulation: { stop: 0.4, outputStep: 2e-5 } };

describe("a stored run", () => {
  it("is measured and exported across its chunks", async () => {
    const folder = useFolder();
    const app = new Instance();
    const id = await app.runToEnd(WAVE);
    const [from, to] = [0.05001, 0.35001];
    const query = { id, signals: ["ball.x"], from, to };

    const [statistics] = await app.request("readStatistics", query);
    expect(statistics.duration).toBeCloseTo(to - from, 12);
    expect(statistics.mean).toBeCloseTo((Math.sin(1000 * to) - Math.sin(1000 * from)) / (1000 * (to - from)), 5);
    const { resolution, amplitudes } = await app.request("readSpectrum", { ...query, to: Infinity });
    const peak = (amplitudes[0].indexOf(Math.max(...amplitudes[0])) + 1) * resolution;
    expect(Math.abs(peak - 1000 / (2 * Math.PI))).toBeLessThan(resolution);
    // The fewest of these come from the summaries.
    for (const most of [20, 1000, 20_000]) {
      const { time, values, stride } = await app.request("readRows", { ...query, most });
      expect([time[0] <= from, Number(time.at(-1)) >= to, time.length <= most + 1]).toEqual([true, true, true]);
      expect(time[2] - time[1]).toBeCloseTo(2e-5 * stride, 12);
      expect(Math.max(...time.map((t, row) => Math.abs(values[0][row] - Math.cos(1000 * t))))).toBeLessThan(1e-4);
    }

    await app.request("exportRun", { ...query, format: "csv", path: join(folder, "wave.csv") });
    const [header, ...lines] = readFileSync(join(folder, "wave.csv"), "utf8").trim().split("\n");
    expect([header, lines.length]).toEqual(["time,ball.x", 20_001]);
    await app.request("exportRun", { ...query, format: "mat", path: join(folder, "wave.mat") });
    const column = Float64Array.from(lines, (line) => Number(line.split(",")[1]));
    expect(readFileSync(join(folder, "wave.mat")).includes(Buffer.from(column.buffer))).toBe(true);
  });

  it("can be measured while it grows", async () => {
    useFolder();
    const app = new Instance();
    const id = await app.startEndlessRun();
    for (let times = 0; times < 20; times++) {
      const [{ max }] = await app.request("readStatistics", { id, signals: ["ball.x"], from: 0, to: Infinity });
      expect(max).toBeCloseTo(1, 3);
    }
  });

  it("gives its events in pages", async () => {
    useFolder();
    const app = new Instance();
    // The ball strikes at t = 1, 2, 2.5 and 2.75.
    const id = await app.runToEnd({ ...BALL, simulation: { stop: 2.8 } });
    const query = { id, from: 0, to: Infinity, kinds: ["impact" as const] };
    expect(await app.request("countEvents", query)).toBe(4);
    const page = await app.request("readEvents", { ...query, offset: 1, limit: 2 });
    expect(page.map(({ t }) => t)).toEqual([expect.closeTo(2, 6), expect.closeTo(2.5, 6)]);
  });

  it("keeps its label out of the file until Save, after which the command shows it", async () => {
    const folder = useFolder();
    const [path, copy] = [join(folder, "ball.saltus"), join(folder, "copy.saltus")];
    const app = new Instance();
    const id = await app.runToEnd(BALL);
    await app.request("labelRun", { id, name: "soft", pinned: true });
    await app.save(path, BALL);
    expect(await app.request("labelRun", { id, name: "hard" })).toMatchObject({ name: "hard", pinned: true });
    expect((await app.request("current")).unsaved).toBe(true);
    await app.save(copy, BALL);
    expect(runSaltus(["runs", path]).stdout).toContain("soft (pinned)");
    expect(JSON.parse(runSaltus(["runs", copy, "--json"]).stdout).runs).toMatchObject([{ name: "hard" }]);
    await app.request("labelRun", { id, name: "", pinned: false });
    const [plain] = (await app.save(copy, BALL)).runs;
    expect([plain.name, plain.pinned]).toEqual([undefined, false]);
  });
});

it("exports bytes, but never over a diagram", async () => {
  const folder = useFolder();
  const app = new Instance();
  const bytes = Uint8Array.of(0, 255, 36);
  await app.request("writeFile", { path: join(folder, "a.png"), bytes });
  expect([...readFileSync(join(folder, "a.png"))]).toEqual([...bytes]);
  await expect(app.request("writeFile", { path: join(folder, "a.saltus"), bytes })).rejects.toThrow(/diagram/);
  await expect(app.request("writeFile", { path: join(folder, "no", "a.png"), bytes })).rejects.toThrow(/be found/);
  expect(readdirSync(folder).sort()).toEqual(["a.png", "user"]);
});

describe("a preview", () => {
  it("follows each change of a value, an expression or a block, and stores nothing", async () => {
    useFolder();
    const app = new Instance();
    const impactOf = async (changes: Partial<Diagram>): Promise<number | undefined> =>
      (await app.request("preview", { diagram: { ...BALL, ...changes }, buckets: 50 }))?.events[0].t;
    // It falls for √(2 h / g).
    expect(await impactOf({})).toBeCloseTo(1, 7);
    expect(await impactOf({ parameters: { h: 1.25 } })).toBeCloseTo(0.5, 7);
    expect(await impactOf({ parameters: { h: "2 * half", half: 0.1 } })).toBeCloseTo(0.2, 7);
    expect(await impactOf({ parameters: { h: "2 * half", half: 0.4 } })).toBeCloseTo(0.4, 7);
    const heavy = { type: "mass", params: { m: 2, x0: "h", g: 40 } };
    expect(await impactOf({ blocks: { ...BALL.blocks, ball: heavy } })).toBeCloseTo(0.5, 7);
    expect(await app.request("current")).toMatchObject({ runs: [], unsaved: false });
  });

  it("keeps peaks, reports a bad value, and gives way to a newer one", async () => {
    useFolder();
    const app = new Instance();
    const preview = (diagram: Diagram) => app.request("preview", { diagram, signals: ["ball.v"], buckets: 3 });
    const [endless, skipped, newest] = await Promise.all([ENDLESS, WAVE, BALL].map(preview));
    expect([endless, skipped]).toEqual([null, null]);
    expect(newest?.series.time.length).toBeLessThanOrEqual(12);
    expect(Math.min(...(newest?.series.values[0] ?? []))).toBeCloseTo(-10, 6);
    expect((await preview({ ...BALL, parameters: { h: -1 } }))?.diagnostics).toMatchObject([{ block: "hit" }]);
    await expect(preview({ ...BALL, parameters: {} })).rejects.toThrow(/"h"/);
  });
});

it("stops a run that is still compiling", async () => {
  useFolder();
  const app = new Instance();
  const blocks = Object.fromEntries(
    Array.from({ length: 5000 }, (_, index) => [`m${index}`, { type: "mass", params: { m: 1 } }]),
  );
  const stopped = expect(app.start({ saltus: 1, blocks, wires: [] })).rejects.toMatchObject({
    diagnostics: [{ severity: "warning", message: expect.stringContaining("stopped before it began") }],
  });
  await app.request("cancelRun", {});
  await stopped;
  expect(await app.runToEnd(BALL)).toBe(1);
});

it("records the animation's signals for a project, without printing them", () => {
  const folder = useFolder();
  const [file, project] = [join(folder, "a.saltus.json"), join(folder, "a.saltus")];
  const blocks = { ...BALL.blocks, floor: { type: "motion", params: { x: "0.1 * sin(t)" } } };
  writeFileSync(file, JSON.stringify({ ...BALL, blocks }));
  const printed = (...more: string[]): string[] =>
    Object.keys(JSON.parse(runSaltus(["run", file, "--json", ...more]).stdout).signals);
  const usual = printed();
  expect(printed("--save", project)).toEqual(usual);
  const stored = Project.reading(project, (opened) => opened.readRun(1).signals.map(({ name }) => name));
  expect([stored.slice(0, usual.length), stored.length > usual.length]).toEqual([usual, true]);
});
