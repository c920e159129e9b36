/** Reads a stretch of a run for a plot, from the summaries wherever they are fine enough. */
import type { Database } from "better-sqlite3";
import { ROWS, SUMMARY, TIME } from "./format.ts";
import { planRows } from "./rows.ts";
import { columnReader, hasSummary } from "./samples.ts";
import type { RunSummary, Series, SeriesQuery } from "./stored-run.ts";
import { Thinner } from "./thinner.ts";

export function readSeries(database: Database, run: RunSummary, query: SeriesQuery): Series {
  const { columns, chunks, from, to } = planRows(database, run, query);
  const width = (to - from) / query.buckets;
  const bucketOf = (time: number): number => {
    if (time < from) return -1;
    if (time > to) return query.buckets;
    return width > 0 ? Math.min(query.buckets - 1, Math.floor((time - from) / width)) : 0;
  };
  const thinner = new Thinner(columns.length, bucketOf);
  const read = columnReader(database, run.id);
  for (const { chunk, first_time, last_time, row_count } of chunks) {
    const isInside = first_time >= from && last_time <= to;
    // Where a whole chunk falls in one bucket, the times within it would not show, and are not worth reading.
    if (isInside && hasSummary(row_count) && columns.length > 0 && bucketOf(first_time) === bucketOf(last_time)) {
      const values = columns.map((signal) => read(signal, SUMMARY, chunk, row_count));
      const { length } = values[0];
      const time = new Float64Array(length).fill((first_time + last_time) / 2);
      [time[0], time[length - 1]] = [first_time, last_time];
      thinner.add(time, values, 0, length);
      continue;
    }
    const coarseTime = isInside && hasSummary(row_count) ? read(TIME, SUMMARY, chunk, row_count) : undefined;
    const isCoarse = coarseTime !== undefined && longestPiece(coarseTime) <= width;
    const time = isCoarse ? coarseTime : read(TIME, ROWS, chunk, row_count);
    const values = columns.map((signal) => read(signal, isCoarse ? SUMMARY : ROWS, chunk, row_count));
    const start = first_time < from ? time.findLastIndex((t) => t < from) : 0;
    const end = last_time > to ? time.findIndex((t) => t > to) + 1 : time.length;
    thinner.add(time, values, Math.max(0, start), end);
  }
  return thinner.finish();
}

function longestPiece(timeSummary: Float64Array): number {
  let longest = 0;
  for (let at = 0; at < timeSummary.length; at += 4) longest = Math.max(longest, timeSummary[at + 3] - timeSummary[at]);
  return longest;
}
