/** A `.saltus` file: one diagram and its runs. Between transactions it is a single file. */
import type { Database } from "better-sqlite3";
import { fail } from "../diagnostic.ts";
import type { DataFile, Diagram, LoadedFile } from "../diagram/diagram.ts";
import { formatDiagram } from "../diagram/text.ts";
import type { RunEvent } from "../simulate/run.ts";
import type { SweepHead, SweepProgress } from "../sweep/result.ts";
import { connect, connectInMemory, connectToNew } from "./connection.ts";
import { limitTotal, loadedFile, orFault } from "./data-files.ts";
import { readEstimation } from "./estimation.ts";
import { Damage, withFile } from "./file-errors.ts";
import { fileIdentity, hasContent, replaceFile } from "./files.ts";
import { DATA_PREFIX, RUN_TABLES, type Table } from "./format.ts";
import { readOptimization } from "./optimization.ts";
import { countEvents, readDetail, readEvents, readSummary, storedDiagram } from "./records.ts";
import { type Chunk, planRows, type RowPlan, type RowQuery, readChunk, readPieceStarts } from "./rows.ts";
import { RunWriter } from "./run-writer.ts";
import { readSeries } from "./series.ts";
import type {
  EstimationRecord,
  EventQuery,
  OptimizationRecord,
  RunDetail,
  RunLabel,
  RunPlan,
  RunSummary,
  Series,
  SeriesQuery,
  StoredSweep,
  SweepPage,
} from "./stored-run.ts";
import { readSweep, readWholeSweep, SweepWriter } from "./sweep.ts";

export class Project {
  /** The name that messages give it. */
  readonly path: string;
  private readonly database: Database;
  private readonly identity: string | undefined;
  private writer?: RunWriter | SweepWriter;

  private constructor(path: string, database: Database) {
    this.path = path;
    this.database = database;
    this.identity = fileIdentity(database.name);
  }

  static open(path: string): Project {
    return new Project(path, connect(path));
  }

  /** Opens it for the time of `work`. */
  static reading<T>(path: string, work: (project: Project) => T): T {
    const project = Project.open(path);
    try {
      return work(project);
    } finally {
      project.close();
    }
  }

  /** For runs that have no disk to go to. */
  static inMemory(diagram: Diagram): Project {
    const project = new Project("the runs in memory", connectInMemory());
    project.writeDiagram(diagram);
    return project;
  }

  /** The file appears whole or not at all, after `fill` has added to it. It replaces only a project that would open. */
  static create(path: string, diagram: Diagram, fill?: (project: Project) => void): Project {
    if (hasContent(path)) Project.open(path).close();
    replaceFile(path, (temporary) => Project.writeNew(path, temporary, diagram, fill));
    return Project.open(path);
  }

  /** Safe when several processes ask at once: they all get the same file. */
  static openOrCreate(path: string, diagram: Diagram, fill?: (project: Project) => void): Project {
    if (!hasContent(path)) replaceFile(path, (temporary) => Project.writeNew(path, temporary, diagram, fill), true);
    return Project.open(path);
  }

  private static writeNew(path: string, temporary: string, diagram: Diagram, fill?: (project: Project) => void): void {
    const project = new Project(path, connectToNew(temporary));
    try {
      project.writeDiagram(diagram);
      fill?.(project);
    } finally {
      project.close();
    }
  }

  close(): void {
    this.database.close();
  }

  /** For a scratch file, which has to outlive a killed process but not a power cut. */
  skipDiskSync(): void {
    this.database.pragma("synchronous = OFF");
  }

  /** Whether another program has written something else over it while it was open. */
  isOverwritten(): boolean {
    try {
      this.database.prepare("SELECT count(*) FROM runs").get();
      return false;
    } catch (thrown) {
      return /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(String((thrown as NodeJS.ErrnoException).code));
    }
  }

  isAt(path: string): boolean {
    return fileIdentity(path) === this.identity;
  }

  /** All that `work` changes is stored, or none of it. */
  change<T>(work: () => T): T {
    return withFile(this.path, () => this.database.transaction(work).immediate());
  }

  readDiagram(): Diagram {
    return this.read(() => storedDiagram(this.database, "diagram", "document WHERE id = 1"));
  }

