import { withRoom } from "./growing.ts";
import type { LdlFactors } from "./ldl-factors.ts";

export interface Inertia {
  positive: number;
  negative: number;
  zero: number;
}

/** A column with nothing above this counts as zero. */
const NEGLIGIBLE = 1e-30;

/** The dense work of a multifrontal LDLᵀ, with the threshold pivoting of Duff and Reid. Nothing is swapped. */
export class FrontalMatrix {
  size = 0;
  /** Entry (i, j) with i ≥ j is at j · size + i. */
  entries = new Float64Array(0);
  /** The matrix's index of each row. */
  readonly indices: Int32Array;
  /** The rows that are not eliminated, ascending. */
  readonly live: Int32Array;
  liveCount = 0;
  readonly inertia: Inertia = { positive: 0, negative: 0, zero: 0 };
  private readonly factors: LdlFactors;
  /** The pivot's one or two columns, without the rows in which they are zero. */
  private readonly touched: Int32Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(capacity: number, factors: LdlFactors) {
    this.factors = factors;
    this.indices = new Int32Array(capacity);
    this.live = new Int32Array(capacity);
    this.touched = new Int32Array(capacity);
    this.first = new Float64Array(capacity);
    this.second = new Float64Array(capacity);
  }

  clear(size: number): void {
    this.size = size;
    this.liveCount = size;
    this.entries = withRoom(this.entries, size * size).fill(0, 0, size * size);
    for (let row = 0; row < size; row++) this.live[row] = row;
  }

  /** Eliminates what it safely can of the first `candidates` rows, and returns how many of them are left. */
  eliminate(candidates: number, threshold: number): number {
    this.factors.reserve(candidates * this.size);
    let left = candidates;
    for (let at = 0, failures = 0; failures < left; ) {
      if (at >= left) at = 0;
      const taken = this.tryPivot(this.live[at], candidates, threshold);
      left -= taken;
      failures = taken > 0 ? 0 : failures + 1;
      if (taken === 0) at++;
    }
    return left;
  }

  private tryPivot(k: number, candidates: number, threshold: number): number {
    const { entries, size, live, liveCount, touched, first } = this;
    let count = 0;
    let largest = 0;
    let partner = -1;
    let link = 0;
    for (let at = 0; at < liveCount; at++) {
      const row = live[at];
      const value = row > k ? entries[k * size + row] : entries[row * size + k];
      if (value === 0 || row === k) continue;
      touched[count] = row;
      first[count++] = value;
      const magnitude = Math.abs(value);
      if (magnitude > largest) largest = magnitude;
      if (row < candidates && magnitude > link) {
        link = magnitude;
        partner = row;
      }
    }
    const pivot = entries[k * size + k];
    if (!(Math.max(largest, Math.abs(pivot)) > NEGLIGIBLE)) {
      this.inertia.zero++;
      this.retire(k, 0, 0, 0);
      return 1;
    }
    if (Math.abs(pivot) < threshold * largest) return partner >= 0 && this.tryPair(k, partner, threshold) ? 2 : 0;

    const { rows, values, starts } = this.factors;
    const start = starts[this.factors.count];
    const inverse = 1 / pivot;
    for (let j = 0; j < count; j++) {
      const factor = first[j] * inverse;
      const column = touched[j] * size;
      rows[start + j] = this.indices[touched[j]];
      values[start + j] = factor;
      for (let i = j; i < count; i++) entries[column + touched[i]] -= factor * first[i];
    }
    if (pivot > 0) this.inertia.positive++;
    else this.inertia.negative++;
    this.retire(k, count, inverse, 0);
    return 1;
  }

  private tryPair(k: number, r: number, threshold: number): boolean {
    const { entries, size, live, liveCount, touched, first, second, inertia } = this;
    let count = 0;
    let largestFirst = 0;
    let largestSecond = 0;
    for (let at = 0; at < liveCount; at++) {
      const row = live[at];
      const one = row > k ? entries[k * size + row] : entries[row * size + k];
      const other = row > r ? entries[r * size + row] : entries[row * size + r];
      if ((one === 0 && other === 0) || row === k || row === r) continue;
      touched[count] = row;
      first[count] = one;
      second[count++] = other;
      largestFirst = Math.max(largestFirst, Math.abs(one));
      largestSecond = Math.max(largestSecond, Math.abs(other));
    }
    const a = entries[k * size + k];
    const b = entries[Math.min(k, r) * size + Math.max(k, r)];
    const c = entries[r * size + r];
    const determinant = a * c - b * b;
    const growth = Math.max(
      Math.abs(c) * largestFirst + Math.abs(b) * largestSecond,
      Math.abs(b) * largestFirst + Math.abs(a) * largestSecond,
    );
    // The second test refuses a determinant that has lost digits by cancellation.
    if (!(Math.abs(determinant) > threshold * growth && Math.abs(determinant) >= 0.5 * b * b)) return false;

    const { rows, values, starts } = this.factors;
    const start = starts[this.factors.count];
    const [p, q, s] = [c / determinant, -b / determinant, a / determinant];
    for (let j = 0; j < count; j++) {
      const one = p * first[j] + q * second[j];
      const other = q * first[j] + s * second[j];
      const column = touched[j] * size;
      rows[start + j] = rows[start + count + j] = this.indices[touched[j]];
      values[start + j] = one;
      values[start + count + j] = other;
      for (let i = j; i < count; i++) entries[column + touched[i]] -= one * first[i] + other * second[i];
    }
    const negative = determinant < 0 ? 1 : a < 0 ? 2 : 0;
    inertia.negative += negative;
    inertia.positive += 2 - negative;
    this.retire(k, count, p, q);
    this.retire(r, count, s, 0);
    return true;
  }

  private retire(row: number, length: number, diagonal: number, coupling: number): void {
    const { live } = this;
    this.factors.close(this.indices[row], length, diagonal, coupling);
    let at = 0;
    while (live[at] !== row) at++;
    for (const end = --this.liveCount; at < end; at++) live[at] = live[at + 1];
  }
}
