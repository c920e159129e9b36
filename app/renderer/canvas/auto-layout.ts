import type { ELK, ELKConstructorArguments } from "elkjs/lib/elk-api.js";
import workerUrl from "elkjs/lib/elk-worker.min.js?url";
import type { Placement, Sheet } from "../../../engine/diagram/diagram.ts";
import { messageOf } from "../connection/client.ts";
import { own } from "../document/records.ts";
import { toast } from "../shell/toast.ts";
import { boundsOf, type Point, snapped } from "./geometry.ts";
import { layOut } from "./layout-graph.ts";
import { buildScene, type ScopedSheet } from "./scene.ts";
import { footprint } from "./shape.ts";

const PATIENCE_MILLISECONDS = 20_000;
const CELL = { width: 220, height: 140 };

/** Places the blocks that the sheet does not, below those that it does. */
export async function placeUnplaced(sheet: ScopedSheet): Promise<Record<string, Placement>> {
  const names = Object.keys(sheet.blocks).filter((name) => !own(sheet.layout?.blocks, name));
  if (names.length === 0) return {};
  const placed = buildScene({ ...sheet, wires: [] }, (name) => own(sheet.layout?.blocks, name));
  const taken = boundsOf([...placed.blocks.values()].flatMap(({ shape, at }) => footprint(shape, at)));
  const origin = taken ? { x: snapped(taken.x), y: snapped(taken.y + taken.height + 60) } : { x: 0, y: 0 };
  return placeBlocks(sheet, names, origin);
}

export async function placeBlocks(
  sheet: ScopedSheet,
  names: string[],
  origin: Point,
): Promise<Record<string, Placement>> {
  try {
    return await layOutInWorker(sheet, names, origin);
  } catch (thrown) {
    toast(`The blocks stand in rows, because the automatic layout failed: ${messageOf(thrown)}`, "error");
    const columns = Math.ceil(Math.sqrt(names.length));
    const cell = (index: number): Placement => ({
      x: origin.x + (index % columns) * CELL.width,
      y: origin.y + Math.floor(index / columns) * CELL.height,
    });
    return Object.fromEntries(names.map((name, index) => [name, cell(index)]));
  }
}

async function layOutInWorker(sheet: Sheet, names: string[], origin: Point): Promise<Record<string, Placement>> {
  // The package's types describe an ES module, but it is CommonJS.
  const Elk = (await import("elkjs/lib/elk-api.js")).default as unknown as new (_: ELKConstructorArguments) => ELK;
  const worker = new Worker(workerUrl);
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error("it could not be loaded."));
    setTimeout(() => reject(new Error("it took too long.")), PATIENCE_MILLISECONDS);
  });
  const elk = new Elk({ workerFactory: () => worker });
  try {
    return await Promise.race([layOut(sheet, names, origin, (graph) => elk.layout(graph)), failure]);
  } finally {
    worker.terminate();
  }
}
