import type { Sheet } from "../../../engine/diagram/diagram.ts";
import { own } from "../document/records.ts";
import { type Box, boundsOf } from "./geometry.ts";
import { shapeOf } from "./shape.ts";

/** The outline of each block that the sheet places, without its caption. */
export function bodiesOf({ blocks, layout }: Sheet): Map<string, Box> {
  const bodies = new Map<string, Box>();
  for (const [name, block] of Object.entries(blocks)) {
    const at = own(layout?.blocks, name);
    if (!at) continue;
    const { width, height } = shapeOf(name, block, at, []);
    bodies.set(name, { x: at.x, y: at.y, width, height });
  }
  return bodies;
}

/** The box around the sheet's blocks, or around its notes if it has nothing else. */
export function extentOf(sheet: Sheet): Box {
  const notes = (sheet.layout?.notes ?? []).map(({ x, y }) => ({ x, y, width: 0, height: 0 }));
  return boundsOf([...bodiesOf(sheet).values()]) ?? boundsOf(notes) ?? { x: 0, y: 0, width: 0, height: 0 };
}
