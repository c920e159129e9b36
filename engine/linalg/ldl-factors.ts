import { withRoom } from "./growing.ts";

/** L by columns in the order of elimination, and the inverse of D, whose blocks are 1 × 1 or 2 × 2. */
export class LdlFactors {
  /** The columns so far. */
  count = 0;
  rows = new Int32Array(0);
  values = new Float64Array(0);
  readonly starts: Int32Array;
  private readonly pivots: Int32Array;
  private readonly diagonal: Float64Array;
  /** The entry of D⁻¹ between a column and the next. */
  private readonly coupling: Float64Array;

  constructor(size: number) {
    this.starts = new Int32Array(size + 1);
    this.pivots = new Int32Array(size);
    this.diagonal = new Float64Array(size);
    this.coupling = new Float64Array(size);
  }

  reserve(entries: number): void {
    this.rows = withRoom(this.rows, this.starts[this.count] + entries);
    this.values = withRoom(this.values, this.starts[this.count] + entries);
  }

  /** Ends a column whose `length` entries have been written. */
  close(pivot: number, length: number, diagonal: number, coupling: number): void {
    const column = this.count++;
    this.pivots[column] = pivot;
    this.diagonal[column] = diagonal;
    this.coupling[column] = coupling;
    this.starts[column + 1] = this.starts[column] + length;
  }

  solve(x: Float64Array): void {
    const { count, rows, values, starts, pivots, diagonal, coupling } = this;
    for (let column = 0; column < count; column++) {
      const known = x[pivots[column]];
      if (known === 0) continue;
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) x[rows[at]] -= values[at] * known;
    }
    for (let column = 0; column < count; column++) {
      const first = x[pivots[column]];
      x[pivots[column]] = diagonal[column] * first;
      if (coupling[column] === 0) continue;
      const second = x[pivots[column + 1]];
      x[pivots[column]] += coupling[column] * second;
      x[pivots[column + 1]] = coupling[column] * first + diagonal[column + 1] * second;
      column++;
    }
    for (let column = count - 1; column >= 0; column--) {
      let sum = x[pivots[column]];
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) sum -= values[at] * x[rows[at]];
      x[pivots[column]] = sum;
    }
  }
}
