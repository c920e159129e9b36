/** Moves blocks into a new subsystem. Every wire that crosses its border gets a port, so the model stays the same. */
import type { PortDescription } from "../../../../engine/block.ts";
import { type Block, type Placement, type Sheet, splitEnd, type Wire } from "../../../../engine/diagram/diagram.ts";
import type { Edit, Parts } from "../../document/edits.ts";
import { fragmentOf } from "../../document/fragment.ts";
import { freeName } from "../../document/names.ts";
import { own } from "../../document/records.ts";
import { applySheetEdit } from "../../document/sheet-edits.ts";
import { fullName, isBoundary, type SheetPath } from "../../document/sheets.ts";
import { netsOf, portAt } from "../../document/wiring.ts";
import { bodiesOf, extentOf } from "../extent.ts";
import { type Box, centreOf, gridShift, overlap, type Point, snapped } from "../geometry.ts";
import { shapeOf } from "../shape.ts";

/** One port of the new subsystem, and the ends that it joins on each side. */
interface Crossing {
  kind: PortDescription["kind"];
  inner: Set<string>;
  outer: Set<string>;
}

const PORT_TYPES = { input: "inport", output: "outport", mechanical: "mechanical-port" };

export function groupable(sheet: Sheet, names: string[]): string[] {
  return names.filter((name) => own(sheet.blocks, name) && !isBoundary(sheet.blocks[name]));
}

export function group(sheet: Sheet, path: SheetPath, parts: Parts): { name: string; edits: Edit[] } {
  const members = groupable(sheet, parts.blocks);
  const name = freeName("subsystem", sheet.blocks);
  let inside = fragmentOf(sheet, { blocks: members, notes: parts.notes });
  const extent = extentOf(inside);
  const outerWires: Wire[] = [];
  for (const crossing of crossingsOf(sheet, new Set(members))) {
    const { kind, inner, outer } = crossing;
    const [first] = inner;
    const port = freeName(portName(crossing), inside.blocks);
    const domain = portAt(sheet, first)?.domain;
    const block: Block = { type: PORT_TYPES[kind], ...(domain && domain !== "translation" && { params: { domain } }) };
    const placement = portPlacement(sheet, inside, extent, crossing);
    inside = applySheetEdit(inside, { kind: "addBlock", name: port, block, placement });
    const [within, around] = [`${port}.${{ input: "y", output: "u", mechanical: "p" }[kind]}`, `${name}.${port}`];
    const innerWires = [...inner].map((end): Wire => (kind === "input" ? [within, end] : [end, within]));
    inside = { ...inside, wires: [...inside.wires, ...innerWires] };
    outerWires.push(...[...outer].map((end): Wire => (kind === "input" ? [end, around] : [around, end])));
  }
  const block: Block = { type: "subsystem", ...inside };
  const { width, height } = shapeOf(name, block, {}, []);
  const placement = gridShift({ x: width / 2, y: height / 2 }, centreOf(extent));
  const rest = applySheetEdit(sheet, { kind: "remove", parts: { blocks: members, wires: [], notes: parts.notes } });
  const placed = applySheetEdit(rest, { kind: "addBlock", name, block, placement });
  // The subsystem takes the place of its first block, which keeps the order of the model's coordinates where it can.
  const order = Object.keys(sheet.blocks).map((other) => (Object.hasOwn(rest.blocks, other) ? other : name));
  const blocks = Object.fromEntries(order.map((other) => [other, placed.blocks[other]]));
  const follow = (member: string): Edit => ({
    kind: "followBlock",
    from: fullName(path, member),
    to: fullName([...path, name], member),
  });
  const grouped: Edit = { kind: "setSheet", sheet: { ...placed, blocks, wires: [...placed.wires, ...outerWires] } };
  return { name, edits: [grouped, ...members.map(follow)] };
}

function crossingsOf(sheet: Sheet, members: ReadonlySet<string>): Crossing[] {
  const isInside = (end: string): boolean => members.has(splitEnd(end).block);
  const netOf = netsOf(sheet.wires);
  const crossings = new Map<string, Crossing>();
  for (const wire of sheet.wires.filter(([first, second]) => isInside(first) !== isInside(second))) {
    const [inner, outer] = isInside(wire[0]) ? wire : [wire[1], wire[0]];
    const far = portAt(sheet, outer)?.kind;
    // A wire to a port that does not exist is kept too, as whatever its other end or its order suggests.
    const guess = far === "mechanical" ? far : far === "output" || (!far && inner === wire[1]) ? "input" : "output";
    const kind = portAt(sheet, inner)?.kind ?? guess;
    const key = `${kind} ${{ input: outer, output: inner, mechanical: netOf(inner) }[kind]}`;
    const crossing = crossings.get(key) ?? { kind, inner: new Set(), outer: new Set() };
    crossings.set(key, crossing);
    crossing.inner.add(inner);
    crossing.outer.add(outer);
  }
  return [...crossings.values()];
}

function portName({ kind, inner, outer }: Crossing): string {
  const { port } = splitEnd([...(kind === "input" ? outer : inner)][0]);
  if (kind === "mechanical") return /^\w{1,40}$/.test(port) ? port : "p";
  return /^\w{1,40}$/.test(port) && port !== "y" ? port : { input: "in", output: "out" }[kind];
}

function pinOf(sheet: Sheet, end: string): Point {
  const { block, port } = splitEnd(end);
  const at = own(sheet.layout?.blocks, block);
  if (!at || !own(sheet.blocks, block)) return { x: 0, y: 0 };
  const pin = shapeOf(block, sheet.blocks[block], at, [port]).pins.find((candidate) => candidate.port === port);
  return { x: at.x + (pin?.x ?? 0), y: at.y + (pin?.y ?? 0) };
}

/** Inputs stand to the left and outputs to the right; a mechanical port above or below, as its wire led outside. */
function portPlacement(sheet: Sheet, inside: Sheet, extent: Box, { kind, inner, outer }: Crossing): Placement {
  const [near, far] = [inner, outer].map(([end]) => pinOf(sheet, end));
  const isAbove = far.y < centreOf(extent).y;
  const beside = snapped(kind === "input" ? extent.x - 180 : extent.x + extent.width + 120);
  const spot: Placement =
    kind === "mechanical"
      ? {
          x: near.x - 10,
          y: snapped(isAbove ? extent.y - 80 : extent.y + extent.height + 40),
          rotation: isAbove ? 90 : 270,
        }
      : { x: beside, y: near.y - 10 };
  const taken = [...bodiesOf(inside).values()];
  const size = kind === "mechanical" ? { width: 60, height: 40 } : { width: 40, height: 20 };
  const along = kind === "mechanical" ? "x" : "y";
  for (const body of taken.sort((first, second) => first[along] - second[along])) {
    if (overlap(body, { ...spot, ...size })) spot[along] = along === "x" ? body.x + size.width : body.y + body.height;
  }
  return spot;
}