  writeDiagram(diagram: Diagram): void {
    // Writing nothing when nothing changed keeps the file's bytes.
    const upsert =
      "INSERT INTO document VALUES (1, :text) ON CONFLICT DO UPDATE SET diagram = :text WHERE diagram != :text";
    const text = formatDiagram(diagram);
    this.change(() => this.database.prepare(upsert).run({ text }));
  }

  dataFileNames(): string[] {
    const names = this.read(() => this.database.prepare<[], unknown>("SELECT name FROM files").pluck().all());
    return names.map(String).flatMap((name) => (name.startsWith(DATA_PREFIX) ? [name.slice(DATA_PREFIX.length)] : []));
  }

  /** A project never reads the disk around it, so one from a stranger cannot reach the user's files. */
  readDataFile(name: string): DataFile {
    const select = "SELECT content FROM files WHERE name = ?";
    return orFault(() => {
      limitTotal(
        Number(this.read(() => this.database.prepare("SELECT total(length(content)) FROM files").pluck().get())),
      );
      const content = this.read(() =>
        this.database
          .prepare(select)
          .pluck()
          .get(DATA_PREFIX + name),
      );
      if (content instanceof Uint8Array) return loadedFile(content);
      return fail(`The project holds no file "${name}". Choose the file, to store it in the project.`);
    });
  }

  writeDataFile(name: string, { bytes }: LoadedFile): void {
    const upsert =
      "INSERT INTO files VALUES (:name, :bytes) ON CONFLICT DO UPDATE SET content = :bytes WHERE content != :bytes";
    this.change(() => this.database.prepare(upsert).run({ name: DATA_PREFIX + name, bytes }));
  }

  /** Leaves it with just the data files that its diagram and its runs name, taking them from `files` where it can. */
  settleDataFiles(files: ReadonlyMap<string, LoadedFile>): void {
    const mention = `SELECT 1 FROM document WHERE instr(diagram, :quoted)
      UNION SELECT 1 FROM run_parts WHERE part = 'diagram' AND instr(json, :quoted)`;
    this.change(() => {
      for (const name of new Set([...this.dataFileNames(), ...files.keys()])) {
        const file = files.get(name);
        if (!this.database.prepare(mention).get({ quoted: JSON.stringify(name) }))
          this.database.prepare("DELETE FROM files WHERE name = ?").run(DATA_PREFIX + name);
        else if (file) this.writeDataFile(name, file);
      }
    });
  }

  runIds(): number[] {
    return this.read(() =>
      this.database.prepare<[], number>("SELECT run FROM runs ORDER BY run").pluck().all().map(runId),
    );
  }

  /** By id, when each run started. */
  startTimes(): Map<number, string> {
    const select = "SELECT run, started FROM runs ORDER BY run";
    const rows = this.read(() => this.database.prepare<[], [number, unknown]>(select).raw().all());
    return new Map(rows.map(([id, started]) => [id, String(started)]));
  }

  /** Ids are never used twice, not even those of deleted runs. */
  nextRunId(): number {
    const highest =
      "SELECT max(id) FROM (SELECT seq AS id FROM sqlite_sequence UNION SELECT run FROM runs UNION SELECT 0)";
    return this.read(() => runId(this.database.prepare(highest).pluck().get()) + 1);
  }

  readSummary(id: number): RunSummary {
    return this.read(() => {
      const isOwn = this.writer?.id === id;
      return readSummary(this.database, id, isOwn ? this.writer?.isOpen : undefined);
    });
  }

  readRun(id: number): RunDetail {
    return this.read(() => readDetail(this.database, this.readSummary(id)));
  }

  readEstimation(id: number): EstimationRecord {
    return this.read(() => readEstimation(this.database, id));
  }

  readOptimization(id: number): OptimizationRecord {
    return this.read(() => readOptimization(this.database, id));
  }

  readSeries(id: number, query: SeriesQuery): Series {
    return this.read(() => readSeries(this.database, this.readSummary(id), query));
  }

  readEvents(id: number, query: EventQuery): RunEvent[] {
    return this.read(() => readEvents(this.database, this.readSummary(id).id, query));
  }

