/** Routes the wires of a sheet among its blocks, and puts a dot where a net branches. */
import { type Bend, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { wireKey } from "../document/sheets.ts";
import { netsOf } from "../document/wiring.ts";
import { boundsOf, boxBetween, distanceBetween, grown, type Point, type Terminal } from "./geometry.ts";
import { routeVia } from "./routing/bends.ts";
import { type Route, routeWire } from "./routing/route.ts";
import { junctions, stretchesOf } from "./routing/stretches.ts";
import { Terrain } from "./routing/terrain.ts";
import type { SceneBlock } from "./scene.ts";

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

/** For one frame of a drag, and for a sheet at rest. */
const PATIENCE = {
  draft: { need: 200, polish: 0, obstacles: 4 },
  settled: { need: 400_000, polish: 15_000, obstacles: 12 },
};
/** How far around the wires that it routes a draft looks. */
const DRAFT_MARGIN = 200;

export function sceneWires(sheet: Sheet, blocks: Blocks, previous: SceneWire[], isDraft: boolean): SceneWire[] {
  const bends = new Map(sheet.layout?.bends?.map(({ wire, via }) => [wireKey(wire), via]));
  const viaOf = (index: number) => (bends.size > 0 ? bends.get(wireKey(sheet.wires[index])) : undefined);
  // By the index of the wire. A wire to a block that is not drawn leaves a gap.
  const [before, kept]: (SceneWire | undefined)[][] = [[], []];
  for (const wire of previous) {
    before[wire.index] = wire;
    if (isDraft) kept[wire.index] = carriedAlong(wire, blocks, viaOf(wire.index));
  }
  // Wires bent by hand have no choice and short ones little, so they go first and long ones go around them.
  const waiting = [...sheet.wires.keys()]
    .filter((index) => !kept[index])
    .map((index) => ({ index, via: viaOf(index), ends: sheet.wires[index].map((end) => terminalsOf(end, blocks)) }))
    .filter(({ ends }) => ends.every((terminals) => terminals.length > 0))
    .map((wire) => ({ ...wire, reach: wire.via ? 0 : distanceBetween(wire.ends[0][0], wire.ends[1][0]) }))
    .sort((first, second) => first.reach - second.reach);

  const netOf = netsOf(sheet.wires);
  const netAt = (index: number): string => netOf(sheet.wires[index][0]);
  const terminals = waiting.flatMap(({ ends }) => ends.flat().map((terminal) => boxBetween(terminal, terminal)));
  const span = isDraft ? boundsOf(terminals) : undefined;
  const terrain = new Terrain(isDraft ? PATIENCE.draft : PATIENCE.settled, span && grown(span, DRAFT_MARGIN));
  for (const { obstacles } of blocks.values()) for (const obstacle of obstacles) terrain.addObstacle(obstacle);
  const nets = new Map<string, SceneWire[]>(waiting.map(({ index }) => [netAt(index), []]));
  const lay = (wire: SceneWire): void => {
    const net = netAt(wire.index);
    terrain.addWire(wire.route, net);
    nets.get(net)?.push(wire);
  };
  for (const wire of kept) if (wire) lay(wire);
  for (const { index, ends, via } of waiting) {
    const route = (via && routeVia(ends[0], ends[1], via)) ?? routeWire(ends[0], ends[1], terrain, netAt(index));
    lay(sceneWire(index, route, ends, via));
  }
  for (const net of nets.values()) {
    const stretches = net.length > 1 ? net.flatMap(({ route }) => stretchesOf(route)) : [];
    for (const wire of net) {
      const dotted = { ...wire, junctions: junctions(wire.route, stretches) };
      const old = before[wire.index];
      kept[wire.index] = old && looksAlike(old, dotted) ? old : dotted;
    }
  }
  return kept.filter((wire) => wire !== undefined);
}

/** The wire as it was, or shifted, if both its blocks have moved alike. */
function carriedAlong(wire: SceneWire, blocks: Blocks, via: SceneWire["via"]): SceneWire | undefined {
  const [from, to] = wire.ends;
  const first = blocks.get(from.block.name);
  const second = blocks.get(to.block.name);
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
