import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, it } from "vitest";
import { useFolder } from "../service/testing/instance.ts";
import { BALL } from "../testing/diagrams.ts";
import { codeInDocs } from "../testing/docs.ts";
import { runSaltus } from "../testing/saltus.ts";

const hasPython = spawnSync("python3", ["-c", "import sqlite3"]).status === 0;
const REPORT = `
import json
def listed(run): return {**run, "time": list(run["time"]), "signals": {"x": list(run["signals"]["ball.x"])}}
print(json.dumps([listed(read_run("ball.saltus")), listed(read_run("ball.saltus", 1))]))`;

it.skipIf(!hasPython)("reads runs from Python, by the recipe in the docs", () => {
  // These characters mean something in the address that SQLite is given.
  const folder = join(useFolder(), "50% #1 é");
  mkdirSync(folder);
  const path = join(folder, "ball.saltus");
  writeFileSync(`${path}.json`, JSON.stringify({ ...BALL, simulation: { stop: 1.5, outputStep: 1e-4 } }));
  const save = (...flags: string[]) =>
    JSON.parse(runSaltus(["run", `${path}.json`, "--save", path, "--json", ...flags]).stdout);
  const printed = [save(), save("--set", "h=20")].reverse();
  const script = codeInDocs("file-formats.md", "python") + REPORT;
  const python = () =>
    spawnSync("python3", ["-I", "-W", "error", "-c", script], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });

  const before = readFileSync(path);
  const { stdout, stderr } = python();
  expect(stderr).toBe("");
  const read = JSON.parse(stdout.trim().split("\n").at(-1) as string);
  expect(read[1].time.length).toBeGreaterThan(15_000);
  expect(read[1].events).toMatchObject([{ t: expect.closeTo(1, 8), block: "hit", kind: "impact" }]);
  for (const [index, { run, time, signals }] of printed.entries())
    expect(read[index]).toMatchObject({ run, status: "ok", time, signals: { x: signals["ball.x"] } });
  expect(readFileSync(path).equals(before)).toBe(true);

  for (const damage of ["DELETE FROM samples WHERE chunk = 1", "UPDATE samples SET data = zeroblob(length(data))"]) {
    writeFileSync(path, before);
    new Sqlite(path).exec(damage).close();
    expect(python().stderr).toMatch(/ValueError: Run 2 is damaged/);
  }
});
