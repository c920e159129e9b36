/** Project files: damaged as a disk would do it, and rewritten as anyone with SQLite could. */
import { strict as assert } from "node:assert";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { attempt, type Diagnostic } from "../../../engine/diagnostic.ts";
import { loadedFile } from "../../../engine/project/data-files.ts";
import { TABLES, TIME } from "../../../engine/project/format.ts";
import { Project } from "../../../engine/project/project.ts";
import { PACKAGE_ROOT } from "../../service/paths.ts";
import { makeScratchFolder } from "../../testing/saltus.ts";
import type { Dice } from "../dice.ts";
import type { Case } from "./campaign.ts";
import { spoilBytes, spoilEntry } from "./values.ts";

const PAGE_BYTES = 4096;
const ALWAYS = { from: -Infinity, to: Infinity };
const ODD_CELLS = [
  ...[0n, -1n, 1n, 2n, 4097n, 2n ** 31n, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n), 0.5, 1e300, -Infinity, Infinity],
  ...[null, "", "x", "null", "[]", "{}", "running", "optimization", "sweep", "\0", Buffer.alloc(0), Buffer.alloc(9)],
];

let sound: Buffer | undefined;

/** The released example of the format, with a data file and a run of more than one chunk. */
function soundProject(path: string): Buffer {
  copyFileSync(join(PACKAGE_ROOT, "engine", "project", "testing", "version-1.saltus"), path);
  Project.reading(path, (project) => {
    const run = project.readRun(1);
    const time = Float64Array.from({ length: 4300 }, (_, row) => row / 1000);
    const writer = project.startRun(run.diagram, { ...run, signals: run.signals.slice(0, 1) });
    writer.append({ time, values: [time.map(Math.sin)], events: [{ t: 1, block: "hit", kind: "impact" }] }, 4.3);
    writer.finish({ status: "ok", reached: 4.3, diagnostics: [] });
    project.writeDataFile("a.csv", loadedFile(Buffer.from("t,x\n0,1\n")));
  });
  return readFileSync(path);
}

/** The tables are not strict meanwhile, since a file need not keep to its own schema. */
function rewriteCells(dice: Dice, path: string): void {
  const withSchema = (change: (statement: string) => string, work?: (database: Database) => void): void => {
    const database = new Sqlite(path).unsafeMode().defaultSafeIntegers();
    database.exec("PRAGMA synchronous = OFF; PRAGMA writable_schema = ON; BEGIN");
    work?.(database);
    const update = database.prepare("UPDATE sqlite_schema SET sql = ? WHERE name = ?");
    for (const [name, statement] of Object.entries(TABLES)) update.run(change(statement), name);
    database.exec("COMMIT").close();
  };
  if (dice.chance(0.2)) withSchema((statement) => statement.replace(/ STRICT,?/, ""));
  withSchema(String, (database) => dice.several(1, 3, () => rewriteCell(dice, database)));
}

function rewriteCell(dice: Dice, database: Database): void {
  const table = dice.pick([...Object.keys(TABLES), "runs", "run_parts", "chunks", "sqlite_sequence"]);
  const row = dice.pick(database.prepare<[], Record<string, unknown>>(`SELECT * FROM ${table}`).all());
  if (!row) return;
  const where = `WHERE ${Object.keys(row)
    .map((name) => `${name} IS :${name}`)
    .join(" AND ")}`;
  const column = dice.pick(Object.keys(row));
  const old = row[column];
  let value: unknown = dice.pick(ODD_CELLS);
  if (typeof old === "string" && /^(\{"|\{\n|\[\{)/.test(old) && dice.chance(0.8)) {
    const json = JSON.parse(old);
    spoilEntry(dice, json);
    value = JSON.stringify(json);
  }
  const change = dice.chance(0.1) ? `DELETE FROM ${table}` : `UPDATE ${table} SET ${column} = :value`;
  try {
    database.prepare(`${change} ${where}`).run({ ...row, value });
  } catch (thrown) {
    if (!/^SQLITE_(CONSTRAINT|MISMATCH)/.test(String((thrown as NodeJS.ErrnoException).code))) throw thrown;
  }
}

/** Each part on its own, as the window reads them, so that damage in one does not hide a crash in the next. */
function readEverything(project: Project, found: Diagnostic[]): void {
  attempt(found, () => project.readDiagram());
  attempt(found, () => project.startTimes());
  attempt(found, () => project.dataFileNames().map((name) => project.readDataFile(name)));
  for (const id of project.runIds()) {
    attempt(found, () => [project.readEvents(id, { ...ALWAYS, limit: 100 }), project.countEvents(id, ALWAYS)]);
    const run = attempt(found, () => project.readRun(id));
    if (!run) continue;
    const query = { ...ALWAYS, signals: run.signals.map(({ name }) => name) };
    if (run.isOptimization) attempt(found, () => project.readOptimization(id));
    for (const buckets of [1, 500]) attempt(found, () => project.readSeries(id, { ...query, buckets }));
    attempt(found, () => project.readSeries(id, { ...query, from: 0.5, to: 1.5, buckets: 10 }));
    attempt(found, () => project.readPieceStarts(id, query));
    attempt(found, () => {
      const { chunks, columns } = project.planRows(id, query);
      for (const chunk of chunks) project.readChunk(id, chunk, [TIME, ...columns]);
    });
  }
}

/** As Save As does, and then as Save does. */
function writeEverything(project: Project, found: Diagnostic[]): void {
  const copy = Project.inMemory({ saltus: 1, blocks: {}, wires: [] });
  attempt(found, () => copy.copyFilesFrom(project));
  for (const id of project.runIds()) attempt(found, () => copy.copyRunFrom(project, id));
  project.skipDiskSync();
  attempt(found, () =>
    project.change(() => {
      project.writeDiagram(copy.readDiagram());
      project.deleteRun(1);
      for (const id of copy.runIds().slice(0, 1)) project.copyRunFrom(copy, id);
    }),
  );
  copy.close();
}

export function projectCase(dice: Dice): Case {
  const folder = makeScratchFolder();
  const path = join(folder, "fuzzed.saltus");
  sound ??= soundProject(path);
  const isRewritten = dice.chance(0.6);
  writeFileSync(path, isRewritten ? sound : spoilBytes(dice, sound, PAGE_BYTES));
  if (isRewritten) rewriteCells(dice, path);
  const bytes = readFileSync(path);
  return {
    shown: isRewritten ? "A project with cells rewritten." : "A project with bytes spoiled.",
    use() {
      const found: Diagnostic[] = [];
      try {
        attempt(found, () => Project.reading(path, (project) => readEverything(project, found)));
        assert(readFileSync(path).equals(bytes), "Reading should leave the file as it is.");
        attempt(found, () => Project.reading(path, (project) => writeEverything(project, found)));
        return found;
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}
