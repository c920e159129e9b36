import { spawn } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { PACKAGE_ROOT } from "../service/paths.ts";
import { BALL, SLOW_SEARCH, TRANSFER } from "../testing/diagrams.ts";
import { makeScratchFolder, runSaltus, SALTUS_BIN } from "../testing/saltus.ts";
import { readProject } from "./load.ts";

const FILE = "model.saltus.json";
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));

function folderWith(diagram: Diagram): string {
  const folder = makeScratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, FILE), JSON.stringify(diagram));
  return folder;
}

function json(folder: string, command: string, ...args: string[]): Record<string, unknown> {
  const { status, stdout } = runSaltus([command, FILE, ...args, "--json"], folder);
  return { exit: status, ...JSON.parse(stdout) };
}

describe("saltus optimize", () => {
  it("gives the optimum, and writes no file", () => {
    const folder = folderWith(TRANSFER);
    expect(json(folder, "optimize")).toMatchObject({
      exit: 0,
      status: "ok",
      converged: true,
      method: "collocation",
      cost: near(16)[0],
      horizon: 1,
      controls: { push: { times: [0, 0.5, 1], values: near(4, -4) } },
    });
    expect(runSaltus(["optimize", FILE], folder).stdout).toMatch(
      /^Transfer: converged.*\ncost +1 +16\n.*\n0\.5 +-4\n/s,
    );
    expect(readdirSync(folder)).toEqual([FILE]);
  });

  it("tells of a homotopy in brief, and keeps its curves out of the JSON", () => {
    const args = ["optimize", join(PACKAGE_ROOT, "projects/frozen-bounces.saltus.json"), "--set", "plan.intervals=8"];
    const folder = folderWith(BALL);
    expect(runSaltus(args, folder).stdout).toMatch(
      /\nThe result comes from .*\nstart +formulation .*\n1 \(best\) +time-freezing.*\nThe MPCC of start 1 has \d+ unknowns/s,
    );
    const { stdout } = runSaltus([...args, "--json"], folder);
    expect(JSON.parse(stdout).mpcc.starts[0].steps.at(-1).residual).toBeLessThan(1e-5);
    expect(stdout).not.toContain("curves");
  });

  it("ends an infeasible problem, or a diagram without one, as an error", () => {
    expect(json(folderWith(TRANSFER), "optimize", "--set", "goal=50")).toMatchObject({
      exit: 1,
      status: "error",
      feasible: false,
      diagnostics: [{ message: expect.stringContaining("infeasible") }],
    });
    const folder = folderWith(BALL);
    expect(json(folder, "optimize", "--save", "a.saltus")).toMatchObject({
      exit: 1,
      diagnostics: [{ message: expect.stringMatching(/optimizer/i) }],
    });
    expect(readdirSync(folder)).toEqual([FILE]);
  });

  it("prints and saves the best plan so far after Ctrl-C", async () => {
    const folder = folderWith(SLOW_SEARCH);
    const path = join(folder, "a.saltus");
    const child = spawn(process.execPath, [SALTUS_BIN, "optimize", FILE, "--json", "--save", path], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    const printed = text(child.stdout);
    const record = () => readProject(path, (project) => project.readOptimization(2));
    await expect.poll(async () => existsSync(path) && (await record()).iterations.length > 2).toBe(true);
    child.kill("SIGINT");
    const { status, cost, initial, diagnostics } = JSON.parse(await printed);
    expect([status, diagnostics[0].message]).toEqual(["error", expect.stringContaining("cancelled")]);
    expect(cost).toBeLessThan(initial.cost);
    expect((await record()).best?.cost).toBe(cost);
    expect(await readProject(path, (project) => project.readSummary(2))).toMatchObject({
      status: "cancelled",
      reached: 1,
    });
  });
});

describe("saltus run --sensitivity", () => {
  // After the bounce at T = √(2h/g), x = e g T (t − T) − g (t − T)²/2.
  it("differentiates through an impact, at times in any order", () => {
    const asked = ["--at", "1.5,0.5", "--signals", "ball.x", "--sensitivity", "h,hit.e"];
    const folder = folderWith(BALL);
    const { signals, sensitivities } = json(folder, "run", ...asked);
    expect(signals).toEqual({ "ball.x": near(1.25, 3.75) });
    expect(sensitivities).toEqual({ "ball.x": { h: near(0.25, 1), "hit.e": near(5, 0) } });
    const [heading, first] = runSaltus(["run", FILE, ...asked, "--csv"], folder).stdout.split(/\r?\n/);
    expect(heading).toBe("time,ball.x,d(ball.x)/d(h),d(ball.x)/d(hit.e)");
    expect(first.split(",").map(Number)).toEqual(near(1.5, 1.25, 0.25, 5));
  });

  it("names an unknown input, and shows warnings", () => {
    const folder = folderWith(BALL);
    expect(json(folder, "run", "--sensitivity", "hh")).toMatchObject({
      exit: 1,
      diagnostics: [{ message: expect.stringMatching(/"hh".*"h"/) }],
    });
    const stepped = ["--set", "simulation.solver=moreau", "--set", "simulation.step=0.001"];
    const { status, stderr } = runSaltus(["run", FILE, "--sensitivity", "h", "--at", "0.5", ...stepped], folder);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: .*differences stand in/)]);
  });
});
