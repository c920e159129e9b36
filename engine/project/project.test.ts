import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { attempt, type Diagnostic } from "../diagnostic.ts";
import { Project } from "./project.ts";
import { chunkOf, DIAGRAM, EVERYTHING, PLAN, scratchPath, scratchProject, storeRun } from "./testing/runs.ts";
import { readTextDiagram } from "./text-file.ts";

const IMPACT = { t: 1, block: "hit", kind: "impact", impulse: 3, speed: 2 } as const;
const BOUNCE = chunkOf([0, 1, 1, 2], [5, -2, 1, 0.5], [IMPACT, { t: 2, block: "hit", kind: "close", name: "low" }]);
const ALL_EVENTS = { from: -Infinity, to: Infinity, limit: 100 };

function closedProject(): string {
  const project = Project.create(scratchPath(), DIAGRAM);
  storeRun(project, [BOUNCE]);
  project.close();
  return project.path;
}

function tamper(path: string, sql: string): void {
  new Sqlite(path).exec(sql).close();
}

function readAll(path: string): unknown[] {
  const project = Project.open(path);
  try {
    const runs = project
      .runIds()
      .map((id) => [project.readRun(id), project.readSeries(id, EVERYTHING), project.readEvents(id, ALL_EVENTS)]);
    return [project.readDiagram(), ...runs];
  } finally {
    project.close();
  }
}

