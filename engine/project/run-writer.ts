/** Streams a run into a project in bounded memory. After every transaction the stored run is whole up to its `reached`. */
import type { Database } from "better-sqlite3";
import type { Diagnostic } from "../diagnostic.ts";
import type { Diagram, SimulationSettings } from "../diagram/diagram.ts";
import { formatDiagram } from "../diagram/text.ts";
import type { RunChunk } from "../simulate/run.ts";
import { withFile } from "./file-errors.ts";
import { MOST_CHUNK_ROWS, TIME } from "./format.ts";
import { type ColumnWriter, columnWriter } from "./samples.ts";
import type { EstimationRecord, OptimizationRecord, RunEnd, RunPlan } from "./stored-run.ts";

/** Bounds both the unfinished chunk and what waits for the next transaction: 16 MiB of doubles each. */
const HELD_VALUES = 2 ** 21;
const LEAST_CHUNK_ROWS = 16;
/** An event as an object takes about as much memory as this many doubles. */
const VALUES_PER_EVENT = 16;
const COMMIT_INTERVAL_MS = 80;

export class RunWriter {
  readonly id: number;
  readonly started = new Date().toISOString();
  /** False once `finish` has been tried, whether or not it could be stored. */
  isOpen = true;
  private readonly database: Database;
  private readonly warnings: Diagnostic[];
  private readonly writeColumn: ColumnWriter;
  /** The unfinished chunk: time, then each signal. */
  private readonly columns: Float64Array[];
  private waiting: RunChunk[] = [];
  private waitingValues = 0;
  private rows = 0;
  private events = 0;
  private reached = 0;
  private nextCommit = 0;
  private hasFailed = false;

  constructor(database: Database, diagram: Diagram, plan: RunPlan, id?: number) {
    this.database = database;
    this.warnings = plan.diagnostics;
    this.id = this.transact(() => insertRun(database, diagram, plan, this.started, id));
    this.writeColumn = columnWriter(database, this.id);
    const width = plan.signals.length + 1;
    const capacity = Math.max(LEAST_CHUNK_ROWS, Math.min(MOST_CHUNK_ROWS, Math.floor(HELD_VALUES / width)));
    this.columns = Array.from({ length: width }, () => new Float64Array(capacity));
  }

  /** Returns whether the file changed. After it throws, only `finish` may be called. */
  append(chunk: RunChunk, reached: number): boolean {
    this.waiting.push(chunk);
    this.waitingValues += chunk.time.length * this.columns.length + chunk.events.length * VALUES_PER_EVENT;
    this.reached = reached;
    const start = performance.now();
    if (start < this.nextCommit && this.waitingValues < HELD_VALUES) return false;
    this.transact(() => this.storeWaiting());
    // Each commit rewrites the unfinished chunk, which for many signals must not become the main work.
    this.nextCommit = start + Math.max(COMMIT_INTERVAL_MS, 4 * (performance.now() - start));
    return true;
  }

  name(name: string): void {
    this.transact(() => this.database.prepare("UPDATE runs SET name = ? WHERE run = ?").run(name, this.id));
  }

  /** Makes this run an optimization, or brings its record up to date. */
  writeOptimization(record: OptimizationRecord): void {
    this.writePart("optimization", toJson(record), "kind = 'optimization', writer_seen = ?", Date.now());
  }

  /** Makes this run a fit, or brings its record up to date. */
  writeEstimation(record: EstimationRecord): void {
    this.writePart("estimation", toJson(record), "kind = 'estimation', writer_seen = ?", Date.now());
  }

  /** For a run whose values are chosen after it is started. The diagram must have the same signals. */
  revise(diagram: Diagram, settings: SimulationSettings): void {
    this.writePart("diagram", formatDiagram(diagram), "settings = ?", toJson(settings));
  }

