/** Puts a block into a wire: turned to lie along it, and wired to both of its ends. */
import type { Block, Placement, Sheet, Wire } from "../../../engine/diagram/diagram.ts";
import { NO_PARTS, type SheetEdit } from "../document/sheet-edits.ts";
import { portAt, portsFitting } from "../document/wiring.ts";
import { type Box, centreOf, type Orientation, OUTWARD, type Point, sideToward, snapped } from "./geometry.ts";
import { nearestOn } from "./routing/stretches.ts";
import type { Scene } from "./scene.ts";
import type { SceneWire } from "./scene-wires.ts";
import { shapeOf } from "./shape.ts";

/** In the order in which they are tried: the fewer turns the better. */
const ORIENTATIONS: Orientation[] = [{}, { flipped: true }, { rotation: 90 }, { rotation: 270 }, { rotation: 180 }];

/** The block's ports for the wire's first and second end, in each way that it can be put in. */
function portPairs(sheet: Sheet, wire: Wire, block: Block): Wire[] {
  const [first, second] = wire.map((end) => {
    const port = portAt(sheet, end);
    return port ? portsFitting(block, port).map(({ name }) => name) : [];
  });
  if (first.length === 0 || second.length === 0) return [];
  if (portAt(sheet, wire[0])?.kind !== "mechanical") return [[first[0], second[0]]];
  // A block with one mechanical port, such as a mass, joins the wire and leaves it whole.
  const [a, b = a] = first;
  return [
    [a, b],
    [b, a],
  ];
}

function canSplice(sheet: Sheet, index: number, block: Block): boolean {
  return portPairs(sheet, sheet.wires[index], block).length > 0;
}

/** The wire nearest to the point, among those within reach that pass the test. */
export function wireNear(
  { wires }: Scene,
  point: Point,
  reach: number,
  fits: (wire: SceneWire) => boolean = () => true,
): SceneWire | undefined {
  let best: { wire?: SceneWire; distance: number } = { distance: reach };
  for (const wire of wires) {
    const { distance } = nearestOn(wire.route, point);
    if (distance < best.distance && fits(wire)) best = { wire, distance };
  }
  return best.wire;
}

/** The wire that runs through the middle of a block's outline, if the block fits it. */
export function spliceTarget(scene: Scene, block: Block, body: Box): SceneWire | undefined {
  const reach = Math.max(12, Math.min(body.width, body.height) / 2);
  return wireNear(scene, centreOf(body), reach, ({ index }) => canSplice(scene.sheet, index, block));
}

/** For a block that is on the sheet and has no wires yet. */
export function splicingEdits(
  sheet: Sheet,
  { index, route }: SceneWire,
  name: string,
  block: Block,
  near: Point,
): SheetEdit[] {
  const wire = sheet.wires[index];
  const { stretch, point } = nearestOn(route, near);
  const back = sideToward(route[stretch + 1], route[stretch]);
  const pairs = portPairs(sheet, wire, block);
  const ways = ORIENTATIONS.flatMap((orientation) => {
    const shape = shapeOf(name, block, orientation, []);
    return pairs.map((ports) => {
      const pin = shape.pins.find(({ port, side }) => port === ports[0] && side === back);
      return { orientation, shape, ports, pin };
    });
  });
  // The order of a spring's or a contact's ports matters, so the block is turned before they are swapped.
  const upright = back === "top" || back === "left" ? pairs[0] : pairs[pairs.length - 1];
  const { orientation, shape, ports, pin } = ways.find((way) => way.pin && way.ports === upright) ?? ways[0];
  const placement: Placement = {
    x: snapped(point.x - shape.width / 2),
    y: snapped(point.y - shape.height / 2),
    ...orientation,
  };
  const across = OUTWARD[back].x === 0 ? "x" : "y";
  if (pin) placement[across] = point[across] - pin[across];
  return [
    { kind: "place", placements: { [name]: placement } },
    { kind: "remove", parts: { ...NO_PARTS, wires: [index] } },
    { kind: "addWire", wire: [wire[0], `${name}.${ports[0]}`] },
    { kind: "addWire", wire: [`${name}.${ports[1]}`, wire[1]] },
  ];
}
