/** Where a wheel is among a road's features, as switches that the solver locates. */
import type { ModelBuilder } from "../compile/builder.ts";
import { compare, compareNow } from "../compile/switches.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { CONTINUOUS } from "../symbolic/variables.ts";
import { opaqueZero } from "./nudge.ts";
import type { Band, Spot, Stretch } from "./road.ts";

/** How many entries of a rising table are at most `s`. */
export function cellOf(builder: ModelBuilder, table: number, s: Node, isLocated: boolean, jumps = false): Node {
  const { graph } = builder;
  if (!isLocated || !(graph.kinds(s) & CONTINUOUS)) return graph.read(Op.rank, table, s);
  const { mode, definition } = builder.switchOn(s, s, { table });
  definition.jumps ||= jumps;
  return mode;
}

export function risingTable(graph: Graph, entries: Node[]): number {
  return graph.table({ entries, derive: (numbers) => Float64Array.from(new Set(numbers)).sort() });
}

export function hasReached(builder: ModelBuilder, { s, isLocated }: Spot, place: Node, jumps = true): Node {
  if (builder.graph.numberOf(place) === Infinity) return ZERO;
  return isLocated ? compare(builder, ">=", s, place, jumps) : compareNow(builder, ">=", s, place);
}

function isInBand(builder: ModelBuilder, { right, left }: Band, n: Node): Node {
  return builder.graph.select(
    right === undefined ? ONE : compare(builder, ">=", n, right),
    left === undefined ? ONE : compare(builder, "<", n, left),
    ZERO,
  );
}

export function isOn(builder: ModelBuilder, stretch: Stretch, spot: Spot, jumps = true): Node {
  const { graph } = builder;
  const [hasBegun, hasEnded] = [stretch.from, stretch.to].map((place) => hasReached(builder, spot, place, jumps));
  return graph.select(isInBand(builder, stretch, spot.n), graph.select(hasEnded, ZERO, hasBegun), ZERO);
}

/** `value`, made to depend on some switches without changing. The solver then stops at them. */
export function stoppingAt(graph: Graph, value: Node, switches: Node[]): Node {
  return graph.add(value, graph.apply(Op.scale, opaqueZero(graph), graph.sum(switches)));
}