  finish({ status, reached, diagnostics, statistics }: RunEnd): void {
    this.isOpen = false;
    this.reached = reached;
    this.transact(() => {
      if (!this.hasFailed) this.storeWaiting();
      this.database
        .prepare(
          "UPDATE runs SET status = ?, diagnostics = ?, statistics = ?, writer_pid = NULL, writer_seen = NULL WHERE run = ?",
        )
        .run(status, toJson([...this.warnings, ...diagnostics]), statistics ? toJson(statistics) : null, this.id);
    });
  }

  /** A failure here leaves the counters right, so rows may still follow. */
  private writePart(part: string, json: string, assignment: string, value: string | number): void {
    const write = (): void => {
      this.database.prepare("INSERT OR REPLACE INTO run_parts VALUES (?, ?, ?)").run(this.id, part, json);
      this.database.prepare(`UPDATE runs SET ${assignment} WHERE run = ?`).run(value, this.id);
    };
    withFile(this.database.name, () => this.database.transaction(write).immediate());
  }

  private transact<T>(work: () => T): T {
    try {
      return withFile(this.database.name, () => this.database.transaction(work).immediate());
    } catch (thrown) {
      // The counters have run ahead of the file, which was rolled back.
      this.hasFailed = true;
      throw thrown;
    }
  }

  private storeWaiting(): void {
    const capacity = this.columns[0].length;
    const rowsBefore = this.rows;
    const insertEvent = this.database.prepare("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
    for (const { time, values, events } of this.waiting) {
      const sources = [time, ...values];
      for (let start = 0; start < time.length; ) {
        const filled = this.rows % capacity;
        const end = Math.min(time.length, start + capacity - filled);
        for (const [at, column] of this.columns.entries()) column.set(sources[at].subarray(start, end), filled);
        this.rows += end - start;
        start = end;
        if (this.rows % capacity === 0) this.storeChunk(this.rows / capacity - 1, capacity);
      }
      for (const { t, block, kind, name, impulse, speed } of events)
        insertEvent.run(this.id, t, this.events++, block, kind, name ?? null, impulse ?? null, speed ?? null);
    }
    if (this.rows > rowsBefore && this.rows % capacity > 0)
      this.storeChunk(Math.floor(this.rows / capacity), this.rows % capacity);
    this.database
      .prepare("UPDATE runs SET reached = ?, row_count = ?, event_count = ?, writer_seen = ? WHERE run = ?")
      .run(this.reached, this.rows, this.events, Date.now(), this.id);
    this.waiting = [];
    this.waitingValues = 0;
  }

  private storeChunk(chunk: number, rows: number): void {
    const [time] = this.columns;
    this.database
      .prepare("INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?)")
      .run(this.id, chunk, time[0], time[rows - 1], rows);
    for (const [at, column] of this.columns.entries()) this.writeColumn(TIME + at, chunk, column.subarray(0, rows));
  }
}

function insertRun(database: Database, diagram: Diagram, plan: RunPlan, started: string, id?: number): number {
  const { lastInsertRowid } = database
    .prepare(
      `INSERT INTO runs (run, kind, status, started, settings, diagnostics, writer_pid, writer_seen)
       VALUES (?, 'simulation', 'running', ?, ?, ?, ?, ?)`,
    )
    .run(id ?? null, started, toJson(plan.settings), toJson(plan.diagnostics), process.pid, Date.now());
  const run = Number(lastInsertRowid);
  const insertPart = database.prepare("INSERT INTO run_parts VALUES (?, ?, ?)");
  insertPart.run(run, "diagram", formatDiagram(diagram));
  insertPart.run(run, "scopes", toJson(plan.scopes));
  const insertSignal = database.prepare("INSERT INTO signals VALUES (?, ?, ?, ?, ?)");
  for (const [at, { name, block, unit }] of plan.signals.entries())
    insertSignal.run(run, at, name, block ?? null, unit ?? null);
  return run;
}

/** Leaves out a number that is not finite, which JSON would turn into a null that reads as damage. */
function toJson(value: object): string {
  return JSON.stringify(value, (_key, entry: unknown) =>
    typeof entry === "number" && !Number.isFinite(entry) ? undefined : entry,
  );
}
