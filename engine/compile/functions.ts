/** The functions of the equation language. */
import { fail } from "../diagnostic.ts";
import { ROAD_FUNCTIONS } from "../road/functions.ts";
import { partialDerivative } from "../symbolic/derivatives.ts";
import { type Graph, type Node, ZERO } from "../symbolic/graph.ts";
import { Op, SMOOTH_FUNCTIONS } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";
import { ARRAY_FUNCTIONS } from "./array-functions.ts";
import type { ModelBuilder } from "./builder.ts";
import { compare, floor, type Segment, segment } from "./switches.ts";
import { asMatrix, asScalar, asVector, entriesOf, entrywise, type Value, type Vector } from "./values.ts";

export interface BuiltIn {
  /** The least and the most arguments. */
  takes: [number, number];
  build(builder: ModelBuilder, args: Value[]): Value;
}

function eachEntry(count: number, build: (builder: ModelBuilder, ...entries: Node[]) => Node): BuiltIn {
  return {
    takes: [count, count],
    build: (builder, args) => entrywise(args, (...entries) => build(builder, ...entries)),
  };
}

/** Of several arguments entry by entry, or of the entries of a single one. */
function extreme(keepsFirst: "<=" | ">="): BuiltIn {
  return {
    takes: [1, Infinity],
    build: (builder, args) => {
      const better = (a: Node, b: Node): Node => builder.graph.select(compare(builder, keepsFirst, a, b, false), a, b);
      const candidates = args.length === 1 ? entriesOf(args[0]) : args;
      return (candidates as Value[]).reduce((best, next) => entrywise([best, next], better));
    },
  };
}

function fixed(graph: Graph, entries: Vector): Vector {
  if (!entries.every((entry) => graph.isStatic(entry))) fail("A table may use parameters only.");
  return entries;
}

export function between(graph: Graph, low: Node, high: Node, fraction: Node): Node {
  return graph.add(low, graph.multiply(fraction, graph.subtract(high, low)));
}

function lookup(builder: ModelBuilder, [u, xs, ys]: Value[]): Value {
  const { graph } = builder;
  const [knots, heights] = [fixed(graph, asVector(xs)), fixed(graph, asVector(ys))];
  if (knots.length !== heights.length) {
    fail(`The table has ${knots.length} breakpoints but ${heights.length} values. Give one value for each.`);
  }
  const table = graph.table({ entries: heights });
  return entrywise([u], (x) => {
    const { low, high, fraction } = segment(builder, x, knots);
    return between(graph, graph.read(Op.entry, table, low), graph.read(Op.entry, table, high), fraction);
  });
}

function lookup2(builder: ModelBuilder, [u, v, xs, ys, values]: Value[]): Value {
  const { graph } = builder;
  const [rows, columns, grid] = [fixed(graph, asVector(xs)), fixed(graph, asVector(ys)), asMatrix(values)];
  if (grid.length !== rows.length || grid[0].length !== columns.length) {
    fail(`The table is ${grid.length}×${grid[0].length}, but its breakpoints need ${rows.length}×${columns.length}.`);
  }
  const table = graph.table({ entries: fixed(graph, grid.flat()) });
  const [down, across] = [segment(builder, asScalar(u), rows), segment(builder, asScalar(v), columns)];
  return bilinear(graph, table, columns.length, down, across);
}

/** In a table that is stored by rows of `width` entries. */
export function bilinear(graph: Graph, table: number, width: number, down: Segment, across: Segment): Node {
  const alongRow = (row: Node): Node => {
    const start = graph.multiply(row, graph.constant(width));
    const entry = (column: Node): Node => graph.read(Op.entry, table, graph.add(start, column));
    return between(graph, entry(across.low), entry(across.high), across.fraction);
  };
  return between(graph, alongRow(down.low), alongRow(down.high), down.fraction);
}

const FUNCTIONS: Record<string, BuiltIn> = {
  ...Object.fromEntries(
    SMOOTH_FUNCTIONS.map((name) => [name, eachEntry(1, ({ graph }, x) => graph.apply(Op[name], x))]),
  ),
  ...ARRAY_FUNCTIONS,
  ...ROAD_FUNCTIONS,
  atan2: eachEntry(2, ({ graph }, y, x) => graph.apply(Op.atan2, y, x)),
  abs: eachEntry(1, (builder, x) =>
    builder.graph.select(compare(builder, "<", x, ZERO, false), builder.graph.negate(x), x),
  ),
  sign: eachEntry(1, (builder, x) =>
    builder.graph.subtract(compare(builder, ">", x, ZERO), compare(builder, "<", x, ZERO)),
  ),
  min: extreme("<="),
  max: extreme(">="),
  floor: eachEntry(1, floor),
  mod: eachEntry(2, (builder, a, b) => {
    const { graph } = builder;
    return graph.subtract(a, graph.multiply(b, floor(builder, graph.divide(a, b))));
  }),
  noise: eachEntry(2, (builder, seed, k) => builder.graph.apply(Op.noise, floor(builder, seed), floor(builder, k))),
  lookup: { takes: [3, 3], build: lookup },
  lookup2: { takes: [5, 5], build: lookup2 },
  der: eachEntry(1, (builder, x) => builder.derivative(x)),
  partial: eachEntry(2, ({ graph }, f, u) => {
    if (graph.op(u) !== Op.variable)
      fail("partial needs a locate unknown, a coordinate or a state to differentiate by.");
    return partialDerivative(graph, f, u);
  }),
  pre: eachEntry(1, ({ graph }, w) => {
    if (graph.op(w) !== Op.variable || graph.kinds(w) !== Kind.discrete)
      fail("pre needs the name of a discrete value.");
    return graph.variable(Kind.previous, graph.detail(w));
  }),
};

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(Object.entries(FUNCTIONS));
