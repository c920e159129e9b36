/** The functions of the language that work on whole vectors and matrices. */
import { fail } from "../diagnostic.ts";
import { tabulate } from "../linalg/dense.ts";
import { regulatorGain } from "../linalg/riccati.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { ModelBuilder } from "./builder.ts";
import type { BuiltIn } from "./functions.ts";
import {
  asMatrix,
  asScalar,
  asSquare,
  asVector,
  dot,
  entriesOf,
  isMatrix,
  limitEntries,
  type Matrix,
  transpose,
  type Value,
  type Vector,
} from "./values.ts";

function wholeSize(graph: Graph, value: Value): number {
  const size = graph.numberOf(asScalar(value)) ?? NaN;
  if (!Number.isInteger(size) || size < 1) fail("A size must be a plain whole number of at least 1.");
  limitEntries(size);
  return size;
}

function diagonal(entries: Vector): Matrix {
  limitEntries(entries.length ** 2);
  return entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : ZERO)));
}

function skew(graph: Graph, [x, y, z]: Vector): Matrix {
  return [
    [ZERO, graph.negate(z), y],
    [z, ZERO, graph.negate(x)],
    [graph.negate(y), x, ZERO],
  ];
}

function cross(graph: Graph, a: Vector, b: Vector): Value {
  if (a.length === 2) return graph.subtract(graph.multiply(a[0], b[1]), graph.multiply(a[1], b[0]));
  return skew(graph, asVector(a, 3)).map((row) => dot(graph, row, b));
}

export function planeRotation(graph: Graph, angle: Node): Matrix {
  const [cos, sin] = [graph.apply(Op.cos, angle), graph.apply(Op.sin, angle)];
  return [
    [cos, graph.negate(sin)],
    [sin, cos],
  ];
}

/** Rodrigues: n nᵀ + cos (I − n nᵀ) + sin [n]×. In this form an axis along x, y or z folds to the plain matrix. */
function axisRotation(graph: Graph, axis: Vector, angle: Node): Matrix {
  const [cos, sin] = [graph.apply(Op.cos, angle), graph.apply(Op.sin, angle)];
  return skew(graph, axis).map((row, i) =>
    row.map((across, j) => {
      const along = graph.multiply(axis[i], axis[j]);
      const normal = graph.subtract(i === j ? ONE : ZERO, along);
      return graph.sum([along, graph.multiply(cos, normal), graph.multiply(sin, across)]);
    }),
  );
}

function solve(builder: ModelBuilder, a: Matrix, b: Value): Value {
  const { graph } = builder;
  const size = a.length;
  if (asMatrix(b).length !== size) fail(`solve needs a right side with ${size} rows.`);
  const steps = size * size * (size + asMatrix(b)[0].length);
  limitEntries(steps / 10);
  builder.spend(steps);
  const rows = asMatrix(b).map((right, row) => [...a[row], ...right]);
  for (let step = 0; step < size; step++) {
    const pivot = rows[step][step];
    const scaled = rows[step].map((entry, column) => (column > step ? graph.divide(entry, pivot) : ZERO));
    for (const [index, row] of rows.entries()) {
      rows[index] = row.map((entry, column) => graph.subtract(entry, graph.multiply(row[step], scaled[column])));
    }
    rows[step] = scaled;
  }
  const solution = rows.map((row) => row.slice(size));
  return isMatrix(b) ? solution : solution.flat();
}

function regulator(builder: ModelBuilder, args: Value[]): Value {
  const { graph } = builder;
  const [a, b] = [asSquare(args[0]), asMatrix(args[1])];
  if (b.length !== a.length) fail(`B needs ${a.length} rows, one for each state.`);
  const matrices = [a, b, asSquare(args[2], a.length), asSquare(args[3], b[0].length)];
  const entries = matrices.flat(2);
  if (!entries.every((entry) => graph.isStatic(entry))) fail("The matrices of lqr may use parameters only.");
  if (a.length > 100) fail("lqr takes at most 100 states.");
  builder.spend(10 * (a.length + b[0].length) ** 3);
  const derive = (numbers: Float64Array): Float64Array => {
    let next = 0;
    const [a, b, q, r] = matrices.map((matrix) => tabulate(matrix.length, matrix[0].length, () => numbers[next++]));
    const gain = regulatorGain(a, b, q, r);
    return Float64Array.from(gain ? [1, ...gain.flat()] : [0]);
  };
  const table = graph.table({ entries, derive });
  const entry = (index: number): Node => graph.read(Op.entry, table, graph.constant(index));
  builder.require(entry(0), () => {
    return "No feedback gain stabilizes this system. B must reach, and Q weigh, each unstable motion; R must be positive.";
  });
  return b[0].map((_, input) => a.map((_, state) => entry(1 + input * a.length + state)));
}

export const ARRAY_FUNCTIONS: Record<string, BuiltIn> = {
  dot: { takes: [2, 2], build: ({ graph }, [a, b]) => dot(graph, asVector(a), asVector(b, asVector(a).length)) },
  cross: { takes: [2, 2], build: ({ graph }, [a, b]) => cross(graph, asVector(a), asVector(b, asVector(a).length)) },
  norm: { takes: [1, 1], build: ({ graph }, [a]) => graph.apply(Op.sqrt, dot(graph, asVector(a), asVector(a))) },
  sum: { takes: [1, 1], build: ({ graph }, [a]) => graph.sum(entriesOf(a)) },
  length: { takes: [1, 1], build: ({ graph }, [a]) => graph.constant(asMatrix(a).length) },
  concat: {
    takes: [1, Infinity],
    build: (_, parts) => {
      limitEntries(parts.reduce((total: number, part) => total + asVector(part).length, 0));
      return parts.flatMap((part) => asVector(part));
    },
  },
  slice: {
    takes: [3, 3],
    build: ({ graph }, [v, from, to]) => {
      const [entries, first, last] = [asVector(v), wholeSize(graph, from), wholeSize(graph, to)];
      if (first > last || last > entries.length)
        fail(`A vector of ${entries.length} has no entries ${first} to ${last}.`);
      return entries.slice(first - 1, last);
    },
  },
  zeros: { takes: [1, 1], build: ({ graph }, [n]) => new Array<Node>(wholeSize(graph, n)).fill(ZERO) },
  identity: { takes: [1, 1], build: ({ graph }, [n]) => diagonal(new Array<Node>(wholeSize(graph, n)).fill(ONE)) },
  diag: { takes: [1, 1], build: (_, [a]) => diagonal(asVector(a)) },
  transpose: { takes: [1, 1], build: (_, [a]) => transpose(asMatrix(a)) },
  skew: { takes: [1, 1], build: ({ graph }, [a]) => skew(graph, asVector(a, 3)) },
  solve: { takes: [2, 2], build: (builder, [a, b]) => solve(builder, asSquare(a), b) },
  rotation: {
    takes: [1, 2],
    build: ({ graph }, [a, b]) =>
      b === undefined ? planeRotation(graph, asScalar(a)) : axisRotation(graph, asVector(a, 3), asScalar(b)),
  },
  lqr: { takes: [4, 4], build: regulator },
};
