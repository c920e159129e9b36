import type { Pattern } from "./sparse.ts";

/** The diagonal stays the pivot while it is at least this share of the largest candidate, which keeps the fill low. */
const DIAGONAL_PREFERENCE = 0.05;

/** One triangular factor, by columns. It grows as entries fill in. */
class Triangle {
  readonly starts: Int32Array;
  indices = new Int32Array(16);
  values = new Float64Array(16);
  count = 0;

  constructor(size: number) {
    this.starts = new Int32Array(size + 1);
  }

  push(index: number, value: number): void {
    if (this.count === this.indices.length) {
      const [indices, values] = [new Int32Array(2 * this.count), new Float64Array(2 * this.count)];
      indices.set(this.indices);
      values.set(this.values);
      [this.indices, this.values] = [indices, values];
    }
    this.indices[this.count] = index;
    this.values[this.count++] = value;
  }
}

/**
 * Gilbert and Peierls's left-looking LU with row pivoting, whose work is proportional to the arithmetic.
 * Rows are scaled to a largest entry of 1, and columns are taken in reverse Cuthill-McKee order.
 */
export class SparseLU {
  private readonly pattern: Pattern;
  private readonly columnAt: Int32Array;
  private readonly rowAt: Int32Array;
  /** The step at which a row became a pivot, or −1. */
  private readonly stepOf: Int32Array;
  private readonly lower: Triangle;
  private readonly upper: Triangle;
  private readonly pivots: Float64Array;
  private readonly rowScales: Float64Array;
  private readonly work: Float64Array;
  private readonly reached: Int32Array;
  private readonly visitedAt: Int32Array;
  private readonly stack: Int32Array;
  private readonly resumeAt: Int32Array;

  constructor(pattern: Pattern) {
    const { size } = pattern;
    this.pattern = pattern;
    this.columnAt = Int32Array.from(pattern.components().flat().reverse());
    this.rowAt = new Int32Array(size);
    this.stepOf = new Int32Array(size);
    this.lower = new Triangle(size);
    this.upper = new Triangle(size);
    this.pivots = new Float64Array(size);
    this.rowScales = new Float64Array(size);
    this.work = new Float64Array(size);
    this.reached = new Int32Array(size);
    this.visitedAt = new Int32Array(size);
    this.stack = new Int32Array(size);
    this.resumeAt = new Int32Array(size);
  }

  /** Returns −1, or the column for which no pivot larger than `least` was left. */
  factor(values: Float64Array, least = 0): number {
    const { pattern, lower, upper, work, stepOf, reached, rowScales } = this;
    const { size, starts, rows } = pattern;
    rowScales.fill(0);
    for (let at = 0; at < rows.length; at++) rowScales[rows[at]] = Math.max(rowScales[rows[at]], Math.abs(values[at]));
    for (let row = 0; row < size; row++) rowScales[row] = rowScales[row] > 0 ? 1 / rowScales[row] : 1;
    stepOf.fill(-1);
    this.visitedAt.fill(-1);
    work.fill(0);
    lower.count = 0;
    upper.count = 0;
    for (let step = 0; step < size; step++) {
      const column = this.columnAt[step];
      let first = size;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        if (values[at] === 0) continue;
        work[rows[at]] = values[at] * rowScales[rows[at]];
        first = this.reach(rows[at], step, first);
      }
      let pivotRow = -1;
      let largest = least;
      for (let index = first; index < size; index++) {
        const row = reached[index];
        const earlier = stepOf[row];
        const value = work[row];
        if (earlier >= 0) {
          upper.push(earlier, value);
          const end = lower.starts[earlier + 1];
          for (let at = lower.starts[earlier]; at < end; at++) work[lower.indices[at]] -= lower.values[at] * value;
        } else if (Math.abs(value) > largest) {
          largest = Math.abs(value);
          pivotRow = row;
        }
      }
      if (pivotRow < 0) return column;
      if (stepOf[column] < 0 && Math.abs(work[column]) >= DIAGONAL_PREFERENCE * largest) pivotRow = column;
      const pivot = work[pivotRow];
      this.pivots[step] = pivot;
      this.rowAt[step] = pivotRow;
      stepOf[pivotRow] = step;
      for (let index = first; index < size; index++) {
        const row = reached[index];
        if (stepOf[row] < 0) lower.push(row, work[row] / pivot);
        work[row] = 0;
      }
      lower.starts[step + 1] = lower.count;
      upper.starts[step + 1] = upper.count;
    }
    return -1;
  }

  /** Replaces the right side by the solution. */
  solve(x: Float64Array): void {
    const { lower, upper, work, rowAt, rowScales } = this;
    const { size } = this.pattern;
    for (let row = 0; row < size; row++) x[row] *= rowScales[row];
    for (let step = 0; step < size; step++) {
      const value = x[rowAt[step]];
      work[step] = value;
      for (let at = lower.starts[step]; at < lower.starts[step + 1]; at++)
        x[lower.indices[at]] -= lower.values[at] * value;
    }
    for (let step = size - 1; step >= 0; step--) {
      const value = work[step] / this.pivots[step];
      x[this.columnAt[step]] = value;
      for (let at = upper.starts[step]; at < upper.starts[step + 1]; at++)
        work[upper.indices[at]] -= upper.values[at] * value;
    }
  }

  /** Replaces the right side by the solution for the transposed matrix. */
  solveTransposed(x: Float64Array): void {
    const { lower, upper, work, rowAt, rowScales } = this;
    const { size } = this.pattern;
    for (let step = 0; step < size; step++) {
      let sum = x[this.columnAt[step]];
      for (let at = upper.starts[step]; at < upper.starts[step + 1]; at++)
        sum -= upper.values[at] * work[upper.indices[at]];
      work[step] = sum / this.pivots[step];
    }
    for (let step = size - 1; step >= 0; step--) {
      let sum = work[step];
      for (let at = lower.starts[step]; at < lower.starts[step + 1]; at++)
        sum -= lower.values[at] * x[lower.indices[at]];
      x[rowAt[step]] = sum;
    }
    for (let row = 0; row < size; row++) x[row] *= rowScales[row];
  }

  /** Puts the rows that `start` leads to through L in front of `reached[first]`, in the order of elimination. */
  private reach(start: number, step: number, first: number): number {
    const { lower, stack, resumeAt, visitedAt, stepOf } = this;
    if (visitedAt[start] === step) return first;
    let front = first;
    stack[0] = start;
    for (let top = 0; top >= 0; ) {
      const row = stack[top];
      const earlier = stepOf[row];
      if (visitedAt[row] !== step) resumeAt[top] = earlier < 0 ? 0 : lower.starts[earlier];
      visitedAt[row] = step;
      const end = earlier < 0 ? 0 : lower.starts[earlier + 1];
      while (resumeAt[top] < end && visitedAt[lower.indices[resumeAt[top]]] === step) resumeAt[top]++;
      if (resumeAt[top] < end) {
        stack[top + 1] = lower.indices[resumeAt[top]];
        top++;
      } else {
        this.reached[--front] = row;
        top--;
      }
    }
    return front;
  }
}
