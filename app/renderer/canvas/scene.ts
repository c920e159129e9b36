/** Everything that the canvas draws of a sheet, free of React. Parts that did not change keep their identity. */
import { type Block, type Diagram, type Placement, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { netsOf } from "../document/wiring.ts";
import { type Box, distanceBetween, type Point, type Terminal } from "./geometry.ts";
import { type Route, routeWire } from "./route.ts";
import { footprint, type Shape, shapeOf } from "./shape.ts";
import { isIn, junctions, type Stretch, stretchesOf } from "./stretches.ts";

export interface SceneBlock {
  name: string;
  block: Block;
  at: Point;
  shape: Shape;
  /** What the shape was made from, besides the block. */
  shapeKey: string;
}

export interface SceneWire {
  index: number;
  ends: { block: SceneBlock; pin: number }[];
  /** `broken`: it names a port that does not exist. */
  kind: "mechanical" | "signal" | "broken";
  route: Route;
  junctions: Point[];
}

/** A sheet, and the parameters that its blocks can name. */
export type ScopedSheet = Sheet & Pick<Diagram, "parameters">;

export interface Scene {
  scope?: Diagram["parameters"];
  blocks: Map<string, SceneBlock>;
  wires: SceneWire[];
}

export const EMPTY_SCENE: Scene = { blocks: new Map(), wires: [] };

export function wiredPorts(sheet: Sheet): Map<string, string[]> {
  const ports = new Map<string, string[]>();
  for (const end of new Set(sheet.wires.flat())) {
    const { block, port } = splitEnd(end);
    ports.set(block, [...(ports.get(block) ?? []), port]);
  }
  return ports;
}

/** Blocks without a placement are left out. With `isDragging`, only the wires of blocks that moved are routed anew. */
export function buildScene(
  sheet: ScopedSheet,
  placementOf: (name: string) => Placement | undefined,
  previous: Scene = EMPTY_SCENE,
  isDragging = false,
): Scene {
  const scope = sheet.parameters;
  const wiredByBlock = wiredPorts(sheet);
  const blocks = new Map<string, SceneBlock>();
  for (const [name, block] of Object.entries(sheet.blocks)) {
    const placement = placementOf(name);
    if (!placement) continue;
    const { x, y, rotation, flipped } = placement;
    const wired = wiredByBlock.get(name) ?? [];
    const shapeKey = JSON.stringify([rotation, flipped, wired]);
    const old = previous.blocks.get(name);
    const isAlike = old?.block === block && old.shapeKey === shapeKey && previous.scope === scope;
    const shape = isAlike ? old.shape : shapeOf(name, block, { rotation, flipped }, wired, scope);
    const isUnchanged = isAlike && old.at.x === x && old.at.y === y;
    blocks.set(name, isUnchanged ? old : { name, block, at: { x, y }, shape, shapeKey });
  }
  const oldWires = new Map(previous.wires.map((wire) => [wire.index, wire]));
  const wires = sceneWires(sheet, blocks, isDragging ? previous.wires : []).map((wire) => {
    const old = oldWires.get(wire.index);
    return old && looksAlike(old, wire) ? old : wire;
  });
  return { scope, blocks, wires };
}

function looksAlike(old: SceneWire, wire: SceneWire): boolean {
  if (old === wire) return true;
  const hasSameEnds = old.ends.every(
    ({ block, pin }, end) => block === wire.ends[end].block && pin === wire.ends[end].pin,
  );
  return hasSameEnds && JSON.stringify([old.route, old.junctions]) === JSON.stringify([wire.route, wire.junctions]);
}

/** For each block, a bit for each of its pins at which a wire ends. */
export function usedPins({ wires }: Scene): Map<string, bigint> {
  const used = new Map<string, bigint>();
  for (const { block, pin } of wires.flatMap(({ ends }) => ends)) {
    used.set(block.name, (used.get(block.name) ?? 0n) | (1n << BigInt(pin)));
  }
  return used;
}

function sceneWires(sheet: Sheet, blocks: Scene["blocks"], reusable: SceneWire[]): SceneWire[] {
  const obstacles = [...blocks.values()].flatMap(({ shape, at }) => footprint(shape, at));
  const unmoved = reusable.filter(({ ends }) => ends.every(({ block }) => blocks.get(block.name) === block));
  const kept = new Set(unmoved.map(({ index }) => index));
  const netOf = netsOf(sheet.wires);
  const laid: (Stretch & { net: string })[] = [];
  const nets = new Map<string, SceneWire[]>();
  const lay = (wire: SceneWire): void => {
    const net = netOf(sheet.wires[wire.index][0]);
    laid.push(...stretchesOf(wire.route).map((stretch) => ({ ...stretch, net })));
    nets.set(net, [...(nets.get(net) ?? []), wire]);
  };
  for (const wire of unmoved) lay(wire);
  // Short wires have the least choice, so they go first and long ones go around them.
  const waiting = sheet.wires
    .flatMap((wire, index) => (kept.has(index) ? [] : [{ index, ends: wire.map((end) => terminalsOf(end, blocks)) }]))
    .filter(({ ends }) => ends.every((terminals) => terminals.length > 0))
    .sort((first, second) => reach(first.ends) - reach(second.ends));
  for (const { index, ends } of waiting) {
    const net = netOf(sheet.wires[index][0]);
    const wiresIn = (region: Box): Stretch[] => laid.filter((stretch) => isIn(stretch, region) && stretch.net !== net);
    lay(sceneWire(index, routeWire(ends[0], ends[1], { obstacles, wiresIn }), ends));
  }
  const dotted = [...nets.values()].flatMap((net) => {
    if (net.length === 1 || net.every(({ index }) => kept.has(index))) return net;
    const stretches = net.flatMap(({ route }) => stretchesOf(route));
    return net.map((wire) => ({ ...wire, junctions: junctions(wire.route, stretches) }));
  });
  return dotted.sort((first, second) => first.index - second.index);
}

function reach([[from], [to]]: Point[][]): number {
  return distanceBetween(from, to);
}

type PinTerminal = Terminal & { block: SceneBlock; pin: number };

function terminalsOf(end: string, blocks: Scene["blocks"]): PinTerminal[] {
  const { block: name, port } = splitEnd(end);
  const block = blocks.get(name);
  if (!block) return [];
  return block.shape.pins.flatMap(({ x, y, side, port: own }, pin) =>
    own === port ? [{ x: block.at.x + x, y: block.at.y + y, side, block, pin }] : [],
  );
}

function sceneWire(index: number, route: Route, terminals: PinTerminal[][]): SceneWire {
  const ends = [route[0], route[route.length - 1]].map(
    (point, end) => terminals[end].find(({ x, y }) => x === point.x && y === point.y) ?? terminals[end][0],
  );
  const kinds = ends.map(({ block, pin }) => block.shape.pins[pin].description?.kind);
  const kind = kinds.includes(undefined) ? "broken" : kinds.includes("mechanical") ? "mechanical" : "signal";
  return { index, ends, kind, route, junctions: [] };
}
