/** Work over every row of a stored run, in bounded memory, and with pauses in which other requests are answered. */
import { setImmediate } from "node:timers/promises";
import type { Meter } from "../../engine/analysis/span.ts";
import { fail } from "../../engine/diagnostic.ts";
import { TIME } from "../../engine/project/format.ts";
import type { RowPlan } from "../../engine/project/rows.ts";
import type { Workspace } from "./workspace.ts";

const LONGEST_TURN_MS = 8;

/** Each item is those columns of one chunk. Between two of them the run may be saved elsewhere, or deleted. */
export function* chunksOf(workspace: Workspace, plan: RowPlan, columns: number[]): Generator<Float64Array[]> {
  const { id, started } = plan.run;
  for (const chunk of plan.chunks) {
    const holder = workspace.holderOf(id);
    if (holder.readSummary(id).started !== started) fail(`Run ${id} got another number while it was read. Try again.`);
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

export function rowCountOf({ chunks }: RowPlan): number {
  return chunks.reduce((rows, chunk) => rows + chunk.row_count, 0);
}
