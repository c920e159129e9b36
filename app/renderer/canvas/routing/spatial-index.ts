import type { Box } from "../geometry.ts";

const CELL = 200;
/** A box that covers more cells is not entered in them, so a far-off block or a very long wire costs no more. */
const MOST_CELLS = 256;

/** Finds what lies near a box without looking at everything. */
export class SpatialIndex<T> {
  private readonly cells = new Map<number, T[]>();
  private readonly oversized: T[] = [];
  private readonly all: T[] = [];

  add(box: Box, item: T): void {
    this.all.push(item);
    const keys = keysOf(box);
    if (!keys) this.oversized.push(item);
    for (const key of keys ?? []) {
      const cell = this.cells.get(key);
      if (cell) cell.push(item);
      else this.cells.set(key, [item]);
    }
  }

  /** Everything that touches the box, once each, and some that does not. */
  near(box: Box): readonly T[] {
    const keys = keysOf(box);
    if (!keys) return this.all;
    if (keys.length === 1 && this.oversized.length === 0) return this.cells.get(keys[0]) ?? [];
    const found = new Set(this.oversized);
    for (const key of keys) for (const item of this.cells.get(key) ?? []) found.add(item);
    return [...found];
  }
}

function keysOf({ x, y, width, height }: Box): number[] | undefined {
  const [left, top] = [Math.floor(x / CELL), Math.floor(y / CELL)];
  const [columns, rows] = [Math.floor((x + width) / CELL) - left + 1, Math.floor((y + height) / CELL) - top + 1];
  if (!(columns * rows <= MOST_CELLS)) return undefined;
  const keys: number[] = [];
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) keys.push((left + column) * 4099 + top + row);
  }
  return keys;
}
