/** Where a square matrix has entries, by columns. Its values are kept apart, in the same order. */
export class Pattern {
  readonly size: number;
  /** Column j holds entries `starts[j]` up to `starts[j + 1]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  private groups?: number[][];

  /** The diagonal is always part of it. Repeated entries count once. */
  constructor(size: number, entries: Iterable<{ row: number; column: number }>) {
    const columns = Array.from({ length: size }, (_, column) => new Set([column]));
    for (const { row, column } of entries) columns[column].add(row);
    this.size = size;
    this.starts = new Int32Array(size + 1);
    for (const [column, rows] of columns.entries()) this.starts[column + 1] = this.starts[column] + rows.size;
    this.rows = Int32Array.from(columns.flatMap((rows) => [...rows].sort((a, b) => a - b)));
  }

  /** The index of an entry that is in the pattern. */
  indexOf(row: number, column: number): number {
    let [low, high] = [this.starts[column], this.starts[column + 1] - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** out += factor · A x */
  addProduct(values: Float64Array, x: Float64Array, out: Float64Array, factor = 1): void {
    const { starts, rows } = this;
    for (let column = 0; column < this.size; column++) {
      const scaled = factor * x[column];
      if (scaled === 0) continue;
      for (let at = starts[column]; at < starts[column + 1]; at++) out[rows[at]] += values[at] * scaled;
    }
  }

  /** The indices that hang together, each group in breadth-first order from a loosely joined member. */
  components(): readonly (readonly number[])[] {
    this.groups ??= this.findComponents();
    return this.groups;
  }

  private findComponents(): number[][] {
    const neighbours = Array.from({ length: this.size }, (): number[] => []);
    for (let column = 0; column < this.size; column++) {
      for (const row of this.rows.subarray(this.starts[column], this.starts[column + 1])) {
        neighbours[column].push(row);
        neighbours[row].push(column);
      }
    }
    const byDegree = (a: number, b: number): number => neighbours[a].length - neighbours[b].length || a - b;
    const seen = new Uint8Array(this.size);
    const groups: number[][] = [];
    for (const first of [...neighbours.keys()].sort(byDegree)) {
      if (seen[first]) continue;
      const group = [first];
      seen[first] = 1;
      for (const member of group) {
        for (const next of neighbours[member].sort(byDegree)) {
          if (!seen[next]) group.push(next);
          seen[next] = 1;
        }
      }
      groups.push(group);
    }
    return groups;
  }
}
