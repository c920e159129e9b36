/** Routes the wires of a sheet among its blocks, and puts a dot where a net branches. */
import { type Bend, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { wireKey } from "../document/sheets.ts";
import { netsOf } from "../document/wiring.ts";
import { distanceBetween, type Point, type Terminal } from "./geometry.ts";
import { routeVia } from "./routing/bends.ts";
import { type Route, routeWire } from "./routing/route.ts";
import { junctions, stretchesOf } from "./routing/stretches.ts";
import { Terrain } from "./routing/terrain.ts";
import type { SceneBlock } from "./scene.ts";
import { footprint } from "./shape.ts";

export interface SceneWire {
  index: number;
  ends: { block: SceneBlock; pin: number }[];
  /** `broken`: it names a port that does not exist. */
  kind: "mechanical" | "signal" | "broken";
  route: Route;
  /** The corners that it was given by hand. */
  via?: Bend["via"];
  junctions: Point[];
}

type Blocks = ReadonlyMap<string, SceneBlock>;
type PinTerminal = Terminal & { block: SceneBlock; pin: number };

/** Corners that the searches may try: for one frame of a drag, and for a sheet at rest. */
const PATIENCE = { draft: 1500, settled: 400_000 };

export function sceneWires(sheet: Sheet, blocks: Blocks, previous: SceneWire[], isDraft: boolean): SceneWire[] {
  const bends = new Map(sheet.layout?.bends?.map(({ wire, via }) => [wireKey(wire), via]));
  const viaOf = (index: number) => (bends.size > 0 ? bends.get(wireKey(sheet.wires[index])) : undefined);
  const kept = isDraft ? previous.flatMap((wire) => carriedAlong(wire, blocks, viaOf(wire.index)) ?? []) : [];
  const keptIndices = new Set(kept.map(({ index }) => index));
  // Wires bent by hand have no choice and short ones little, so they go first and long ones go around them.
  const waiting = sheet.wires
    .flatMap((wire, index) =>
      keptIndices.has(index) ? [] : [{ index, via: viaOf(index), ends: wire.map((end) => terminalsOf(end, blocks)) }],
    )
    .filter(({ ends }) => ends.every((terminals) => terminals.length > 0))
    .map((wire) => ({ ...wire, reach: wire.via ? 0 : distanceBetween(wire.ends[0][0], wire.ends[1][0]) }))
    .sort((first, second) => first.reach - second.reach);
  if (waiting.length === 0) return kept;

  const netOf = netsOf(sheet.wires);
  const netAt = (index: number): string => netOf(sheet.wires[index][0]);
  const terrain = new Terrain(isDraft ? PATIENCE.draft : PATIENCE.settled);
  for (const { shape, at } of blocks.values()) {
    for (const [part, { x, y, width, height }] of footprint(shape, at).entries()) {
      terrain.addObstacle({ x, y, width, height, isBody: part === 0 });
    }
  }
  for (const { route, index } of kept) terrain.addWire(route, netAt(index));
  const nets = new Map<string, SceneWire[]>();
  for (const { index, ends, via } of waiting) {
    const net = netAt(index);
    const route = (via && routeVia(ends[0], ends[1], via)) ?? routeWire(ends[0], ends[1], terrain, net);
    terrain.addWire(route, net);
    if (!nets.has(net)) nets.set(net, []);
    nets.get(net)?.push(sceneWire(index, route, ends, via));
  }
  const wires: SceneWire[] = [];
  for (const wire of kept) (nets.get(netAt(wire.index)) ?? wires).push(wire);
  const old = new Map(previous.map((wire) => [wire.index, wire]));
  for (const net of nets.values()) {
    const stretches = net.length > 1 ? net.flatMap(({ route }) => stretchesOf(route)) : [];
    for (const wire of net) {
      const dotted = { ...wire, junctions: junctions(wire.route, stretches) };
      const before = old.get(wire.index);
      wires.push(before && looksAlike(before, dotted) ? before : dotted);
    }
  }
  return wires.sort((first, second) => first.index - second.index);
}

/** The wire as it was, or shifted, if both its blocks have moved alike. */
function carriedAlong(wire: SceneWire, blocks: Blocks, via: SceneWire["via"]): SceneWire | undefined {
  const [from, to] = wire.ends;
  const [first, second] = [blocks.get(from.block.name), blocks.get(to.block.name)];
  if (first === from.block && second === to.block) return via === wire.via ? wire : undefined;
  if (first?.shape !== from.block.shape || second?.shape !== to.block.shape) return undefined;
  const [dx, dy] = [first.at.x - from.block.at.x, first.at.y - from.block.at.y];
  if (second.at.x - to.block.at.x !== dx || second.at.y - to.block.at.y !== dy) return undefined;
  const move = ({ x, y }: Point): Point => ({ x: x + dx, y: y + dy });
  const ends = [
    { block: first, pin: from.pin },
    { block: second, pin: to.pin },
  ];
  return { ...wire, ends, via, route: wire.route.map(move), junctions: wire.junctions.map(move) };
}

function looksAlike(old: SceneWire, wire: SceneWire): boolean {
  const hasSameEnds = old.ends.every(
    ({ block, pin }, end) => block === wire.ends[end].block && pin === wire.ends[end].pin,
  );
  const lineOf = ({ route, junctions }: SceneWire): string => JSON.stringify([route, junctions]);
  return hasSameEnds && old.via === wire.via && lineOf(old) === lineOf(wire);
}

export function terminalsOf(end: string, blocks: Blocks): PinTerminal[] {
  const { block: name, port } = splitEnd(end);
  const block = blocks.get(name);
  if (!block) return [];
  return block.shape.pins.flatMap(({ x, y, side, port: own }, pin) =>
    own === port ? [{ x: block.at.x + x, y: block.at.y + y, side, block, pin }] : [],
  );
}

function sceneWire(index: number, route: Route, terminals: PinTerminal[][], via: SceneWire["via"]): SceneWire {
  const ends = [route[0], route[route.length - 1]].map(
    (point, end) => terminals[end].find(({ x, y }) => x === point.x && y === point.y) ?? terminals[end][0],
  );
  const kinds = ends.map(({ block, pin }) => block.shape.pins[pin].description?.kind);
  const kind = kinds.includes(undefined) ? "broken" : kinds.includes("mechanical") ? "mechanical" : "signal";
  return { index, ends, kind, route, via, junctions: [] };
}
