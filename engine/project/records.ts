/** Reads the rows of a project into checked values. */
import type { Database } from "better-sqlite3";
import * as z from "zod/mini";
import { DiagnosticError, fail } from "../diagnostic.ts";
import { diagnosticShape } from "../diagnostic-shape.ts";
import { DEFAULT_SETTINGS, type Diagram } from "../diagram/diagram.ts";
import { settingsShape } from "../diagram/shapes.ts";
import { checkDiagramSize, parseDiagram } from "../diagram/text.ts";
import type { RunEvent, RunStatistics, SignalInfo } from "../simulate/run.ts";
import { Damage } from "./file-errors.ts";
import { type EventQuery, RUN_STATUSES, type RunDetail, type RunSummary } from "./stored-run.ts";
import { isWriterAlive } from "./writer-process.ts";

const NO_STATISTICS: RunStatistics = {
  steps: 0,
  rejectedSteps: 0,
  stiffSteps: 0,
  evaluations: 0,
  events: 0,
  seconds: 0,
};

const text = z.optional(z.string());
const number = z.optional(z.number());
const count = z.int().check(z.gte(0));
export const json = <Shape extends z.ZodMiniType>(shape: Shape) => z.pipe(z.transform(fromJson), shape);

const runShape = z.object({
  run: count,
  kind: z.string(),
  name: text,
  pinned: z.int(),
  status: z.enum(RUN_STATUSES),
  started: z.iso.datetime(),
  settings: json(settingsShape),
  reached: z.number(),
  row_count: count,
  event_count: count,
  diagnostics: json(z.array(diagnosticShape)),
  statistics: z.optional(json(z.record(z.string(), z.number()))),
  writer_pid: number,
  writer_seen: number,
});
const scopesShape = json(z.array(z.object({ block: z.string(), signals: z.array(z.string()) })));
const signalShape = z.object({ name: z.string(), block: text, unit: text });
const eventShape = z.object({
  t: z.number(),
  block: z.string(),
  kind: z.string(),
  name: text,
  impulse: number,
  speed: number,
});

function fromJson(stored: unknown): unknown {
  try {
    return JSON.parse(String(stored));
  } catch {
    return Number.NaN;
  }
}

export function checked<Shape extends z.ZodMiniType>(shape: Shape, stored: unknown, what: string): z.output<Shape> {
  const result = z.safeParse(shape, stored);
  if (!result.success) throw new Damage(`${what} cannot be read`);
  return result.data;
}

function withoutNulls(row: unknown): object {
  return Object.fromEntries(Object.entries(row as object).filter(([, value]) => value !== null));
}

/** `from` finds the row. A text that is too long is not even read. */
export function storedDiagram(database: Database, column: string, from: string, ...keys: number[]): Diagram {
  const select = (what: string): unknown =>
    database
      .prepare(`SELECT ${what} FROM ${from}`)
      .pluck()
      .get(...keys);
  try {
    checkDiagramSize(Number(select(`octet_length(${column})`)));
    const stored = select(column);
    if (typeof stored !== "string") throw new Damage("a diagram is missing");
    return parseDiagram(stored);
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    throw new Damage(`a diagram cannot be read (${thrown.diagnostics[0].message})`);
  }
}

/** `isBeingWritten` is given by the run's own writer. Anyone else has to look for the writer's process. */
export function readSummary(database: Database, id: number, isBeingWritten?: boolean): RunSummary {
  const stored = database.prepare("SELECT * FROM runs WHERE run = ?").get(id);
  if (!stored) fail(`There is no run ${id}.`);
  const row = checked(runShape, withoutNulls(stored), `run ${id}`);
  const isSweep = row.kind === "sweep";
  const isCut = row.status === "running" && !(isBeingWritten ?? isWriterAlive(row.writer_pid, row.writer_seen));
  return {
    id,
    ...(row.kind === "estimation" && { isEstimation: true }),
    ...(row.kind === "optimization" && { isOptimization: true }),
    ...(isSweep && { sweep: { count: 0, done: 0, failed: 0, seconds: 0, ...row.statistics } }),
    name: row.name,
    pinned: row.pinned !== 0,
    status: isCut ? "interrupted" : row.status,
    started: row.started,
    settings: { ...DEFAULT_SETTINGS, ...row.settings },
    reached: row.reached,
    rows: row.row_count,
    eventCount: row.event_count,
    diagnostics: row.diagnostics,
    statistics: isSweep ? undefined : row.statistics && { ...NO_STATISTICS, ...row.statistics },
  };
}

export function readDetail(database: Database, summary: RunSummary): RunDetail {
  const part = database.prepare("SELECT json FROM run_parts WHERE run = ? AND part = ?").pluck();
  return {
    ...summary,
    diagram: storedDiagram(database, "json", "run_parts WHERE run = ? AND part = 'diagram'", summary.id),
    scopes: checked(scopesShape, part.get(summary.id, "scopes"), `the scopes of run ${summary.id}`),
    signals: readSignals(database, summary.id),
  };
}

function readSignals(database: Database, id: number): SignalInfo[] {
  const rows = database.prepare("SELECT name, block, unit FROM signals WHERE run = ? ORDER BY signal").all(id);
  return rows.map((row) => checked(signalShape, withoutNulls(row), `the signals of run ${id}`));
}

const CHOSEN_EVENTS = `FROM events
  WHERE run = :id AND t BETWEEN :from AND :to AND (:kinds IS NULL OR kind IN (SELECT value FROM json_each(:kinds)))`;

function choiceOf(id: number, { from, to, kinds }: Omit<EventQuery, "limit">): object {
  return { id, from, to, kinds: kinds ? JSON.stringify(kinds) : null };
}

export function countEvents(database: Database, id: number, query: Omit<EventQuery, "limit">): number {
  return Number(database.prepare(`SELECT count(*) ${CHOSEN_EVENTS}`).pluck().get(choiceOf(id, query)));
}

export function readEvents(database: Database, id: number, { limit, offset = 0, ...query }: EventQuery): RunEvent[] {
  const rows = database
    .prepare(
      `SELECT t, block, kind, name, impulse, speed ${CHOSEN_EVENTS} ORDER BY t, position LIMIT :limit OFFSET :offset`,
    )
    .all({ ...choiceOf(id, query), limit, offset });
  // A kind that a later release adds is passed on as text.
  return rows.map((row) => checked(eventShape, withoutNulls(row), `the events of run ${id}`) as RunEvent);
}
