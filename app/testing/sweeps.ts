/** Sweeps through the executor that a user would choose. */
import { library } from "../../blocks/index.ts";
import type { Diagram, SweepSetup } from "../../engine/diagram/diagram.ts";
import { prepareSweep } from "../../engine/sweep/prepare.ts";
import type { SweepPoint } from "../../engine/sweep/result.ts";
import { type SweepOptions, sweep } from "../../engine/sweep/sweep.ts";
import { inOrder } from "../../engine/sweep/table.ts";
import type { WorkerChoice } from "../service/parallel/choice.ts";
import { withExecutor } from "../service/parallel/executor.ts";

export async function sweptBy(
  choice: WorkerChoice,
  diagram: Diagram,
  setup: SweepSetup,
  { onPoint, isCancelled }: Partial<SweepOptions> = {},
): Promise<SweepPoint[]> {
  const prepared = prepareSweep(diagram, library, setup);
  const points: SweepPoint[] = [];
  const keep = (point: SweepPoint): void => {
    points.push(point);
    onPoint?.(point);
  };
  await withExecutor({ ...prepared, isCancelled }, choice, (executor) =>
    sweep(prepared, { executor, isCancelled, onPoint: keep }),
  );
  return inOrder(points);
}
