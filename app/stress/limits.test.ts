import { spawnSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, it } from "vitest";
import type { Diagnostic } from "../../engine/diagnostic.ts";
import type { Block, Diagram } from "../../engine/diagram/diagram.ts";
import { LIMITS } from "../../engine/limits.ts";
import { Project } from "../../engine/project/project.ts";
import { compile } from "../api/index.ts";
import { Rows } from "../api/rows.ts";
import { useFolder } from "../service/testing/instance.ts";
import { findOnPath } from "../testing/chromium.ts";
import { BALL } from "../testing/diagrams.ts";
import { SALTUS_BIN } from "../testing/saltus.ts";
import { OVERSIZED } from "./oversized.ts";

const HEAP_MIB = 384;
/**
 * Where the system can enforce them: processor time, which other load on the machine does not add to, and all writable
 * memory. V8 sets half of that aside for the code of its two threads.
 */
const CAPS = findOnPath("prlimit") ? ["prlimit", `--data=${2 ** 31}`, "--cpu=30"] : [];

function refusalOf(path: string): string {
  const [program, ...args] = [...CAPS, process.execPath, `--max-old-space-size=${HEAP_MIB}`, SALTUS_BIN];
  const { status, stdout, stderr } = spawnSync(program, [...args, "check", path, "--json"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, ""]);
  return (JSON.parse(stdout).diagnostics as Diagnostic[]).map(({ message }) => message).join("\n");
}

describe("under a cap on memory, the command refuses a file that is past the limit on", { timeout: 300_000 }, () => {
  it.each(Object.entries(OVERSIZED))("%s", (_, { text, bytes, refusal }) => {
    const path = join(useFolder(), "large.saltus.json");
    writeFileSync(path, text());
    if (bytes) truncateSync(path, bytes);
    expect(refusalOf(path)).toMatch(refusal);
  });

  it("the diagram in a project", () => {
    const path = join(useFolder(), "large.saltus");
    Project.create(path, BALL).close();
    const padding = `printf('%*s', ${LIMITS.diagramBytes}, '')`;
    new Sqlite(path).exec(`PRAGMA synchronous = OFF; UPDATE document SET diagram = diagram || ${padding}`).close();
    expect(refusalOf(path)).toMatch(/damaged.*larger than 64 MiB/);
  });
});

describe("a diagram that is made in code", () => {
  const holding = (block: Block): Diagram => ({ saltus: 1, blocks: { outer: block }, wires: [] });

  it("is refused where a subsystem contains itself", () => {
    const outer: Block = { type: "subsystem" };
    outer.blocks = { inner: { type: "subsystem", blocks: { again: outer } } };
    expect(() => compile(holding(outer))).toThrow("outer/inner/again: It contains itself");
  });

  it("may use one subsystem twice, but not so as to double at each of 30 levels", () => {
    const doubled = (levels: number): Block => {
      if (levels === 0) return { type: "clock" };
      const half = doubled(levels - 1);
      return { type: "subsystem", blocks: { a: half, b: half } };
    };
    expect(compile(holding(doubled(2))).signals).toContain("outer/b/a.y");
    expect(() => compile(holding(doubled(30)))).toThrow(/5000000 values/);
  });

  it("is stopped when its run would fill the memory", () => {
    const rows = new Rows(["a"]);
    const chunk = { time: new Float64Array(2 ** 16), values: [new Float64Array(2 ** 16)], events: [] };
    for (let held = 0; held < LIMITS.heldSamples; held += 2 ** 17) rows.add(chunk);
    expect(() => rows.add(chunk)).toThrow(/samples/);
  });
});
