/** Adding blocks and notes, each as one step of the history. */
import type { Block, Placement, Wire } from "../../../engine/diagram/diagram.ts";
import { copyName } from "../document/names.ts";
import { currentSheet, edit, select } from "../document/store.ts";
import { portAt, portsFitting } from "../document/wiring.ts";
import { NOTE_WIDTH } from "./elements.ts";
import {
  type Box,
  centreOf,
  distanceBetween,
  GRID,
  grown,
  OUTWARD,
  overlap,
  type Point,
  type Size,
  sideToward,
  snapped,
} from "./geometry.ts";
import { terminalsOf } from "./scene-wires.ts";
import { shapeOf } from "./shape.ts";
import { spliceTarget, splicingEdits } from "./splice.ts";
import { setDraft, useCanvas } from "./store.ts";
import { occupiedBoxes, view, visibleBox } from "./view.ts";

/** A block from the palette or the personal library, and the name that it would like. */
export interface Offer {
  name: string;
  block: Block;
}

function centredOn({ x, y }: Point, { width, height }: Size): Box {
  return { x: snapped(snapped(x) - width / 2), y: snapped(y - height / 2), width, height };
}

/** The free spot in view that is nearest to a point; above and below come before left and right. */
function freeSpot(size: Size, near = centreOf(visibleBox())): Box {
  const visible = visibleBox();
  const middle = centredOn(near, size);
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

export function bodyAround({ name, block }: Offer, centre: Point): Box {
  return centredOn(centre, shapeOf(name, block, {}, []));
}

/** At a point, into the wire there, or without a point wherever there is room. */
export function insertBlock(offer: Offer, centre?: Point): void {
  const sheet = currentSheet();
  const { block } = offer;
  const name = copyName(offer.name, sheet.blocks);
  const wanted = bodyAround(offer, centre ?? centreOf(visibleBox()));
  const target = centre && spliceTarget(view.scene, block, wanted);
  const isFree = centre && !occupiedBoxes().some((box) => overlap(box, grown(wanted, -GRID)));
  const { x, y } = isFree ? wanted : freeSpot(wanted, centre);
  const splicing = target ? splicingEdits(sheet, target, name, block, centre) : [];
  edit({ kind: "addBlock", name, block, placement: { x, y } }, ...splicing);
  select({ blocks: [name] });
}

/** With its fitting port at the point, and wired to `from`. */
export function insertWired({ name: stem, block }: Offer, from: string, point: Point): void {
  const sheet = currentSheet();
  const name = copyName(stem, sheet.blocks);
  const source = portAt(sheet, from);
  const ports = source ? portsFitting(block, source).map((port) => port.name) : [];
  const [start] = terminalsOf(from, view.scene.blocks).sort(
    (a, b) => distanceBetween(a, point) - distanceBetween(b, point),
  );
  if (!start || ports.length === 0) return;
  const shape = shapeOf(name, block, {}, []);
  const pins = ports.flatMap((port) => shape.pins.filter((pin) => pin.port === port));
  const pin = (source?.kind === "mechanical" && pins.find(({ side }) => side === sideToward(point, start))) || pins[0];
  const placement: Placement = { x: snapped(point.x - pin.x), y: snapped(point.y - pin.y) };
  // A wire that was drawn nearly straight becomes straight.
  const across = OUTWARD[start.side].x === 0 ? "x" : "y";
  if (Math.abs(point[across] - start[across]) < 2 * GRID) placement[across] = start[across] - pin[across];
  const end = `${name}.${pin.port}`;
  const wire: Wire = source?.kind === "input" ? [end, from] : [from, end];
  edit({ kind: "addBlock", name, block, placement }, { kind: "addWire", wire });
  select({ blocks: [name] });
}

export function addNote(near?: Point): void {
  const index = currentSheet().layout?.notes?.length ?? 0;
  const { x, y } = freeSpot({ width: NOTE_WIDTH, height: 40 }, near);
  // The canvas draws the new note at once, and it enters the diagram when it has a text.
  useCanvas.setState({ editing: { list: "notes", key: index } });
  setDraft([{ kind: "setNote", index, note: { text: "", x, y } }]);
  select({});
}
