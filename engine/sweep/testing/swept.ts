import { library } from "../../../blocks/index.ts";
import type { Diagram, SweepSetup } from "../../diagram/diagram.ts";
import { prepareSweep } from "../prepare.ts";
import type { SweepPoint } from "../result.ts";
import { sweep } from "../sweep.ts";
import { inOrder } from "../table.ts";

/** All points of a sweep, computed on this thread. */
export async function swept(diagram: Diagram, setup: SweepSetup): Promise<SweepPoint[]> {
  const points: SweepPoint[] = [];
  await sweep(prepareSweep(diagram, library, setup), { onPoint: (point) => points.push(point) });
  return inOrder(points);
}
