/** Arithmetic on nodes, short enough to write geometry in. Its comparisons are not located by the solver. */
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";

type Unary = (a: Node) => Node;
type Binary = (a: Node, b: Node) => Node;

export interface Algebra {
  number(value: number): Node;
  add(...terms: Node[]): Node;
  times(...factors: Node[]): Node;
  minus: Binary;
  over: Binary;
  less: Binary;
  min: Binary;
  max: Binary;
  and: Binary;
  half: Unary;
  square: Unary;
  sqrt: Unary;
  abs: Unary;
  sin: Unary;
  cos: Unary;
  floor: Unary;
  clamp(value: Node, least: Node, most: Node): Node;
  /** From 0 at 0 to 1 at 1 along a quintic, which has no slope and no curvature at its ends. */
  ease: Unary;
  choose(condition: Node, whenTrue: Node, whenFalse: Node): Node;
  entry(table: number, index: Node): Node;
  /** One of some static values. It folds where they are all the same. */
  pick(values: Node[], index: Node): Node;
}

export function algebraOf(graph: Graph): Algebra {
  const less: Binary = (a, b) => graph.apply(Op.less, a, b);
  const min: Binary = (a, b) => graph.select(less(b, a), b, a);
  const max: Binary = (a, b) => graph.select(less(a, b), b, a);
  const entry = (table: number, index: Node): Node => graph.read(Op.entry, table, index);
  return {
    number: (value) => graph.constant(value),
    add: (...terms) => graph.sum(terms),
    times: (...factors) => factors.reduce((product, factor) => graph.multiply(product, factor), ONE),
    minus: (a, b) => graph.subtract(a, b),
    over: (a, b) => graph.divide(a, b),
    less,
    min,
    max,
    and: (a, b) => graph.select(a, b, ZERO),
    half: (a) => graph.multiply(graph.constant(0.5), a),
    square: (a) => graph.multiply(a, a),
    sqrt: (a) => graph.apply(Op.sqrt, a),
    abs: (a) => graph.select(less(a, ZERO), graph.negate(a), a),
    sin: (a) => graph.apply(Op.sin, a),
    cos: (a) => graph.apply(Op.cos, a),
    floor: (a) => graph.apply(Op.floor, a),
    clamp: (value, least, most) => min(max(value, least), most),
    ease(share) {
      const p = min(max(share, ZERO), ONE);
      return [6, -15, 10, 0, 0, 0].reduce((sum, term) => graph.add(graph.multiply(sum, p), graph.constant(term)), ZERO);
    },
    choose: (condition, whenTrue, whenFalse) => graph.select(condition, whenTrue, whenFalse),
    entry,
    pick: (values, index) =>
      values.every((value) => value === values[0])
        ? values[0]
        : (values[graph.numberOf(index) ?? -1] ?? entry(graph.table({ entries: values }), index)),
  };
}
