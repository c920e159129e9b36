import { spawn } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { ballHeight, csvOf, dropTest, sampled } from "../../engine/estimate/testing/fits.ts";
import { diagramOf } from "../../engine/testing/run.ts";
import { makeScratchFolder, runSaltus, SALTUS_BIN } from "../testing/saltus.ts";
import { readProject } from "./load.ts";

const FILE = "drop.saltus.json";
const folder = makeScratchFolder();
writeFileSync(join(folder, FILE), JSON.stringify(diagramOf(dropTest({ h: 1.2, e: 0.7 }))));
writeFileSync(join(folder, "d"), csvOf(sampled((t) => ballHeight(t, 1.3, 0.8), 2.4, 81, 0.003)));
afterAll(() => rmSync(folder, { recursive: true }));

function estimate(...args: string[]): Record<string, unknown> {
  const { status, stdout } = runSaltus(["estimate", ...args, "--json"], folder);
  return { exit: status, ...JSON.parse(stdout), seconds: undefined };
}

it("prints a fit for people, and writes no file unless asked, nor for a fit that is refused", () => {
  const { status, stdout, stderr } = runSaltus(
    ["estimate", FILE, "--set", 'fit.unknowns={"h":{},"e":{"max":0.75}}'],
    folder,
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('warning: block "fit": "e" sits on its bound')]);
  expect(stdout).toMatch(/: converged after .*\ne +0\.7 +0\.75 .* on its max\n.*correlation/s);
  expect(estimate(FILE, "--set", "fit.unknowns={}", "--save", "no.saltus")).toMatchObject({ exit: 1, status: "error" });
  expect(readdirSync(folder).sort()).toEqual(["d", FILE]);
});

it("gives the same digits on one thread and on three", () => {
  const settings = [FILE, "--set", "fit.method=evolution", "--set", "fit.evaluations=400"];
  const alone = estimate(...settings, "--workers", "1");
  expect(alone).toMatchObject({ exit: 0, parameters: { e: { value: expect.closeTo(0.8, 2) } } });
  expect(estimate(...settings, "--workers", "3")).toEqual(alone);
});

it("saves the fit as the run at its values, in a project that can be fitted again", async () => {
  const saved = estimate(FILE, "--save", "kept.saltus");
  const { run, record } = await readProject(join(folder, "kept.saltus"), (project) => ({
    run: project.readRun(1),
    record: project.readEstimation(1),
  }));
  expect(saved).toMatchObject({ exit: 0, status: "ok", run: 1, converged: true, parameters: record.fit.parameters });
  expect(run).toMatchObject({ isEstimation: true, status: "ok", reached: 2.4 });
  expect(run.diagram.parameters?.e).toBe(record.fit.parameters.e.value);
  expect(estimate("kept.saltus")).toEqual({ ...saved, run: undefined });
});

it("prints and saves the best point so far after Ctrl-C", async () => {
  const path = join(folder, "cut.saltus");
  const slow = ["fit.method=evolution", "fit.population=200", "fit.tolerance=1e-12"].flatMap((set) => ["--set", set]);
  const child = spawn(process.execPath, [SALTUS_BIN, "estimate", FILE, ...slow, "--json", "--save", path], {
    cwd: folder,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = text(child.stdout);
  const stored = () =>
    readProject(path, (project) => ({ ...project.readSummary(1), ...project.readEstimation(1).fit }));
  await expect.poll(async () => existsSync(path) && (await stored()).iterations > 0).toBe(true);
  child.kill("SIGINT");
  const { status, residual, initialResidual, diagnostics } = JSON.parse(await printed);
  expect([status, diagnostics[0].message]).toEqual(["error", expect.stringContaining("cancelled")]);
  expect(residual).toBeLessThan(initialResidual);
  expect(await stored()).toMatchObject({ status: "cancelled", converged: false, residual });
});
