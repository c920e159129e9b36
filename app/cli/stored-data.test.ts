import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { makeScratchFolder, runSaltus } from "../testing/saltus.ts";

test("--save stores the data and says so, and the project then needs no other file", () => {
  const folder = makeScratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "model"));
  const blocks = { data: { type: "measurement", params: { file: "../log.csv" } } };
  writeFileSync(join(folder, "model/a.saltus.json"), JSON.stringify({ saltus: 1, blocks }));
  writeFileSync(join(folder, "log.csv"), "t;y\n0;0\n2;1,5\n");
  writeFileSync(join(folder, "other.csv"), "t,y\n0,7\n");
  const run = (...args: string[]) => {
    const { stdout, stderr } = runSaltus(["run", ...args, "--at", "1", "--json"], folder);
    return [JSON.parse(stdout).signals["data.y"][0], stderr];
  };

  const stored = /^Stored "..\/log.csv" in a.saltus.*outside the diagram's folder: .*log.csv\n$/;
  expect(run("model/a.saltus.json", "--save", "a.saltus")).toEqual([0.75, expect.stringMatching(stored)]);
  rmSync(join(folder, "log.csv"));
  expect(run("a.saltus")).toEqual([0.75, ""]);
  expect(run("a.saltus", "--set", "data.file=other.csv")).toEqual([7, ""]);
});
