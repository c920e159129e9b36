/** Runs the points of a sweep through an executor. */
import { type Executor, serialExecutor } from "../parallel/executor.ts";
import type { PreparedSweep } from "./prepare.ts";
import type { SweepPoint } from "./result.ts";
import { sweepTask } from "./task.ts";

/** More lines than this cannot be told apart. */
const MOST_TRACED = 200;
/** Enough waiting points for an executor to make large batches of cheap ones. */
const WAITING_PER_WORKER = 256;

export interface SweepOptions {
  /** Called once for each point, in no set order. */
  onPoint(point: SweepPoint): void;
  /** The indices of the points that an earlier sitting has done. */
  done?: ReadonlySet<number>;
  executor?: Executor;
  isCancelled?: () => boolean;
}

/** Resolves when each point is done, or soon after a cancel. Rejects if the workers are lost. */
export async function sweep({ model, design, pointSetup }: PreparedSweep, options: SweepOptions): Promise<void> {
  const { onPoint, done, isCancelled, executor = serialExecutor(model, isCancelled) } = options;
  const perform = executor.bind(sweepTask, pointSetup);
  const order = design.order();
  let turn = 0;
  // All lanes draw on one iterator, and the first that leaves its loop ends it for the rest.
  async function lane(): Promise<void> {
    for (const index of order) {
      const isTraced = turn++ < MOST_TRACED;
      if (done?.has(index)) continue;
      const values = design.valuesAt(index);
      const findings = await perform({ values, isTraced });
      if (!findings) return;
      onPoint({ index, values, ...findings });
    }
  }
  // The serial executor works as it is called, and would finish all lanes' points before it gave the first.
  const lanes = options.executor ? Math.min(design.count, WAITING_PER_WORKER * executor.workers) : 1;
  await Promise.all(Array.from({ length: lanes }, lane));
}
