import { Pattern } from "./sparse.ts";

/** A pivot this small beside its diagonal entry is rounding error. */
export const SINGULAR = 1e-14;

/**
 * A matrix that is dense within groups of indices and zero between them, as a mass matrix is within and between
 * mechanisms. It is factored without pivoting, which suits a positive definite one.
 */
export class BlockDiagonal {
  /** For each index, all the indices of its block. */
  readonly blockOf: Int32Array[] = [];
  private readonly blocks: { members: Int32Array; start: number }[] = [];
  private readonly singles: Int32Array;
  /** The diagonal of the 1×1 blocks by index, then the larger blocks by rows. */
  private readonly factors: Float64Array;
  private readonly startOf: Int32Array;
  private readonly slots: Int32Array;
  private readonly work: Float64Array;

  constructor(size: number, entries: readonly { row: number; column: number }[]) {
    let length = size;
    const singles: number[] = [];
    const within = new Int32Array(size);
    this.startOf = new Int32Array(size);
    for (const group of new Pattern(size, entries).components()) {
      const members = Int32Array.from(group).sort();
      for (const [place, member] of members.entries()) {
        this.blockOf[member] = members;
        this.startOf[member] = members.length === 1 ? member : length;
        within[member] = place;
      }
      if (members.length === 1) singles.push(members[0]);
      else {
        this.blocks.push({ members, start: length });
        length += members.length ** 2;
      }
    }
    this.singles = Int32Array.from(singles);
    this.factors = new Float64Array(length);
    this.work = new Float64Array(size);
    this.slots = Int32Array.from(entries, ({ row, column }) => {
      return this.startOf[row] + within[row] * this.blockOf[row].length + within[column];
    });
  }

  /** Takes the entries' values from `offset` on. Returns −1, or an index whose pivot is not positive. */
  factor(values: Float64Array, offset: number): number {
    const { factors, slots, singles } = this;
    factors.fill(0);
    for (let entry = 0; entry < slots.length; entry++) factors[slots[entry]] = values[offset + entry];
    for (let at = 0; at < singles.length; at++) if (!(factors[singles[at]] > 0)) return singles[at];
    for (const { members, start } of this.blocks) {
      const n = members.length;
      for (let row = 0; row < n; row++) {
        const here = start + row * n;
        const diagonal = factors[here + row];
        for (let step = 0; step < row; step++) {
          if (factors[here + step] === 0) continue;
          const above = start + step * n;
          const factor = factors[here + step] / factors[above + step];
          factors[here + step] = factor;
          for (let column = step + 1; column < n; column++) factors[here + column] -= factor * factors[above + column];
        }
        if (!(factors[here + row] > SINGULAR * Math.abs(diagonal))) return members[row];
      }
    }
    return -1;
  }

  solve(x: Float64Array): void {
    const { factors, singles } = this;
    for (let at = 0; at < singles.length; at++) x[singles[at]] /= factors[singles[at]];
    for (const { members } of this.blocks) this.solveBlock(members, x);
  }

  /** Solves for the entries of one block, and leaves the others alone. */
  solveBlock(members: Int32Array, x: Float64Array): void {
    const { factors, work } = this;
    const start = this.startOf[members[0]];
    const n = members.length;
    for (let row = 0; row < n; row++) {
      const here = start + row * n;
      let sum = x[members[row]];
      for (let column = 0; column < row; column++) sum -= factors[here + column] * work[column];
      work[row] = sum;
    }
    for (let row = n - 1; row >= 0; row--) {
      const here = start + row * n;
      let sum = work[row];
      for (let column = n - 1; column > row; column--) sum -= factors[here + column] * work[column];
      work[row] = sum / factors[here + row];
      x[members[row]] = work[row];
    }
  }
}
