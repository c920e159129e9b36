/** Work over every row of a stored run, in bounded memory, and with pauses in which other requests are answered. */
import { setImmediate } from "node:timers/promises";
import { RowSampler, type SampledRows } from "../../engine/analysis/row-sampler.ts";
import { type Meter, measured } from "../../engine/analysis/span.ts";
import { fail } from "../../engine/diagnostic.ts";
import { MOST_CHUNK_ROWS, PIECE_ROWS, TIME } from "../../engine/project/format.ts";
import type { RowPlan, RowQuery } from "../../engine/project/rows.ts";
import type { Workspace } from "./document/workspace.ts";

const LONGEST_TURN_MS = 8;

/** Each item is those columns of one chunk. Between two of them the run may be saved elsewhere, or deleted. */
export function* chunksOf(workspace: Workspace, plan: RowPlan, columns: number[]): Generator<Float64Array[]> {
  const { id, started } = plan.run;
  for (const chunk of plan.chunks) {
    const holder = workspace.holderOf(id);
    if (holder.startTimes().get(id) !== started) fail(`Run ${id} got another number while it was read. Try again.`);
    yield holder.readChunk(id, chunk, columns);
  }
}

export async function* withPauses<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let pauseAt = performance.now() + LONGEST_TURN_MS;
  for (const item of items) {
    yield item;
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + LONGEST_TURN_MS;
  }
}

export async function measure<Result>(workspace: Workspace, plan: RowPlan, meter: Meter<Result>): Promise<Result> {
  for await (const [time, ...values] of withPauses(chunksOf(workspace, plan, [TIME, ...plan.columns])))
    meter.add(time, values);
  return meter.finish();
}

export async function sampleRows(
  workspace: Workspace,
  id: number,
  query: RowQuery,
  most: number,
): Promise<SampledRows> {
  const holder = workspace.holderOf(id);
  const plan = holder.planRows(id, query);
  const sampler = new RowSampler(plan.columns.length, query, most);
  const leastRowsInSpan = rowCountOf(plan) - 2 * MOST_CHUNK_ROWS;
  // Beyond this the sampler's stride, which doubles, would reach a whole piece anyway.
  if (leastRowsInSpan <= (most * PIECE_ROWS) / 2) return measure(workspace, plan, sampler);
  const [time, ...values] = holder.readPieceStarts(id, query);
  const rows = measured(sampler, { time, values });
  return { ...rows, stride: rows.stride * PIECE_ROWS };
}

export function rowCountOf({ chunks }: RowPlan): number {
  return chunks.reduce((rows, chunk) => rows + chunk.row_count, 0);
}
