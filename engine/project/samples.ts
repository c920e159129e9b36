/** One column of one chunk, stored as little-endian doubles: the byte order of every machine that Node runs Saltus on. */
import { crc32 } from "node:zlib";
import type { Database } from "better-sqlite3";
import { Damage } from "./file-errors.ts";
import { PIECE_ROWS, ROWS, SUMMARY } from "./format.ts";

const BATCH_CHUNKS = 32;

export type ColumnWriter = (signal: number, chunk: number, rows: Float64Array) => void;
export type ColumnReader = (signal: number, level: number, chunk: number, rowCount: number) => Float64Array;

export function hasSummary(rowCount: number): boolean {
  return rowCount > PIECE_ROWS;
}

function summaryLength(rowCount: number): number {
  return 4 * Math.ceil(rowCount / PIECE_ROWS);
}

function summarize(rows: Float64Array): Float64Array {
  const summary = new Float64Array(summaryLength(rows.length));
  for (let start = 0, at = 0; start < rows.length; start += PIECE_ROWS, at += 4) {
    const end = Math.min(start + PIECE_ROWS, rows.length);
    let lowest = start;
    let highest = start;
    for (let row = start + 1; row < end; row++) {
      if (rows[row] < rows[lowest]) lowest = row;
      if (rows[row] > rows[highest]) highest = row;
    }
    summary[at] = rows[start];
    summary[at + 1] = rows[Math.min(lowest, highest)];
    summary[at + 2] = rows[Math.max(lowest, highest)];
    summary[at + 3] = rows[end - 1];
  }
  return summary;
}

export function columnWriter(database: Database, run: number): ColumnWriter {
  const insert = database.prepare("INSERT OR REPLACE INTO samples VALUES (?, ?, ?, ?, ?, ?)");
  const store = (signal: number, level: number, chunk: number, values: Float64Array): void => {
    const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
    insert.run(run, signal, level, chunk, crc32(bytes), bytes);
  };
  return (signal, chunk, rows) => {
    store(signal, ROWS, chunk, rows);
    if (hasSummary(rows.length)) store(signal, SUMMARY, chunk, summarize(rows));
  };
}

interface Stored {
  crc32: unknown;
  data: unknown;
}

export function columnReader(database: Database, run: number): ColumnReader {
  const select = database.prepare<number[], Stored>(
    "SELECT crc32, data FROM samples WHERE run = ? AND signal = ? AND level = ? AND chunk = ?",
  );
  const summaryOf = summaryFetcher(database, run);
  return (signal, level, chunk, rowCount) => {
    const stored = level === ROWS ? select.get(run, signal, level, chunk) : summaryOf(signal, chunk);
    const length = level === ROWS ? rowCount : summaryLength(rowCount);
    const bytes = stored?.data;
    if (!(bytes instanceof Uint8Array) || bytes.length !== 8 * length || crc32(bytes) !== stored?.crc32)
      throw new Damage(`the samples of run ${run} are not as they were written`);
    const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    return new Float64Array(aligned.buffer, aligned.byteOffset, length);
  };
}

/** A summary is so small that a query and a buffer for each would cost more than its bytes, so they come in batches. */
function summaryFetcher(database: Database, run: number): (signal: number, chunk: number) => Stored | undefined {
  const select = database.prepare<number[], { index: string; joined: Buffer | null }>(
    `SELECT json_group_array(json_array(chunk, CAST(crc32 AS INTEGER), length(data))) AS "index",
       CAST(group_concat(data, '') AS BLOB) AS joined
     FROM samples WHERE run = ? AND signal = ? AND level = ${SUMMARY} AND chunk BETWEEN ? AND ?`,
  );
  const batches = new Map<number, Map<number, Stored>>();
  return (signal, wanted) => {
    const held = batches.get(signal)?.get(wanted);
    if (held) return held;
    const { index = "[]", joined } = select.get(run, signal, wanted, wanted + BATCH_CHUNKS - 1) ?? {};
    const batch = new Map<number, Stored>();
    let end = 0;
    for (const [chunk, checksum, length] of JSON.parse(index) as number[][]) {
      batch.set(chunk, { crc32: checksum, data: joined?.subarray(end, end + length) });
      end += length;
    }
    batches.set(signal, batch);
    return batch.get(wanted);
  };
}
