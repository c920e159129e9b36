/** Tables that come from files. Their numbers are no nodes, so that a million rows make no larger graph than two. */
import type { Curve, Surface } from "../block.ts";
import { fail } from "../diagnostic.ts";
import { type Graph, type Node, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { substitute, variablesIn } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import { between, bilinear } from "./functions.ts";
import { segmentIn } from "./switches.ts";

/** A curve with each x once, and the values with which it arrives there and leaves. */
interface Knots {
  x: Float64Array;
  arriving: Float64Array;
  leaving: Float64Array;
}

const knotsByCurve = new WeakMap<Curve, Knots>();

function knotsOf(curve: Curve): Knots {
  const knots = knotsByCurve.get(curve) ?? distinctKnots(curve);
  knotsByCurve.set(curve, knots);
  return knots;
}

function distinctKnots({ x, y }: Curve): Knots {
  let count = 0;
  for (let row = 0; row < x.length; row++) {
    if (row > 0 && !(x[row] >= x[row - 1])) fail("The breakpoints in the file must not fall. Sort them.");
    if (x[row] !== x[row - 1]) count++;
  }
  if (count === x.length) return { x, arriving: y, leaving: y };
  const knots = { x: new Float64Array(count), arriving: new Float64Array(count), leaving: new Float64Array(count) };
  for (let row = 0, knot = -1; row < x.length; row++) {
    if (x[row] !== x[row - 1]) knots.arriving[++knot] = y[row];
    knots.x[knot] = x[row];
    knots.leaving[knot] = y[row];
  }
  return knots;
}

export function onCurve(builder: ModelBuilder, curve: Curve, at: Node): Node {
  const { graph } = builder;
  const { x, arriving, leaving } = knotsOf(curve);
  const jumps = arriving !== leaving;
  const { cell, low, high, fraction } = segmentIn(builder, at, graph.dataTable(x), x.length, jumps);
  const entry = (numbers: Float64Array, index: Node): Node => graph.read(Op.entry, graph.dataTable(numbers), index);
  const start = jumps ? graph.select(cell, entry(leaving, low), entry(arriving, low)) : entry(leaving, low);
  return between(graph, start, entry(arriving, high), fraction);
}

export function onSurface(builder: ModelBuilder, { x, y, z }: Surface, u: Node, v: Node): Node {
  const { graph } = builder;
  const down = segmentIn(builder, u, graph.dataTable(x), x.length);
  const across = segmentIn(builder, v, graph.dataTable(y), y.length);
  return bilinear(graph, graph.dataTable(z), y.length, down, across);
}

/**
 * A table that nothing but recorded signals reads needs no step onto each of its rows. The signals then search for
 * the row, and its switch is left with an argument that never moves. `kept` are nodes that go on reading modes.
 */
export function releaseIdleTables({ graph, declared }: ModelBuilder, signals: Map<string, Node>, kept: Node[]): void {
  const { switches } = declared;
  const idle = new Map<Node, Node>();
  for (const [index, { thresholds, drives, argument }] of switches.entries()) {
    if (drives || typeof thresholds !== "object" || !isData(graph, thresholds.table)) continue;
    idle.set(graph.variable(Kind.mode, index), graph.read(Op.rank, thresholds.table, argument));
  }
  if (idle.size === 0) return;
  const readers = switches.flatMap(({ argument, rate = ZERO, secondRate = ZERO }) => [argument, rate, secondRate]);
  for (const mode of variablesIn(graph, [...readers, ...kept], Kind.mode)) idle.delete(mode);
  const searching = substitute(graph, [...signals.values()], Kind.mode, (mode) => idle.get(mode) ?? mode);
  for (const [index, name] of [...signals.keys()].entries()) signals.set(name, searching[index]);
  const still = { argument: ZERO, magnitude: ZERO, rate: ZERO, secondRate: ZERO, offset: ZERO, jumps: false };
  for (const mode of idle.keys()) Object.assign(switches[graph.detail(mode)], still);
}

function isData(graph: Graph, table: number): boolean {
  return graph.tables[table].data !== undefined;
}
