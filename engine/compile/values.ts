/** Values of the equation language: a node, a vector of nodes, or a matrix of them by rows. */
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Graph, Node } from "../symbolic/graph.ts";

export type Vector = Node[];
export type Matrix = Node[][];
export type Value = Node | Vector | Matrix;

export function isMatrix(value: Value): value is Matrix {
  return Array.isArray(value) && Array.isArray(value[0]);
}

export function shapeOf(value: Value): string {
  if (!Array.isArray(value)) return "a number";
  return isMatrix(value) ? `a ${value.length}×${value[0].length} matrix` : `a vector of ${value.length}`;
}

export function sizeOf(value: Value): number {
  return Array.isArray(value) ? value.length * (isMatrix(value) ? value[0].length : 1) : 1;
}

export function entriesOf(value: Value): Node[] {
  return Array.isArray(value) ? value.flat() : [value];
}

/** From 0, by rows. */
export function entryAt(value: Value, index: number): Node {
  if (!Array.isArray(value)) return value;
  return isMatrix(value) ? value[Math.floor(index / value[0].length)][index % value[0].length] : value[index];
}

export function asScalar(value: Value): Node {
  const entries = entriesOf(value);
  if (entries.length !== 1) fail(`Expected a number here, not ${shapeOf(value)}.`);
  return entries[0];
}

/** A number counts as a vector of one. */
export function asVector(value: Value, length?: number): Vector {
  if (isMatrix(value) || (length !== undefined && entriesOf(value).length !== length)) {
    fail(`Expected a vector${length === undefined ? "" : ` of ${length}`} here, not ${shapeOf(value)}.`);
  }
  return entriesOf(value);
}

/** A vector counts as a column. */
export function asMatrix(value: Value): Matrix {
  return isMatrix(value) ? value : entriesOf(value).map((entry) => [entry]);
}

export function asSquare(value: Value, size?: number): Matrix {
  const matrix = asMatrix(value);
  if (matrix.length !== matrix[0].length || matrix.length !== (size ?? matrix.length)) {
    fail(`Expected a ${size === undefined ? "square" : `${size}×${size}`} matrix here, not ${shapeOf(value)}.`);
  }
  return matrix;
}

export function limitEntries(count: number): void {
  if (count > LIMITS.arrayEntries) fail(`This needs more than ${LIMITS.arrayEntries} entries. Use a smaller array.`);
}

export function listOf(items: Value[]): Value {
  if (items.some((item) => isMatrix(item) || shapeOf(item) !== shapeOf(items[0]))) {
    fail("A list holds numbers, or rows of one length. To join vectors, use concat(a, b).");
  }
  limitEntries(items.length * entriesOf(items[0]).length);
  return items as Value;
}

/** Applies `operation` entry by entry. A number stands for an array of any shape. */
export function entrywise(values: Value[], operation: (...entries: Node[]) => Node): Value {
  const arrays = values.filter((value) => Array.isArray(value));
  if (arrays.length === 0) return operation(...(values as Node[]));
  const other = arrays.find((array) => shapeOf(array) !== shapeOf(arrays[0]));
  if (other) fail(`The sizes differ: ${shapeOf(arrays[0])} and ${shapeOf(other)}.`);
  const part = (index: number): Value[] => values.map((value) => (Array.isArray(value) ? value[index] : value));
  return arrays[0].map((_, index) => entrywise(part(index), operation)) as Value;
}

/** The entries of `value`, spread to the shape of `like`. */
export function shapedLike(like: Value, value: Value): Node[] {
  if (!Array.isArray(like)) return [asScalar(value)];
  return entriesOf(entrywise([like, value], (_, entry) => entry));
}

export function transpose(matrix: Matrix): Matrix {
  return matrix[0].map((_, column) => matrix.map((row) => row[column]));
}

export function dot(graph: Graph, a: Vector, b: Vector): Node {
  return graph.sum(a.map((entry, index) => graph.multiply(entry, b[index])));
}

export function product(graph: Graph, a: Value, b: Value): Value {
  if (!Array.isArray(a) || !Array.isArray(b) || !(isMatrix(a) || isMatrix(b))) {
    return entrywise([a, b], (x, y) => graph.multiply(x, y));
  }
  const rows = isMatrix(a) ? a : [a];
  if (rows[0].length !== b.length) fail(`Cannot multiply ${shapeOf(a)} by ${shapeOf(b)}.`);
  const columns = transpose(asMatrix(b));
  limitEntries((rows.length * b.length * columns.length) / 10);
  const result = rows.map((row) => columns.map((column) => dot(graph, row, column)));
  return isMatrix(a) && isMatrix(b) ? result : result.flat();
}

/** Each entry with the suffix that names it: nothing, `[2]` or `[1,2]`. */
export function namedEntries(value: Value): { suffix: string; node: Node }[] {
  if (!Array.isArray(value)) return [{ suffix: "", node: value }];
  if (!isMatrix(value)) return value.map((node, index) => ({ suffix: `[${index + 1}]`, node }));
  return value.flatMap((row, i) => row.map((node, j) => ({ suffix: `[${i + 1},${j + 1}]`, node })));
}
