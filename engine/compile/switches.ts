/** The discontinuous operations. On a value that moves during a step, each reads the mode of a switch. */
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { CONTINUOUS } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Vector } from "./values.ts";

export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" } as const;

/** `jumps` is false where the result only picks between two values that are equal on the switch. */
export function compare(builder: ModelBuilder, relation: Comparison, left: Node, right: Node, jumps = true): Node {
  const { graph } = builder;
  const bare = (node: Node): Node => (graph.op(node) === Op.signal ? graph.operand(node, 0) : node);
  const moves = (node: Node): boolean => (graph.kinds(node) & CONTINUOUS) !== 0;
  const [a, b] = [bare(left), bare(right)];
  if (a === b || !(moves(a) || moves(b))) return compareNow(builder, relation, a, b);
  // x > y, y < x, x - y > 0 and sign(y - x) are one surface, and must be one switch for a state to slide on it.
  if (!moves(a) || (moves(b) && b < a)) return compare(builder, MIRRORED[relation], b, a, jumps);
  if (b === ZERO && graph.op(a) === Op.negate)
    return compare(builder, MIRRORED[relation], graph.operand(a, 0), ZERO, jumps);
  if (b === ZERO && graph.op(a) === Op.subtract) {
    const [minuend, subtrahend] = [bare(graph.operand(a, 0)), bare(graph.operand(a, 1))];
    const splitsAgain = [minuend, subtrahend].includes(ZERO);
    if (!splitsAgain) return compare(builder, relation, minuend, subtrahend, jumps);
  }
  const magnitude = b === ZERO && graph.op(a) === Op.add ? graph.operand(a, 0) : a;
  const { mode, definition } = builder.switchOn(graph.subtract(a, b), magnitude, "zero");
  definition.jumps ||= jumps;
  definition.testsEquality ||= relation === "==" || relation === "!=";
  return compareNow(builder, relation, mode, graph.constant(0.5));
}

/** A comparison that the solver does not locate. */
export function compareNow({ graph }: ModelBuilder, relation: Comparison, a: Node, b: Node): Node {
  if (relation === "==") return graph.apply(Op.equal, a, b);
  if (relation === "!=") return graph.subtract(ONE, graph.apply(Op.equal, a, b));
  const op = relation.length === 1 ? Op.less : Op.lessOrEqual;
  return relation[0] === "<" ? graph.apply(op, a, b) : graph.apply(op, b, a);
}

export function floor(builder: ModelBuilder, x: Node): Node {
  const { graph } = builder;
  if (!(graph.kinds(x) & CONTINUOUS)) return graph.apply(Op.floor, x);
  const { mode, definition } = builder.switchOn(x, x, "integers");
  definition.jumps = true;
  return mode;
}

/** The knots on each side of a place, and how far between them it lies. Outside the knots both are the nearest one. */
export interface Segment {
  /** How many knots it has reached. */
  cell: Node;
  low: Node;
  high: Node;
  fraction: Node;
}

export function segment(builder: ModelBuilder, x: Node, knots: Vector): Segment {
  const { graph } = builder;
  const found = segmentIn(builder, x, graph.table({ entries: knots }), knots.length);
  const isRising = (xs: Float64Array): Float64Array => Float64Array.of(+xs.every((at, i) => i === 0 || at > xs[i - 1]));
  builder.require(
    graph.read(Op.entry, graph.table({ entries: knots, derive: isRising }), ZERO),
    () => "The table's breakpoints must rise from each to the next. Sort them, and remove repeated ones.",
  );
  return found;
}

export function segmentIn(builder: ModelBuilder, x: Node, table: number, count: number, jumps = false): Segment {
  const { graph } = builder;
  const located = graph.kinds(x) & CONTINUOUS ? builder.switchOn(x, x, { table }) : undefined;
  if (located) located.definition.jumps ||= jumps;
  return segmentAt(graph, x, table, count, located?.mode ?? graph.read(Op.rank, table, x));
}

/** `cell` is how many of the knots are at most `x`. */
export function segmentAt(graph: Graph, x: Node, table: number, count: number, cell: Node): Segment {
  const last = graph.constant(count - 1);
  const low = graph.select(cell, graph.subtract(cell, ONE), ZERO);
  const high = graph.select(graph.apply(Op.less, cell, last), cell, last);
  const start = graph.read(Op.entry, table, low);
  const width = graph.subtract(graph.read(Op.entry, table, high), start);
  return { cell, low, high, fraction: graph.select(width, graph.divide(graph.subtract(x, start), width), ZERO) };
}
