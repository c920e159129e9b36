/** Finds the stored chunks of a run, for reading its rows one chunk at a time. */
import type { Database } from "better-sqlite3";
import { fail } from "../diagnostic.ts";
import { suggestion } from "../suggest.ts";
import { Damage } from "./file-errors.ts";
import { PIECE_ROWS, ROWS, SUMMARY, TIME } from "./format.ts";
import { columnReader, hasSummary } from "./samples.ts";
import type { RunSummary } from "./stored-run.ts";

export interface Chunk {
  chunk: number;
  first_time: number;
  last_time: number;
  row_count: number;
}

/** Where some signals of a run lie, as it was at one moment. */
export interface RowPlan {
  run: RunSummary;
  columns: number[];
  /** Those that the span touches, with the row on each side of it. */
  chunks: Chunk[];
  /** The part of the span that has rows. */
  from: number;
  to: number;
}

export interface RowQuery {
  signals: string[];
  from: number;
  to: number;
}

export function planRows(database: Database, run: RunSummary, query: RowQuery): RowPlan {
  if (!(query.from <= query.to)) fail(`The range from ${query.from} to ${query.to} s is empty.`);
  const columns = columnsOf(database, run.id, query.signals);
  const all = readChunks(database, run);
  const from = Math.max(query.from, all[0]?.first_time ?? 0);
  const to = Math.min(query.to, all.at(-1)?.last_time ?? 0);
  const first = all.findLastIndex((chunk) => chunk.first_time < from);
  const last = all.findIndex((chunk) => chunk.last_time > to);
  return { run, columns, from, to, chunks: all.slice(Math.max(0, first), last < 0 ? all.length : last + 1) };
}

/** The last chunk of a run that is still going may have grown since it was planned. Only the planned rows are given. */
export function readChunk(database: Database, run: number, planned: Chunk, columns: number[]): Float64Array[] {
  const select = database.prepare("SELECT row_count FROM chunks WHERE run = ? AND chunk = ?").pluck();
  const rowCount = Math.max(planned.row_count, Number(select.get(run, planned.chunk) ?? 0));
  const read = columnReader(database, run);
  return columns.map((signal) => read(signal, ROWS, planned.chunk, rowCount).subarray(0, planned.row_count));
}

/**
 * Time and the signals at the first row of each piece, and at the very last row. The summaries hold these rows whole,
 * so a long run need not be read for them.
 */
export function readPieceStarts(database: Database, { run, columns, chunks }: RowPlan): Float64Array[] {
  const read = columnReader(database, run.id);
  const count = chunks.reduce((pieces, { row_count }) => pieces + Math.ceil(row_count / PIECE_ROWS), 0);
  return [TIME, ...columns].map((signal) => {
    const starts = new Float64Array(count + 1);
    let at = 0;
    for (const { chunk, row_count } of chunks) {
      const isSummarized = hasSummary(row_count);
      const values = read(signal, isSummarized ? SUMMARY : ROWS, chunk, row_count);
      for (let index = 0; index < values.length; index += isSummarized ? 4 : PIECE_ROWS) starts[at++] = values[index];
      starts[count] = values[values.length - 1];
    }
    return starts;
  });
}

/** The table is strict, but a stranger's file need not keep to its own schema. */
function readChunks(database: Database, run: RunSummary): Chunk[] {
  const chunks = database.prepare<[number], Chunk>("SELECT * FROM chunks WHERE run = ? ORDER BY chunk").all(run.id);
  const isSound = chunks.every(
    ({ chunk, first_time, last_time, row_count }, at) =>
      [chunk, row_count].every(Number.isSafeInteger) &&
      [first_time, last_time].every(Number.isFinite) &&
      row_count > 0 &&
      first_time <= last_time &&
      first_time >= (chunks[at - 1]?.last_time ?? -Infinity),
  );
  if (!isSound || chunks.reduce((rows, chunk) => rows + chunk.row_count, 0) !== run.rows)
    throw new Damage(`rows of run ${run.id} are missing or out of order`);
  return chunks;
}

function columnsOf(database: Database, run: number, names: string[]): number[] {
  const stored = database.prepare<[number], unknown[]>("SELECT name, signal FROM signals WHERE run = ?").raw().all(run);
  const known = new Map(stored.map(([name, signal]) => [String(name), Number(signal)]));
  return names.map(
    (name) => known.get(name) ?? fail(`Run ${run} did not record "${name}".${suggestion(name, known.keys())}`),
  );
}
