/** The gestures of the canvas, each as one step of the history. */
import type { Placement } from "../../../engine/diagram/diagram.ts";
import { describe, newBlock } from "../document/describe.ts";
import { freeName } from "../document/names.ts";
import { currentDiagram, edit, placementOf, select, useDocument } from "../document/store.ts";
import { focusField } from "../inspector/typing.ts";
import { NOTE_WIDTH } from "./elements.ts";
import { type Box, GRID, grown, overlap, type Point, type Size, snapped } from "./geometry.ts";
import { mirrored, turned } from "./orient.ts";
import { shapeOf } from "./shape.ts";
import { centreOf, occupiedBoxes, visibleBox } from "./view.ts";

function centredOn({ x, y }: Point, { width, height }: Size): Box {
  return { x: snapped(snapped(x) - width / 2), y: snapped(y - height / 2), width, height };
}

/** The free spot in view that is nearest to its middle; above and below come before left and right. */
function freeSpot(size: Size): Box {
  const visible = visibleBox();
  const middle = centredOn(centreOf(visible), size);
  const taken = occupiedBoxes().filter((box) => overlap(box, visible));
  const step = snapped(Math.max(2 * GRID, visible.width / 40));
  let best = { spot: middle, distance: Infinity };
  for (let dy = -20 * step; dy <= 20 * step; dy += step) {
    for (let dx = -20 * step; dx <= 20 * step; dx += step) {
      const spot = { ...middle, x: middle.x + dx, y: middle.y + dy };
      const distance = Math.hypot(2 * dx, dy - 1);
      if (distance >= best.distance || !overlap(spot, grown(visible, -Math.max(size.width, size.height)))) continue;
      if (!taken.some((box) => overlap(box, grown(spot, 3 * GRID)))) best = { spot, distance };
    }
  }
  return best.spot;
}

export function addBlock(type: string, centre?: Point): void {
  const block = newBlock(type);
  const name = freeName(type.replaceAll("-", "_"), currentDiagram().blocks);
  const shape = shapeOf(name, block, {}, []);
  const size = { width: shape.width, height: shape.height };
  const { x, y } = centre ? centredOn(centre, size) : freeSpot(size);
  edit({ kind: "addBlock", name, block, placement: { x, y } });
  select({ blocks: [name] });
}

export function addNote(): void {
  const index = currentDiagram().layout?.notes?.length ?? 0;
  const { x, y } = freeSpot({ width: NOTE_WIDTH, height: 40 });
  edit({ kind: "setNote", index, note: { text: "Note", x, y } });
  select({ notes: [index] });
  focusField("note");
}

export function removeSelection(): void {
  const parts = useDocument.getState().selection;
  select({});
  edit({ kind: "remove", parts });
}

export function selectAll(): void {
  const { blocks, wires, layout } = currentDiagram();
  select({ blocks: Object.keys(blocks), wires: [...wires.keys()], notes: [...(layout?.notes ?? []).keys()] });
}

function reorientSelection(change: (name: string) => Placement): void {
  const names = useDocument.getState().selection.blocks;
  edit({ kind: "place", placements: Object.fromEntries(names.map((name) => [name, change(name)])) });
}

export function rotateSelection(): void {
  const sizeOf = (name: string): Size => describe(currentDiagram().blocks[name]).symbol ?? { width: 0, height: 0 };
  reorientSelection((name) => turned(placementOf(name), sizeOf(name)));
}

export function flipSelection(): void {
  reorientSelection((name) => mirrored(placementOf(name)));
}
