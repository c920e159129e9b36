/**
 * The road as a rigid wheel feels it: the height of its lowest point while it rests on the road,
 * the greatest of z(u) + √(r² − (u − s)²) − r over all u within r of s.
 */
import type { ModelBuilder } from "../compile/builder.ts";
import { compare } from "../compile/switches.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { algebraOf } from "./algebra.ts";
import { cellOf, hasReached, isOn, stoppingAt } from "./locating.ts";
import { nudge } from "./nudge.ts";
import type { Relief, Road, Spot } from "./road.ts";

/** Points on each side of the hub, the best of which starts Newton's method. */
const PROBES = 6;
const NEWTON_STEPS = 3;
const MOST_VERTICES = 64;
/** In radii: how far from the hub the rim is taken to touch. At 1 it would be upright. */
const REACH = 0.97;

interface Touch {
  u: Node;
  height: Node;
}

/** How far the rim is below its lowest point, at `distance` from the hub: negative. */
function rim(graph: Graph, radius: Node, distance: Node): Node {
  const { minus, square, sqrt, max } = algebraOf(graph);
  return minus(sqrt(max(ZERO, minus(square(radius), square(distance)))), radius);
}

export function ledgeHeight(builder: ModelBuilder, { ledges }: Road, spot: Spot): Node {
  const { graph } = builder;
  return graph.sum(ledges.map((ledge) => graph.select(isOn(builder, ledge, spot), ledge.height, ZERO)));
}

/** Exact, and every kink is located: the wheel rests on the level under it, or on the top of an edge. */
export function rollOverLedges(builder: ModelBuilder, road: Road, spot: Spot, radius: Node): Node {
  const { graph } = builder;
  const { add, minus, max, less, and, number, choose } = algebraOf(graph);
  const level = ledgeHeight(builder, road, spot);
  const edges = road.ledges.flatMap(({ from, to }) => (graph.numberOf(to) === Infinity ? [from] : [from, to]));
  const levelAt = (s: Node): Node => ledgeHeight(builder, road, { ...spot, s, isLocated: false });
  return edges.reduce((highest, edge) => {
    const top = max(levelAt(minus(edge, number(1e-9))), levelAt(add(edge, number(1e-9))));
    const [isNear, isGone] = [minus(edge, radius), add(edge, radius)].map((end) => hasReached(builder, spot, end));
    const counts = and(choose(isGone, ZERO, isNear), less(level, top));
    const onEdge = choose(counts, add(top, rim(graph, radius, minus(edge, spot.s))), minus(level, radius));
    const isHigher = spot.isLocated ? compare(builder, ">", onEdge, highest, false) : less(highest, onEdge);
    return choose(isHigher, onEdge, highest);
  }, level);
}

/** The measured points within reach of the wheel, thinned to a fixed lattice where they are very many. */
function verticesNear(graph: Graph, { knots, samples }: Relief, s: Node, radius: Node): Node[] {
  if (knots === undefined || !samples) return [];
  const { add, minus, times, over, floor, clamp, number, entry } = algebraOf(graph);
  const count = Math.min(MOST_VERTICES, Math.ceil((2 * (graph.numberOf(radius) ?? 0.6)) / samples.spacing) + 2);
  const stride = add(ONE, floor(over(radius, number((samples.spacing * (count - 1)) / 2))));
  const first = floor(over(graph.read(Op.rank, knots, s), stride));
  return Array.from({ length: count + 1 }, (_, step) => {
    const index = times(stride, minus(first, number(step - Math.floor(count / 2))));
    return entry(knots, clamp(index, ZERO, number(samples.count - 1)));
  });
}

/** The best contact ahead of the hub and the best one behind it, each by a search and then Newton's method. */
export function rollOverReliefs(builder: ModelBuilder, { reliefs }: Road, spot: Spot, radius: Node): Node {
  if (reliefs.length === 0) return ZERO;
  const { graph } = builder;
  const { add, minus, times, over, less, min, abs, clamp, number, choose } = algebraOf(graph);
  const { s } = spot;
  const reach = times(number(REACH), radius);
  const pitch = over(reach, number(PROBES));
  const touchAt = (u: Node): Touch => {
    const ground = reliefs.map((relief) => relief.height({ ...spot, s: u, isLocated: false }));
    return { u, height: add(...ground, rim(graph, radius, minus(u, s))) };
  };
  const higher = (a: Touch, b: Touch): Touch => {
    const isBetter = less(a.height, b.height);
    return { u: choose(isBetter, b.u, a.u), height: choose(isBetter, b.height, a.height) };
  };
  const refined = (start: Touch): Touch => {
    let { u } = start;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { at, slope } = nudge(graph, u);
      const rise = slope(touchAt(at).height);
      const bend = min(slope(rise), over(number(-0.05), radius));
      u = clamp(minus(u, clamp(over(rise, bend), graph.negate(pitch), pitch)), minus(s, reach), add(s, reach));
    }
    return higher(start, touchAt(u));
  };
  const sides = [-1, 1].map((side) =>
    Array.from({ length: PROBES + 1 }, (_, probe) => touchAt(add(s, times(number(side * probe), pitch)))).reduce(
      higher,
    ),
  );
  const corners = reliefs
    .flatMap((relief) => verticesNear(graph, relief, s, radius))
    .map((u) => touchAt(choose(less(abs(minus(u, s)), reach), u, s)));
  const best = [...sides.map(refined), ...corners].reduce(higher);
  if (!spot.isLocated) return best.height;
  // The solver must stop at each feature, and where the contact leaps across a hollow.
  const stops = reliefs.flatMap(({ knots, samples }) => {
    if (knots === undefined) return [];
    return (samples ? [s] : [add(s, radius), s]).map((place) => cellOf(builder, knots, place, true));
  });
  const isAhead = compare(builder, ">", minus(best.u, s), times(number(0.01), radius));
  return stoppingAt(graph, best.height, [...stops, isAhead]);
}
