/** Everything that the canvas draws of a sheet, free of React. Parts that did not change keep their identity. */
import { type Block, type Placement, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { netsOf } from "../document/wiring.ts";
import type { Point, Terminal } from "./geometry.ts";
import { junctions, Lanes, type Route, routeWire } from "./route.ts";
import { footprint, type Shape, shapeOf } from "./shape.ts";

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

export interface Scene {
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
  sheet: Sheet,
  placementOf: (name: string) => Placement | undefined,
  previous: Scene = EMPTY_SCENE,
  isDragging = false,
): Scene {
  const wired = wiredPorts(sheet);
  const blocks = new Map<string, SceneBlock>();
  for (const [name, block] of Object.entries(sheet.blocks)) {
    const placement = placementOf(name);
    if (placement)
      blocks.set(name, sceneBlock(name, block, placement, wired.get(name) ?? [], previous.blocks.get(name)));
  }
  return { blocks, wires: sceneWires(sheet, blocks, isDragging ? previous.wires : []) };
}

function sceneBlock(name: string, block: Block, placement: Placement, wired: string[], old?: SceneBlock): SceneBlock {
  const { x, y, rotation, flipped } = placement;
  const shapeKey = JSON.stringify([rotation, flipped, wired]);
  const isAlike = old?.block === block && old.shapeKey === shapeKey;
  if (isAlike && old.at.x === x && old.at.y === y) return old;
  const shape = isAlike ? old.shape : shapeOf(name, block, { rotation, flipped }, wired);
  return { name, block, at: { x, y }, shape, shapeKey };
}

function sceneWires(sheet: Sheet, blocks: Scene["blocks"], reusable: SceneWire[]): SceneWire[] {
  const obstacles = [...blocks.values()].flatMap(({ shape, at }) => footprint(shape, at));
  const unmoved = reusable.filter(({ ends }) => ends.every(({ block }) => blocks.get(block.name) === block));
  const kept = new Map(unmoved.map((wire) => [wire.index, wire]));
  const netOf = netsOf(sheet.wires);
  const lanes = new Lanes();
  const nets = new Map<string, SceneWire[]>();
  sheet.wires.forEach((wire, index) => {
    const net = netOf(wire[0]);
    let routed = kept.get(index);
    if (!routed) {
      const ends = wire.map((end) => terminalsOf(end, blocks));
      if (ends.some((terminals) => terminals.length === 0)) return;
      const route = routeWire(ends[0], ends[1], { obstacles, clashes: (route) => lanes.clashes(route, net) });
      routed = sceneWire(index, route, ends);
    }
    lanes.add(routed.route, net);
    nets.set(net, [...(nets.get(net) ?? []), routed]);
  });
  return [...nets.values()].flatMap((net) => {
    if (net.length === 1 || net.every(({ index }) => kept.has(index))) return net;
    const routes = net.map(({ route }) => route);
    return net.map((wire) => ({ ...wire, junctions: junctions(wire.route, routes) }));
  });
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
