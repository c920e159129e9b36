import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { BALL, ENDLESS } from "../testing/diagrams.ts";
import { makeScratchFolder, runSaltus, SALTUS_BIN } from "../testing/saltus.ts";
import { readProject } from "./load.ts";

const FILE = "ball.saltus.json";
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

let folder: string;

beforeEach(() => {
  folder = makeScratchFolder();
  write(BALL);
});
afterEach(() => rmSync(folder, { recursive: true }));

const write = (diagram: Diagram) => writeFileSync(join(folder, FILE), JSON.stringify(diagram));
const saltus = (...args: string[]) => runSaltus(args, folder);

function json(...args: string[]): Record<string, unknown> {
  const { status, stdout } = saltus(...args, "--json");
  return { exit: status, ...JSON.parse(stdout) };
}

describe("saltus run", () => {
  it("answers --at in the order asked, and writes no file", () => {
    expect(json("run", FILE, "--at", "1.5,0.5,0,0.5", "--signals", "ball.x")).toMatchObject({
      exit: 0,
      status: "ok",
      time: [1.5, 0.5, 0, 0.5],
      signals: { "ball.x": near(1.25, 3.75, 5, 3.75) },
      events: [{ t: near(1)[0], block: "hit", kind: "impact" }],
    });
    expect(readdirSync(folder)).toEqual([FILE]);
  });

  it("saves a run with the values that --set gave it, beside the diagram as it was", async () => {
    const set = ["--set", "h=20", "--set", "ball.g=h / 10", "--set", "simulation.stop=2"];
    expect(json("run", FILE, ...set, "--at", "2", "--save", "a.saltus")).toMatchObject({
      signals: { "ball.x": near(16) },
      run: 1,
    });
    expect(saltus("run", "a.saltus", "--save", "a.saltus").status).toBe(0);
    expect(json("runs", "a.saltus")).toMatchObject({ exit: 0, runs: [1, 2].map((id) => ({ id, status: "ok" })) });
    const [kept, used] = await readProject(join(folder, "a.saltus"), (project) => [
      project.readDiagram(),
      project.readRun(1).diagram,
    ]);
    expect(kept).toEqual(BALL);
    expect(used).toMatchObject({
      parameters: { h: 20 },
      blocks: { ball: { params: { g: "h / 10" } } },
      simulation: { stop: 2 },
    });
  });

  it("writes CSV in which a name is never a formula", () => {
    write({ saltus: 1, blocks: { "=1+1": { type: "constant", params: { value: -2 } } }, wires: [] });
    const args = ["run", FILE, "--signals", "=1+1.y", "--at", "0,1", "--csv"];
    expect(saltus(...args).stdout).toBe("time,'=1+1.y\n0,-2\n1,-2\n");
    saltus(...args, "out.csv");
    expect(readFileSync(join(folder, "out.csv"), "utf8")).toBe("time,'=1+1.y\n0,-2\n1,-2\n");
  });

  it("tells people the extremes and the events, with no escape code from the file", () => {
    write({ ...BALL, name: "Ball\x1b[2J" });
    const { stdout } = saltus("run", FILE);
    expect(stdout).toMatch(/ball\.v +m\/s +\S+ +-10 +5\n/);
    expect(stdout).toMatch(/hit +impact +1 +1 +1\n/);
    expect(stdout).not.toContain("\x1b");
  });

  it.each([
    [["--signals", "ball.xx", "--save", "a.saltus"], /Did you mean "ball.x"/],
    [["--set", "hh=1"], /Did you mean "h"/],
    [["--set", "bal.m=1"], /Did you mean "ball"/],
    [["--set", "ball.xo=1"], /xo/],
    [["--set", "simulation.stop=-1"], /above 0/],
    [["--at", "7"], /stops at 1.5 s/],
    [["--save", FILE], /holds no runs/],
    [["--csv", FILE], /nothing is exported/],
  ])("refuses %j, and touches no file", (args, message) => {
    expect(json("run", FILE, ...args)).toMatchObject({
      exit: 1,
      status: "error",
      diagnostics: [{ message: expect.stringMatching(message) }],
    });
    expect([readdirSync(folder), readFileSync(join(folder, FILE), "utf8")]).toEqual([[FILE], JSON.stringify(BALL)]);
  });
});

