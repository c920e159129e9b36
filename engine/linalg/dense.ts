/** Small dense matrices, by rows, for work that is done once a run or once an impact. */
export type Dense = number[][];

export function tabulate(rows: number, columns: number, entry: (row: number, column: number) => number): Dense {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => entry(row, column)));
}

export function transposed(a: Dense): Dense {
  return tabulate(a[0].length, a.length, (row, column) => a[column][row]);
}

export function multiplied(a: Dense, b: Dense): Dense {
  return tabulate(a.length, b[0].length, (row, column) => a[row].reduce((sum, x, k) => sum + x * b[k][column], 0));
}

export function applied(a: Dense, x: ArrayLike<number>): number[] {
  return a.map((row) => row.reduce((sum, entry, column) => sum + entry * x[column], 0));
}

/** Gauss-Jordan with row pivoting. A singular matrix gives entries that are not finite. */
export function inverted(a: Dense): Dense {
  const size = a.length;
  const rows = a.map((row, index) => [...row, ...row.map((_, column) => (column === index ? 1 : 0))]);
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let row = step + 1; row < size; row++) if (Math.abs(rows[row][step]) > Math.abs(rows[best][step])) best = row;
    const pivotRow = rows[best].map((entry) => entry / rows[best][step]);
    rows[best] = rows[step];
    rows[step] = pivotRow;
    for (const row of rows) {
      const factor = row[step];
      if (row === pivotRow || factor === 0) continue;
      for (let column = step; column < 2 * size; column++) row[column] -= factor * pivotRow[column];
    }
  }
  return rows.map((row) => row.slice(size));
}

/** For the few entries of most states, this takes a fraction of the time of `to.set(from)`. */
export function copy(from: Float64Array, to: Float64Array): void {
  for (let index = 0; index < from.length; index++) to[index] = from[index];
}

/** NaN if any entry is. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

/** The index of the first entry that is not finite, or −1. */
export function firstNonFinite(values: Float64Array): number {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return index;
  return -1;
}

/** Over the length of `a`. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

export function addTo(sum: Float64Array, factor: number, term: Float64Array): void {
  for (let index = 0; index < sum.length; index++) sum[index] += factor * term[index];
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}
