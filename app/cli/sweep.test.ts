import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterAll, expect, test } from "vitest";
import { Project } from "../../engine/project/project.ts";
import { inOrder } from "../../engine/sweep/table.ts";
import { swept } from "../../engine/sweep/testing/swept.ts";
import { BALL } from "../testing/diagrams.ts";
import { makeScratchFolder, runSaltus, SALTUS_BIN } from "../testing/saltus.ts";

const folder = makeScratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));
const file = join(folder, "ball.saltus.json");
writeFileSync(
  file,
  JSON.stringify({ ...BALL, layout: { sweep: { vary: { h: "1..2:2" }, outcomes: ["firstImpact"] } } }),
);

test("options replace parts of the diagram's sweep, and JSON and CSV keep failed points", () => {
  const csv = join(folder, "points.csv");
  const { status, stdout } = runSaltus([
    "sweep",
    file,
    "--vary",
    "h=-1,5",
    "--set",
    "ball.g=40",
    "--bifurcation",
    "--set",
    "simulation.stop=1.1",
    "--csv",
    csv,
    "--json",
  ]);
  expect(status).toBe(0);
  const about = (value: number): unknown => expect.closeTo(value, 6);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "ok",
    failed: 1,
    points: [
      { status: "error", parameters: { h: -1 }, diagnostics: [{ block: "hit" }] },
      { status: "ok", parameters: { h: 5 }, outcomes: { firstImpact: about(0.5) }, impacts: [about(20), about(10)] },
    ],
    spread: { firstImpact: { count: 1, mean: about(0.5) } },
    diagnostics: [{ severity: "warning" }],
  });
  const rows = readFileSync(csv, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows[0]).toEqual(["point", "h", "firstImpact", "impact speed", "status", "message"]);
  expect(rows.slice(1).map((row) => [row[0], Math.round(Number(row[3])), row[4]])).toEqual([
    ["0", 0, "error"],
    ["1", 20, "ok"],
    ["1", 10, "ok"],
  ]);
});

test.each([
  [["--vary", "h=-1,-2"], 1, /2 of 2 points failed/],
  [["--seed", "3"], 1, /need a random parameter/],
  [["--resume", "--vary", "h=1"], 2, /cannot be used with/],
])("%j fails", (args, status, message) => {
  expect(runSaltus(["sweep", file, ...args])).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("a sweep that is killed, and then stopped, carries on to the points of one that was left alone", {
  timeout: 180_000,
}, async () => {
  const path = join(folder, "killed.saltus");
  const setup = { vary: { h: "normal(4,0.2)" }, samples: 2500, seed: 7, outcomes: ["rms(ball.x)"] };
  const command = [
    "sweep",
    file,
    "--vary",
    `h=${setup.vary.h}`,
    "--samples",
    "2500",
    "--seed",
    "7",
    "--outcome",
    "rms(ball.x)",
    "--save",
    path,
  ];
  const runs = () =>
    existsSync(path) ? Project.reading(path, (project) => project.runIds().map((id) => project.readSummary(id))) : [];
  const done = (): number => runs()[0]?.sweep?.done ?? 0;
  async function interrupt(signal: NodeJS.Signals): Promise<void> {
    const before = done();
    const child = spawn(process.execPath, [SALTUS_BIN, ...command, "--workers", "1"], { stdio: "ignore" });
    await expect.poll(done, { interval: 20 }).toBeGreaterThan(before);
    child.kill(signal);
    await once(child, "exit");
  }

  await interrupt("SIGKILL");
  expect(runs()).toMatchObject([{ status: "interrupted", sweep: { count: 2500 } }]);
  // The same command finds it.
  await interrupt("SIGINT");
  expect(runs()).toMatchObject([{ status: "cancelled" }]);
  const kept = Project.reading(path, (project) => project.readWholeSweep(1).points);
  expect(runSaltus(["sweep", path, "--resume", "--workers", "2"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`has ${kept.length} of 2500 points`),
  });
  const { points } = Project.reading(path, (project) => project.readWholeSweep(1));
  expect(runs()).toMatchObject([{ status: "ok", sweep: { done: 2500, failed: 0 } }]);
  expect(points.slice(0, kept.length)).toEqual(kept);
  expect(inOrder(points).map(({ index }) => index)).toEqual([...Array(2500).keys()]);
  expect(inOrder(points).slice(0, 300)).toEqual(await swept(BALL, { ...setup, samples: 300 }));

  const database = new Sqlite(path);
  database.exec("DELETE FROM run_parts WHERE part = 'points 1'");
  database.close();
  expect(runSaltus(["sweep", path, "--resume"]).stderr).toMatch(/damaged: points of sweep 1 are missing/);
});
