/** A sweep as a project keeps it: a run without rows, whose parts are its head and its points, batch by batch. */
import type { Database } from "better-sqlite3";
import * as z from "zod/mini";
import { type Diagnostic, fail } from "../diagnostic.ts";
import { diagnosticShape } from "../diagnostic-shape.ts";
import { sweepShape } from "../diagram/shapes.ts";
import { LIMITS } from "../limits.ts";
import type { SweepHead, SweepPoint, SweepProgress } from "../sweep/result.ts";
import { Damage, withFile } from "./file-errors.ts";
import { checked, json } from "./records.ts";
import type { RunStatus, RunSummary, StoredSweep, SweepPage } from "./stored-run.ts";

/** A reply that the window can take in without a stutter. */
const PAGE_CHARACTERS = 2 ** 21;

const numbers = z.array(z.number());
const column = z.object({ name: z.string(), unit: z.optional(z.string()) });
const columns = z.array(column).check(z.maxLength(LIMITS.sweepColumns));
const headShape = z.object({
  setup: sweepShape,
  count: z.int().check(z.gte(1), z.lte(LIMITS.sweepPoints)),
  parameters: columns,
  outcomes: columns,
  overlays: columns,
  bifurcation: z.optional(column),
  filesKey: z.string(),
});
const pointsShape = z.array(
  z.object({
    index: z.int().check(z.gte(0)),
    values: numbers,
    outcomes: z.optional(z.array(z.nullable(z.number()))),
    diagnostics: z.optional(z.array(diagnosticShape)),
    impacts: z.optional(numbers),
    traces: z.optional(z.array(z.object({ time: numbers, values: numbers }))),
  }),
);

const batchName = (batch: number): string => `points ${batch}`;

/** Starts at batch `from`. Batches are only ever added, so a reader can go on from `next` later. */
export function readSweep(database: Database, id: number, from: number): SweepPage {
  const part = database.prepare("SELECT json FROM run_parts WHERE run = ? AND part = ?").pluck();
  const head = checked(json(headShape), part.get(id, "sweep") ?? fail(`Run ${id} is not a sweep.`), `sweep ${id}`);
  const fits = ({ index, values, outcomes, traces }: SweepPoint): boolean =>
    index < head.count &&
    values.length === head.parameters.length &&
    (outcomes ?? head.outcomes).length === head.outcomes.length &&
    (traces ?? head.overlays).length === head.overlays.length;
  const batches: SweepPoint[][] = [];
  for (let characters = 0; ; ) {
    const stored = part.get(id, batchName(from + batches.length));
    if (stored === undefined || characters > PAGE_CHARACTERS)
      return { head, points: batches.flat(), next: from + batches.length, hasMore: stored !== undefined };
    const points = checked(json(pointsShape), stored, `the points of sweep ${id}`);
    if (!points.every(fits)) throw new Damage(`the points of sweep ${id} do not fit it`);
    batches.push(points);
    characters += String(stored).length;
  }
}

export function readWholeSweep(database: Database, { id, sweep, diagnostics }: RunSummary): StoredSweep {
  const pages = [readSweep(database, id, 0)];
  for (let [last] = pages; last.hasMore; pages.push(last)) last = readSweep(database, id, last.next);
  const points = pages.flatMap((page) => page.points);
  if (sweep?.done !== points.length || new Set(points.map(({ index }) => index)).size < points.length)
    throw new Damage(`points of sweep ${id} are missing or repeated`);
  return { id, head: pages[0].head, points, progress: sweep, diagnostics };
}

/** After every transaction the stored sweep is whole, and can be carried on. */
export class SweepWriter {
  readonly id: number;
  isOpen = true;
  private readonly database: Database;
  private batches: number;

  /** Takes over a run, inside the transaction that made it or found it idle. */
  constructor(database: Database, id: number, head: SweepHead, progress: SweepProgress) {
    const countBatches = "SELECT count(*) FROM run_parts WHERE run = ? AND part LIKE 'points %'";
    this.database = database;
    this.id = id;
    this.batches = Number(database.prepare(countBatches).pluck().get(id));
    database.prepare("INSERT OR IGNORE INTO run_parts VALUES (?, 'sweep', ?)").run(id, JSON.stringify(head));
    database.prepare("UPDATE runs SET kind = 'sweep', writer_pid = ? WHERE run = ?").run(process.pid, id);
    this.write([], progress);
  }

  /** Even without points it shows others that the writer is alive. Any status but `running` ends the writing. */
  write(
    points: SweepPoint[],
    progress: SweepProgress,
    status: RunStatus = "running",
    diagnostics: Diagnostic[] = [],
  ): void {
    const { database, id } = this;
    const update =
      "UPDATE runs SET status = ?, diagnostics = ?, statistics = ?, writer_pid = ?, writer_seen = ? WHERE run = ? AND writer_pid = ?";
    this.isOpen = status === "running";
    const writer = this.isOpen ? [process.pid, Date.now()] : [null, null];
    const store = (): void => {
      const { changes } = database
        .prepare(update)
        .run(status, JSON.stringify(diagnostics), JSON.stringify(progress), ...writer, id, process.pid);
      if (changes === 0) fail(`Sweep ${id} was deleted, or taken over by another process, while it ran.`);
      if (points.length > 0)
        database
          .prepare("INSERT INTO run_parts VALUES (?, ?, ?)")
          .run(id, batchName(this.batches), JSON.stringify(points));
    };
    withFile(database.name, () => database.transaction(store).immediate());
    if (points.length > 0) this.batches++;
  }
}