  countEvents(id: number, query: Omit<EventQuery, "limit">): number {
    return this.read(() => countEvents(this.database, this.readSummary(id).id, query));
  }

  planRows(id: number, query: RowQuery): RowPlan {
    return this.read(() => planRows(this.database, this.readSummary(id), query));
  }

  readPieceStarts(id: number, query: RowQuery): Float64Array[] {
    return this.read(() => readPieceStarts(this.database, this.planRows(id, query)));
  }

  readChunk(id: number, chunk: Chunk, columns: number[]): Float64Array[] {
    return this.read(() => readChunk(this.database, id, chunk, columns));
  }

  /** Changes only what `label` gives. An empty name removes the name. */
  labelRun(id: number, { name, pinned }: RunLabel): void {
    const update = "UPDATE runs SET name = nullif(coalesce(?, name), ''), pinned = coalesce(?, pinned) WHERE run = ?";
    this.change(() =>
      this.database.prepare(update).run(name ?? null, pinned === undefined ? null : Number(pinned), id),
    );
  }

  startRun(diagram: Diagram, plan: RunPlan, id?: number): RunWriter {
    const writer = new RunWriter(this.database, diagram, plan, id);
    this.writer = writer;
    return writer;
  }

  startSweep(diagram: Diagram, plan: RunPlan, head: SweepHead, progress: SweepProgress, id?: number): SweepWriter {
    const writer = this.change(
      () => new SweepWriter(this.database, this.startRun(diagram, plan, id).id, head, progress),
    );
    this.writer = writer;
    return writer;
  }

  /** Refused unless the sweep is idle, and still as it was read. */
  resumeSweep({ id, head, progress }: StoredSweep): SweepWriter {
    const writer = this.change(() => {
      const { status, sweep } = this.readSummary(id);
      if (status === "running" || sweep?.done !== progress.done) fail(`Another process is working on sweep ${id}.`);
      return new SweepWriter(this.database, id, head, progress);
    });
    this.writer = writer;
    return writer;
  }

  readSweep(id: number, from: number): SweepPage {
    return this.read(() => readSweep(this.database, this.readSummary(id).id, from));
  }

  readWholeSweep(id: number): StoredSweep {
    return this.read(() => readWholeSweep(this.database, this.readSummary(id)));
  }

  deleteRun(id: number): void {
    this.change(() => {
      for (const table of RUN_TABLES) this.database.prepare(`DELETE FROM ${table} WHERE run = ?`).run(id);
    });
  }

  /** Gives the run's id here, which is its old one unless that has been used. It is not copied twice. */
  copyRunFrom(source: Project, id: number): number {
    const { started, status } = source.readSummary(id);
    return this.change(() => {
      if (this.database.prepare("SELECT 1 FROM runs WHERE run = ? AND started = ?").get(id, started)) return id;
      const newId = Math.max(id, this.nextRunId());
      for (const table of RUN_TABLES) this.copyRows(source, table, { id, newId });
      const settle = "UPDATE runs SET status = ?, writer_pid = NULL, writer_seen = NULL WHERE run = ?";
      this.database.prepare(settle).run(status === "running" ? "interrupted" : status, newId);
      return newId;
    });
  }

  copyFilesFrom(source: Project): void {
    this.change(() => this.copyRows(source, "files"));
  }

  /** One transaction, so that a writer in another process cannot change the run between two queries. */
  private read<T>(work: () => T): T {
    return withFile(this.path, () => this.database.transaction(work).deferred());
  }

  private copyRows(source: Project, table: Table, run?: { id: number; newId: number }): void {
    const select = source.database
      .prepare<number[], unknown[]>(`SELECT * FROM ${table}${run ? " WHERE run = ?" : ""}`)
      .raw();
    const insert = this.database.prepare(`INSERT INTO ${table} VALUES (${select.columns().map(() => "?")})`);
    withFile(source.path, () => {
      for (const row of run ? select.iterate(run.id) : select.iterate())
        withFile(this.path, () => insert.run(run ? row.with(0, run.newId) : row));
    });
  }
}

function runId(stored: unknown): number {
  if (typeof stored !== "number" || !Number.isInteger(stored) || stored < 0 || stored > 2 ** 50)
    throw new Damage("a run's number is out of range");
  return stored;
}
