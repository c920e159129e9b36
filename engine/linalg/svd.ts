import { dot } from "./dense.ts";

const MOST_SWEEPS = 60;

/** One term of A = Σ value · left · rightᵀ. `left` is zero where the value is. */
export interface SingularTriple {
  value: number;
  left: Float64Array;
  right: Float64Array;
}

/**
 * The singular value decomposition of a small matrix, given by columns, the greatest value first. Hestenes' method
 * turns pairs of columns until all are orthogonal, which keeps even the small values accurate.
 */
export function singularTriples(columns: readonly Float64Array[]): SingularTriple[] {
  const turned = columns.map((column) => column.slice());
  const rights = columns.map((_, index) => new Float64Array(columns.length).with(index, 1));
  for (let sweep = 0, isDone = false; sweep < MOST_SWEEPS && !isDone; sweep++) {
    isDone = true;
    for (let i = 0; i < turned.length; i++) {
      for (let j = i + 1; j < turned.length; j++) {
        const [a, b, overlap] = [dot(turned[i], turned[i]), dot(turned[j], turned[j]), dot(turned[i], turned[j])];
        if (!(Math.abs(overlap) > 4 * Number.EPSILON * Math.sqrt(a) * Math.sqrt(b))) continue;
        isDone = false;
        const cotangent = (b - a) / (2 * overlap);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
        rotate(turned[i], turned[j], tangent);
        rotate(rights[i], rights[j], tangent);
      }
    }
  }
  return turned
    .map((column, index) => {
      const value = Math.sqrt(dot(column, column));
      return { value, left: column.map((entry) => (value > 0 ? entry / value : 0)), right: rights[index] };
    })
    .sort((first, second) => second.value - first.value);
}

function rotate(first: Float64Array, second: Float64Array, tangent: number): void {
  const cosine = 1 / Math.hypot(1, tangent);
  const sine = cosine * tangent;
  for (let at = 0; at < first.length; at++) {
    const kept = first[at];
    first[at] = cosine * kept - sine * second[at];
    second[at] = sine * kept + cosine * second[at];
  }
}
