import type { Triplets } from "../linalg/ordering.ts";

export function sumNorm(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]);
  return sum;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function joined(...parts: Triplets[]): Triplets {
  const length = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  const whole = { rows: new Int32Array(length), columns: new Int32Array(length) };
  let at = 0;
  for (const { rows, columns } of parts) {
    whole.rows.set(rows, at);
    whole.columns.set(columns, at);
    at += rows.length;
  }
  return whole;
}

export function diagonal(length: number, firstRow = 0, firstColumn = 0): Triplets {
  const from = (first: number): Int32Array => new Int32Array(length).map((_, i) => first + i);
  return { rows: from(firstRow), columns: from(firstColumn) };
}

/** The largest magnitude in each row. */
export function rowSizes(count: number, { rows }: Triplets, values: Float64Array): Float64Array {
  const sizes = new Float64Array(count);
  for (let at = 0; at < rows.length; at++) sizes[rows[at]] = Math.max(sizes[rows[at]], Math.abs(values[at]));
  return sizes;
}
