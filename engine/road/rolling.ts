/**
 * The road as a rigid wheel feels it: the height of its lowest point while it rests on the road,
 * the greatest of z(u) + √(r² − (u − s)²) − r over all u within r of s.
 */
import type { ModelBuilder } from "../compile/builder.ts";
import { compare, compareNow } from "../compile/switches.ts";
import { type Graph, type Node, ZERO } from "../symbolic/graph.ts";
import { algebraOf } from "./algebra.ts";
import { cellOf, hasReached, isOn, risingTable, stoppingAt } from "./locating.ts";
import { nudge } from "./nudge.ts";
import type { Relief, Road, Spot } from "./road.ts";

/** Points on each side of the hub, the best of which starts Newton's method. */
const PROBES = 5;
const NEWTON_STEPS = 2;
/** In radii: how far from the hub the rim is taken to touch. At 1 it would be upright. */
const REACH = 0.97;
/** In m: a contact ahead must be higher by this, so that a flat road is not on the switch. */
const LEVEL = 1e-9;
/** Per m: a place that was searched for is rounded to this grid. */
const FINENESS = 2 ** 36;

interface Touch {
  u: Node;
  height: Node;
}

/** Minus the height of the rim above its lowest point, at `distance` from the hub. */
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

/** A wheel at one spot on the continuous layers of a road. */
class Wheel {
  private readonly graph: Graph;
  private readonly reliefs: Relief[];
  private readonly spot: Spot;
  private readonly radius: Node;
  private readonly reach: Node;
  private readonly pitch: Node;

  constructor(graph: Graph, reliefs: Relief[], spot: Spot, radius: Node) {
    this.graph = graph;
    this.reliefs = reliefs;
    this.spot = spot;
    this.radius = radius;
    this.reach = graph.multiply(graph.constant(REACH), radius);
    this.pitch = graph.divide(this.reach, graph.constant(PROBES));
  }

  touchAt(u: Node): Touch {
    const { graph, spot } = this;
    const ground = this.reliefs.map((relief) => relief.height({ ...spot, s: u, isLocated: false }));
    return { u, height: graph.sum([...ground, rim(graph, this.radius, graph.subtract(u, spot.s))]) };
  }

  best(touches: Touch[]): Touch {
    const { less, choose } = algebraOf(this.graph);
    return touches.reduce((a, b) => {
      const isBetter = less(a.height, b.height);
      return { u: choose(isBetter, b.u, a.u), height: choose(isBetter, b.height, a.height) };
    });
  }

  /** From the hub ahead for 1, or back for −1. */
  probes(side: number): Touch[] {
    const { add, times, number } = algebraOf(this.graph);
    return Array.from({ length: PROBES + 1 }, (_, at) =>
      this.touchAt(add(this.spot.s, times(number(side * at), this.pitch))),
    );
  }

  /**
   * The top of the hill that `start` is on, by Newton's method. Rounding hides the search from derivatives, which
   * keeps them small; one more step from the rounded place gives the contact its true rate.
   */
  climb(start: Node): Touch {
    const { graph } = this;
    const { times, over, floor, number } = algebraOf(graph);
    let u = start;
    for (let step = 0; step < NEWTON_STEPS; step++) u = this.step(u);
    return this.touchAt(this.step(over(floor(times(u, number(FINENESS))), number(FINENESS))));
  }

  private step(u: Node): Node {
    const { graph, pitch, reach, spot } = this;
    const { add, minus, over, min, clamp, number } = algebraOf(graph);
    const { at, slope } = nudge(graph, u);
    const rise = slope(this.touchAt(at).height);
    const bend = min(slope(rise), over(number(-0.05), this.radius));
    return clamp(
      minus(u, clamp(over(rise, bend), graph.negate(pitch), pitch)),
      minus(spot.s, reach),
      add(spot.s, reach),
    );
  }
}

/** The better of the contacts ahead of the hub and behind it. The kink where it leaps from one to the other is located. */
function onSmooth(builder: ModelBuilder, wheel: Wheel, { s, isLocated }: Spot): Node {
  const { add, minus, times, over, less, max, number, choose } = algebraOf(builder.graph);
  const [behind, ahead] = [-1, 1].map((side) => {
    const probes = wheel.probes(side);
    const { u, height } = wheel.climb(wheel.best(probes).u);
    const distance = times(number(side), minus(u, s));
    return { height, own: choose(less(distance, ZERO), probes[0].height, height), away: max(ZERO, distance) };
  });
  // Over a crest the difference of heights only grazes zero. As a slope between the two contacts it crosses.
  const lead = over(minus(minus(ahead.own, behind.own), number(LEVEL)), add(ahead.away, behind.away, number(1e-4)));
  return choose((isLocated ? compare : compareNow)(builder, ">", lead, ZERO), ahead.height, behind.height);
}

/** Ledges, each measured or rough layer, and all other layers together are rolled over one by one, and add up. */
export function rollOverReliefs(builder: ModelBuilder, { reliefs }: Road, spot: Spot, radius: Node): Node {
  const { graph } = builder;
  const { add, minus, half } = algebraOf(graph);
  const known = add(...reliefs.flatMap(({ rolled }) => rolled?.(spot, radius) ?? []));
  const others = reliefs.filter(({ rolled }) => !rolled);
  if (others.length === 0) return known;
  const stops = others.flatMap(({ start, length }) => [
    minus(start, radius),
    start,
    add(start, half(length)),
    add(start, length),
  ]);
  const searched = onSmooth(builder, new Wheel(graph, others, spot, radius), spot);
  return add(known, stoppingAt(graph, searched, [cellOf(builder, risingTable(graph, stops), spot.s, spot.isLocated)]));
}
