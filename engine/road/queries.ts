/** What wheels and drivers ask of a road. */
import type { ModelBuilder } from "../compile/builder.ts";
import { compare, floor } from "../compile/switches.ts";
import type { Vector } from "../compile/values.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { algebraOf } from "./algebra.ts";
import { gradeAt, laneAt } from "./course.ts";
import { pointAt, type Station, stationOf } from "./line.ts";
import { isOn, stoppingAt } from "./locating.ts";
import { nudge } from "./nudge.ts";
import { countLayers, FLAT_ROAD, type Road, type Spot } from "./road.ts";
import { ledgeHeight, rollOverLedges, rollOverReliefs } from "./rolling.ts";

export function spotOn(road: Road, s: Node, n: Node, isLocated = true): Spot {
  return { s, n, lap: road.line?.lap ?? ZERO, isLocated };
}

function withinLap(builder: ModelBuilder, { line }: Road, s: Node): Node {
  if (!line || line.lap === ZERO) return s;
  const { minus, times, over, choose, number } = algebraOf(builder.graph);
  return minus(s, times(line.lap, floor(builder, choose(line.lap, over(s, line.lap), number(0.5)))));
}

/** The height of all layers above the course's grade, under a wheel or, with the radius zero, at a point. */
export function unevenness(builder: ModelBuilder, road: Road, spot: Spot, radius: Node): Node {
  const { add, choose } = algebraOf(builder.graph);
  const atPoint = (): Node =>
    add(ledgeHeight(builder, road, spot), ...road.reliefs.map((relief) => relief.height(spot)));
  if (radius === ZERO) return atPoint();
  const rolled = add(rollOverLedges(builder, road, spot, radius), rollOverReliefs(builder, road, spot, radius));
  return builder.graph.numberOf(radius) === undefined ? choose(radius, rolled, atPoint()) : rolled;
}

/** Each search for a contact makes new nodes, so the graph cannot tell that two are the same. */
const elevations = new WeakMap<Road, Map<string, Node>>();

export function elevation(builder: ModelBuilder, road: Road, distance: Node, n: Node, radius: Node): Node {
  if (road === FLAT_ROAD) return ZERO;
  const { graph } = builder;
  const [known, key] = [elevations.get(road) ?? new Map<string, Node>(), [distance, n, radius].join()];
  const s = withinLap(builder, road, distance);
  const height =
    known.get(key) ??
    graph.add(gradeAt(graph, road.course, s, n), unevenness(builder, road, spotOn(road, s, n), radius));
  elevations.set(road, known.set(key, height));
  return height;
}

export function gripAt(builder: ModelBuilder, { patches }: Road, spot: Spot): Node {
  return patches.reduce((grip, patch) => builder.graph.select(isOn(builder, patch, spot), patch.grip, grip), ONE);
}

/** On a circuit s falls back at the start line, so one step must not pass that and hide a lap's features. */
export function station(builder: ModelBuilder, road: Road, x: Node, y: Node): Station {
  const { graph } = builder;
  const { line } = road;
  const found = stationOf(graph, line, x, y);
  if (!line || line.lap === ZERO || countLayers(road) === 0) return found;
  const isPast = compare(builder, ">", graph.select(line.lap, x, ONE), ZERO, false);
  return { ...found, s: stoppingAt(graph, found.s, [isPast]) };
}

/** The plane that a wheel above (x, y) touches: its height there, its unit normal, and the friction factor. */
export function surface(builder: ModelBuilder, road: Road, x: Node, y: Node, radius: Node): Vector {
  const { graph } = builder;
  const { add, minus, times, over, square, sqrt } = algebraOf(graph);
  const { s, n, along, across } = station(builder, road, x, y);
  const [ahead, aside] = [nudge(graph, s), nudge(graph, n)];
  const rough = unevenness(builder, road, spotOn(road, ahead.at, aside.at), radius);
  const z = add(gradeAt(graph, road.course, ahead.at, aside.at), rough);
  const slopes = [0, 1].map((axis) => add(times(ahead.slope(z), along[axis]), times(aside.slope(z), across[axis])));
  const size = sqrt(add(ONE, ...slopes.map(square)));
  // The hub is one radius from the tangent, and so more than that above it.
  const tilt = times(radius, minus(sqrt(add(ONE, square(ahead.slope(rough)))), ONE));
  const normal = [...slopes.map((slope) => graph.negate(slope)), ONE].map((part) => over(part, size));
  return [minus(z, tilt), ...normal, gripAt(builder, road, spotOn(road, s, n))];
}

/** The driving line: x, y, the height of the grade, heading, curvature, and its offset from the centre line. */
export function centreline(builder: ModelBuilder, road: Road, distance: Node): Vector {
  const { graph } = builder;
  const { add, minus, times, over, square, sqrt, sin, cos } = algebraOf(graph);
  const s = withinLap(builder, road, distance);
  const { x, y, heading, curvature } = pointAt(builder, road.line, s);
  const { at, slope } = nudge(graph, s);
  const offset = laneAt(graph, road.course, at);
  const z = gradeAt(graph, road.course, s, offset);
  if (offset === ZERO) return [x, y, z, heading, curvature, ZERO];
  const [forward, sideways] = [minus(ONE, times(curvature, offset)), slope(offset)];
  const pace = add(square(forward), square(sideways));
  const turning = add(curvature, over(add(times(forward, slope(sideways)), times(curvature, square(sideways))), pace));
  return [
    minus(x, times(offset, sin(heading))),
    add(y, times(offset, cos(heading))),
    z,
    add(heading, graph.apply(Op.atan2, sideways, forward)),
    over(turning, sqrt(pace)),
    offset,
  ];
}
