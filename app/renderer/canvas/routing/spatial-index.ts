import type { Box } from "../geometry.ts";

const CELL = 200;
/** A box that covers more cells is not entered in them, so a far-off block or a very long wire costs no more. */
const MOST_CELLS = 256;

interface Entry<T> {
  item: T;
  /** The last search that met it. */
  search: number;
}

/** Finds what lies near a box without looking at everything. */
export class SpatialIndex<T> {
  private readonly cells = new Map<number, Entry<T>[]>();
  private readonly oversized: Entry<T>[] = [];
  private readonly all: Entry<T>[] = [];
  private searches = 0;

  add(box: Box, item: T): void {
    const entry = { item, search: 0 };
    this.all.push(entry);
    const isEntered = forEachCell(box, (key) => {
      const cell = this.cells.get(key);
      if (cell) cell.push(entry);
      else this.cells.set(key, [entry]);
    });
    if (!isEntered) this.oversized.push(entry);
  }

  /** Visits everything that touches the box, once each, and some that does not. */
  forEachNear(box: Box, visit: (item: T) => void): void {
    const search = ++this.searches;
    const visitAll = (entries: Entry<T>[] | undefined): void => {
      if (!entries) return;
      for (const entry of entries) {
        if (entry.search !== search) visit(entry.item);
        entry.search = search;
      }
    };
    visitAll(forEachCell(box, (key) => visitAll(this.cells.get(key))) ? this.oversized : this.all);
  }
}

/** False, with nothing visited, if there are too many. */
function forEachCell({ x, y, width, height }: Box, visit: (key: number) => void): boolean {
  const left = Math.floor(x / CELL);
  const top = Math.floor(y / CELL);
  const columns = Math.floor((x + width) / CELL) - left + 1;
  const rows = Math.floor((y + height) / CELL) - top + 1;
  if (!(columns * rows <= MOST_CELLS)) return false;
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) visit((left + column) * 4099 + top + row);
  }
  return true;
}