describe("a project", () => {
  it("is one file that gives back the diagram, both sides of a jump, and the events", () => {
    const path = closedProject();
    expect(readdirSync(dirname(path))).toEqual(["test.saltus"]);
    const detail = { ...PLAN, id: 1, status: "ok", reached: 2, rows: 4, eventCount: 2, diagram: DIAGRAM };
    expect(readAll(path)).toEqual([
      DIAGRAM,
      [expect.objectContaining(detail), { time: BOUNCE.time, values: BOUNCE.values }, BOUNCE.events],
    ]);
  });

  it("keeps its bytes when it is read, or saved unchanged", () => {
    const path = closedProject();
    const before = readFileSync(path);
    readAll(path);
    const project = Project.open(path);
    project.writeDiagram(DIAGRAM);
    project.close();
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("picks events by time, kind and count", () => {
    const project = scratchProject();
    const id = storeRun(project, [BOUNCE]);
    expect(project.readEvents(id, { ...ALL_EVENTS, kinds: ["impact"] })).toEqual([IMPACT]);
    expect(project.readEvents(id, { ...ALL_EVENTS, limit: 1 })).toEqual([IMPACT]);
    expect(project.readEvents(id, { ...ALL_EVENTS, from: 1.5 })).toEqual([BOUNCE.events[1]]);
  });

  it("does not reuse the id of a deleted run for a copied one", () => {
    const [source, target] = [scratchProject(), scratchProject()];
    target.deleteRun(storeRun(target, [BOUNCE]));
    const id = storeRun(source, [BOUNCE]);
    target.copyRunFrom(source, id);
    expect(target.runIds()).toEqual([2]);
    expect(target.readSeries(2, EVERYTHING).values).toEqual(BOUNCE.values);
  });

  it("holds a run once when an interrupted save is repeated", () => {
    const [source, target] = [scratchProject(), scratchProject()];
    const id = storeRun(source, [BOUNCE]);
    target.copyRunFrom(source, id);
    target.copyRunFrom(source, id);
    expect(target.runIds()).toEqual([id]);
  });

  it("tells a run that is being written from one whose writer has gone", () => {
    const project = scratchProject();
    project.startRun(DIAGRAM, PLAN).append(BOUNCE, 2);
    const reader = Project.open(project.path);
    expect(reader.readSummary(1)).toMatchObject({ status: "running", rows: 4 });
    tamper(project.path, "UPDATE runs SET writer_seen = 0");
    expect(reader.readSummary(1)).toMatchObject({ status: "interrupted", rows: 4 });
    reader.close();
  });

  it("keeps every key that a diagram of version 1 can have", () => {
    const path = join(import.meta.dirname, "testing", "version-1.saltus.json");
    const project = scratchProject();
    project.writeDiagram(readTextDiagram(path));
    expect(project.readDiagram()).toEqual(JSON.parse(readFileSync(path, "utf8")));
  });

  it("opens in format version 1", () => {
    const path = scratchPath();
    copyFileSync(join(import.meta.dirname, "testing", "version-1.saltus"), path);
    const project = Project.open(path);
    expect(project.readDiagram()).toEqual(DIAGRAM);
    expect(project.readRun(1)).toMatchObject({
      status: "ok",
      name: "=1+1",
      pinned: true,
      rows: 4,
      signals: PLAN.signals,
      scopes: PLAN.scopes,
      diagram: DIAGRAM,
    });
    expect(project.readSeries(1, EVERYTHING)).toEqual({ time: BOUNCE.time, values: BOUNCE.values });
    expect(project.readEvents(1, ALL_EVENTS)).toEqual(BOUNCE.events);
    // Run 2 was cut short. Its rows are t = 0 … 299 with x = t mod 7, and one bucket reads them from their summary.
    expect(project.readSummary(2)).toMatchObject({ status: "interrupted", rows: 300, reached: 299 });
    expect([...project.readSeries(2, { ...EVERYTHING, buckets: 1 }).values[0]]).toEqual([0, 0, 6, 5]);
    // Run 3 is an optimization that started from run 1.
    expect(project.readSummary(3)).toMatchObject({ isOptimization: true, status: "ok", rows: 2 });
    const plan = { horizon: 2, controls: { push: { times: [0, 1, 2], values: [4, -4] } }, parameters: { k: 3 } };
    const violations = [{ block: "rest", violation: 0, time: 2, allowed: 1e-4 }];
    const best = { ...plan, cost: 5, costs: [{ block: "effort", cost: 5 }], violations, feasible: true };
    expect(project.readOptimization(3)).toEqual({
      initialStarted: project.readSummary(1).started,
      method: "gradient",
      reason: "The optimizer block asks for it.",
      converged: true,
      seconds: 0.5,
      iterations: [
        { iteration: 0, cost: Number.NaN, infeasibility: 1 },
        { iteration: 1, cost: 5, infeasibility: 0 },
      ],
      initial: { ...best, cost: 9 },
      best,
    });
    project.close();
  });
});

describe("a file that is not a sound project", () => {
  const sql = (statements: string) => (path: string) => tamper(path, statements);
  it.each<[string, (path: string) => void, RegExp]>([
    ["a newer version", sql("PRAGMA user_version = 2"), /version 2, from a newer Saltus/],
    ["another program's", sql("PRAGMA application_id = 0; PRAGMA journal_mode = WAL"), /another program's SQLite file/],
    ["a picture", (path) => writeFileSync(path, "\x89PNG"), /not a Saltus project/],
    ["half of one", (path) => truncateSync(path, readFileSync(path).length / 2), /is damaged/],
    ["one with a trigger", sql("CREATE TRIGGER t AFTER INSERT ON runs BEGIN DELETE FROM events; END"), /trigger "t"/],
    ["one with a view for a table", sql("DROP TABLE files; CREATE VIEW files AS SELECT 1"), /view "files"/],
    ["one without a table", sql("DROP TABLE events"), /table "events" is missing/],
  ])("is refused by name, and neither changed nor replaced: %s", (_name, spoil, message) => {
    const path = closedProject();
    spoil(path);
    const before = readFileSync(path);
    for (const use of [
      () => Project.open(path),
      () => Project.create(path, DIAGRAM),
      () => Project.openOrCreate(path, DIAGRAM),
    ]) {
      expect(use).toThrow(message);
      expect(use).toThrow(path);
    }
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(["test.saltus"]);
  });

  it.each([
    "UPDATE samples SET data = zeroblob(32) WHERE signal = 0",
    "DELETE FROM samples WHERE signal = 1",
    "DELETE FROM chunks",
    "UPDATE chunks SET row_count = 1e12",
    "UPDATE runs SET status = 'fine'",
    `UPDATE runs SET diagnostics = '[{"message": {}}]'`,
    "UPDATE run_parts SET json = '{'",
    "DELETE FROM document",
  ])("is found damaged after %s", (statement) => {
    const path = closedProject();
    tamper(path, statement);
    expect(() => readAll(path)).toThrow(/is damaged/);
  });

  it("reads or gives a diagnostic whichever bytes are changed, and is never written to", () => {
    const path = closedProject();
    const sound = readFileSync(path);
    const used = [...sound.keys()].filter((at) => sound[at] !== 0);
    const changes = fc.array(fc.tuple(fc.nat(used.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(changes, (edits) => {
      const bytes = Buffer.from(sound);
      for (const [at, value] of edits) bytes[used[at]] = value;
      writeFileSync(path, bytes);
      const found: Diagnostic[] = [];
      expect(attempt(found, () => readAll(path)) === undefined).toBe(found.length > 0);
      expect(readFileSync(path).equals(bytes)).toBe(true);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
