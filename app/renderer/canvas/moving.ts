/** Moving blocks and notes, as edits. */
import { type Placement, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { own } from "../document/records.ts";
import type { SheetEdit } from "../document/sheet-edits.ts";
import { GRID, OUTWARD, type Point } from "./geometry.ts";
import type { Scene } from "./scene.ts";

/** To new top left corners. A wire that is bent by hand goes along if both its blocks move alike. */
export function movingEdits(
  sheet: Sheet,
  blocks: ReadonlyMap<string, Point>,
  notes: ReadonlyMap<number, Point> = new Map(),
): SheetEdit[] {
  const edits: SheetEdit[] = [];
  const placements = new Map<string, Placement>();
  const shifts = new Map<string, Point>();
  for (const [name, { x, y }] of blocks) {
    const before = own(sheet.layout?.blocks, name);
    if (!before || (before.x === x && before.y === y)) continue;
    placements.set(name, { ...before, x, y });
    shifts.set(name, { x: x - before.x, y: y - before.y });
  }
  if (placements.size > 0) edits.push({ kind: "place", placements: Object.fromEntries(placements) });
  for (const { wire, via } of sheet.layout?.bends ?? []) {
    const [first, second] = wire.map((end) => shifts.get(splitEnd(end).block));
    if (!first || first.x !== second?.x || first.y !== second.y) continue;
    edits.push({ kind: "bend", wire, via: via.map(([x, y]) => [x + first.x, y + first.y]) });
  }
  for (const [index, { x, y }] of notes) {
    const note = sheet.layout?.notes?.[index];
    if (note && (note.x !== x || note.y !== y)) edits.push({ kind: "setNote", index, note: { ...note, x, y } });
  }
  return edits;
}

/** Not every port lies on the grid, so a block is drawn to where one of its wires would run straight. */
export function drawnIntoLine({ wires }: Scene, name: string, to: Point): Point {
  const pulls = { x: Infinity, y: Infinity };
  for (const { ends } of wires) {
    const [mine, other] = ends[0].block.name === name ? ends : [ends[1], ends[0]];
    if (mine.block.name !== name || other.block.name === name) continue;
    const [pin, facing] = [mine, other].map(({ block, pin }) => block.shape.pins[pin]);
    const across = OUTWARD[pin.side].x === 0 ? "x" : "y";
    const pull = other.block.at[across] + facing[across] - to[across] - pin[across];
    if (OUTWARD[facing.side][across] === 0 && Math.abs(pull) < Math.abs(pulls[across])) pulls[across] = pull;
  }
  const within = (pull: number): number => (Math.abs(pull) <= GRID / 2 ? pull : 0);
  return { x: to.x + within(pulls.x), y: to.y + within(pulls.y) };
}