describe("a run that is saved while it is ended from outside", () => {
  async function startEndless(): Promise<ChildProcess> {
    saltus("run", FILE, "--save", "a.saltus");
    write(ENDLESS);
    const child = spawn(process.execPath, [SALTUS_BIN, "run", FILE, "--save", "a.saltus", "--json"], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    await expect
      .poll(() => readProject(join(folder, "a.saltus"), (project) => project.readSummary(2).rows))
      .toBeGreaterThan(0);
    return child;
  }

  it.skipIf(process.platform === "win32")("is cancelled by Ctrl-C", async () => {
    const child = await startEndless();
    child.kill("SIGINT");
    expect(JSON.parse(await text(child.stdout as NodeJS.ReadableStream))).toMatchObject({ status: "error", run: 2 });
    expect(json("runs", "a.saltus").runs).toMatchObject([{ status: "ok" }, { status: "cancelled" }]);
    expect(existsSync(join(folder, "a.saltus-journal"))).toBe(false);
  });

  it("is marked as interrupted after a kill", async () => {
    const child = await startEndless();
    expect(json("runs", "a.saltus").runs).toMatchObject([{ status: "ok" }, { status: "running" }]);
    child.kill("SIGKILL");
    await once(child, "exit");
    expect(json("runs", "a.saltus").runs).toMatchObject([{ status: "ok" }, { status: "interrupted" }]);
  });
});

describe("saltus run into a pipe", () => {
  it("ends when its reader does", async () => {
    write({ ...ENDLESS, simulation: { ...ENDLESS.simulation, outputStep: 1e-3 } });
    const child = spawn(process.execPath, [SALTUS_BIN, "run", FILE, "--csv"], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect((await once(child, "exit"))[0]).toBe(0);
  });

  it.skipIf(process.platform === "win32")("hears Ctrl-C while it computes, and ends on a whole row", async () => {
    write(ENDLESS);
    const child = spawn(process.execPath, [SALTUS_BIN, "run", FILE, "--csv"], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    await once(child.stdout, "readable");
    child.kill("SIGINT");
    const [rows, complaint, [exit]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
    expect([exit, complaint, rows.at(-1)]).toEqual([1, expect.stringMatching(/cancelled at t = /), "\n"]);
  });

  it("gives the same rows from its own thread as from a worker", () => {
    const [own, worker] = [[], ["--save", "a.saltus"]].map((more) => saltus("run", FILE, "--csv", ...more).stdout);
    expect(own.split("\n").length).toBeGreaterThan(100);
    expect(own).toBe(worker);
  });
});

describe("saltus check", () => {
  it("passes a sound diagram and names the block of a bad one", () => {
    expect(json("check", FILE)).toEqual({ exit: 0, status: "ok", diagnostics: [] });
    write({ ...BALL, parameters: { h: -1 } });
    expect(json("check", FILE)).toMatchObject({ exit: 1, status: "error", diagnostics: [{ block: "hit" }] });
  });

  it("gives the line of broken JSON and the name of a missing file", () => {
    writeFileSync(join(folder, FILE), '{\n"saltus": 1\n"name": ""}');
    expect(json("check", FILE)).toMatchObject({ exit: 1, diagnostics: [{ line: 3 }] });
    expect(saltus("check", FILE).stderr).toContain(`${FILE}:3:1`);
    expect(saltus("check", "gone.saltus").stderr).toMatch(/"gone.saltus" cannot be found/);
  });
});

describe("usage", () => {
  it.each([
    "",
    "rn",
    "run",
    `run ${FILE} --at 1,,2`,
    `run ${FILE} --set h`,
    `run ${FILE} --csv --json`,
    `check ${FILE} --fast`,
  ])("is wrong in `saltus %s`", (line) =>
    expect(saltus(...line.split(" ").filter(Boolean))).toMatchObject({ status: 2, stdout: "" }),
  );

  it("is explained by --help", () => {
    expect(saltus("run", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--signals") });
  });
});
