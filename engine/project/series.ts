/** Reads a stretch of a run for a plot, from the summaries wherever they are fine enough. */
import type { Database } from "better-sqlite3";
import * as z from "zod/mini";
import { fail } from "../diagnostic.ts";
import { suggestion } from "../suggest.ts";
import { Damage } from "./file-errors.ts";
import { ROWS, SUMMARY, TIME } from "./format.ts";
import { checked } from "./records.ts";
import { columnReader, hasSummary } from "./samples.ts";
import type { RunSummary, Series, SeriesQuery } from "./stored-run.ts";
import { Thinner } from "./thinner.ts";

const chunksShape = z.array(
  z.object({ chunk: z.int(), first_time: z.number(), last_time: z.number(), row_count: z.int().check(z.gt(0)) }),
);

export function readSeries(database: Database, run: RunSummary, query: SeriesQuery): Series {
  const columns = query.signals.map((name) => columnOf(database, run.id, name));
  const chunks = readChunks(database, run);
  const from = Math.max(query.from, chunks[0]?.first_time ?? 0);
  const to = Math.min(query.to, chunks.at(-1)?.last_time ?? 0);
  const width = (to - from) / query.buckets;
  const thinner = new Thinner(columns.length, (time) => {
    if (time < from) return -1;
    if (time > to) return query.buckets;
    return width > 0 ? Math.min(query.buckets - 1, Math.floor((time - from) / width)) : 0;
  });
  const read = columnReader(database, run.id);
  const first = Math.max(
    0,
    chunks.findLastIndex((chunk) => chunk.first_time < from),
  );
  for (const { chunk, first_time, last_time, row_count } of chunks.slice(first)) {
    const isInside = first_time >= from && last_time <= to;
    const coarseTime = isInside && hasSummary(row_count) ? read(TIME, SUMMARY, chunk, row_count) : undefined;
    const isCoarse = coarseTime !== undefined && longestPiece(coarseTime) <= width;
    const time = isCoarse ? coarseTime : read(TIME, ROWS, chunk, row_count);
    const values = columns.map((signal) => read(signal, isCoarse ? SUMMARY : ROWS, chunk, row_count));
    const start = first_time < from ? time.findLastIndex((t) => t < from) : 0;
    const end = last_time > to ? time.findIndex((t) => t > to) + 1 : time.length;
    thinner.add(time, values, Math.max(0, start), end);
    if (last_time > to) break;
  }
  return thinner.finish();
}

function readChunks(database: Database, run: RunSummary): z.output<typeof chunksShape> {
  const stored = database.prepare("SELECT * FROM chunks WHERE run = ? ORDER BY chunk").all(run.id);
  const chunks = checked(chunksShape, stored, `the chunks of run ${run.id}`);
  const isOrdered = chunks.every(
    ({ first_time, last_time }, at) =>
      first_time <= last_time && first_time >= (chunks[at - 1]?.last_time ?? -Infinity),
  );
  if (!isOrdered || chunks.reduce((rows, chunk) => rows + chunk.row_count, 0) !== run.rows)
    throw new Damage(`rows of run ${run.id} are missing or out of order`);
  return chunks;
}

function columnOf(database: Database, run: number, name: string): number {
  const column = database.prepare("SELECT signal FROM signals WHERE run = ? AND name = ?").pluck().get(run, name);
  if (typeof column === "number") return column;
  const known = database.prepare("SELECT name FROM signals WHERE run = ?").pluck().all(run).map(String);
  return fail(`Run ${run} did not record "${name}".${suggestion(name, known)}`);
}

function longestPiece(timeSummary: Float64Array): number {
  let longest = 0;
  for (let at = 0; at < timeSummary.length; at += 4) longest = Math.max(longest, timeSummary[at + 3] - timeSummary[at]);
  return longest;
}
