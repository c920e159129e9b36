/** A part of a sheet as a sheet of its own: what is copied, pasted, grouped and ungrouped. */
import { type Block, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { copyName } from "./names.ts";
import { own, withValuesMapped } from "./records.ts";
import { type Parts, withEnds, withWiresKept } from "./sheet-edits.ts";
import { withLayout } from "./sheets.ts";

/** The blocks and notes, with the wires that run between those blocks. */
export function fragmentOf(sheet: Sheet, parts: Pick<Parts, "blocks" | "notes">): Sheet {
  const names = new Set(parts.blocks);
  const chosen = <T>(record: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([name]) => names.has(name)));
  const { blocks, bends, notes } = sheet.layout ?? {};
  const whole: Sheet = { blocks: chosen(sheet.blocks), wires: sheet.wires, layout: { bends } };
  const wired = withWiresKept(whole, (wire) => wire.every((end) => names.has(splitEnd(end).block)));
  const keptNotes = notes?.filter((_, index) => parts.notes.includes(index));
  return withLayout(withLayout(wired, "blocks", chosen(blocks)), "notes", keptNotes);
}

export function shifted(fragment: Sheet, dx: number, dy: number): Sheet {
  const move = <T extends { x: number; y: number }>(at: T): T => ({ ...at, x: at.x + dx, y: at.y + dy });
  const { blocks = {}, bends, notes } = fragment.layout ?? {};
  const moved = bends?.map(({ wire, via }) => ({ wire, via: via.map(([x, y]): [number, number] => [x + dx, y + dy]) }));
  const placed = withLayout(fragment, "blocks", withValuesMapped(blocks, move));
  return withLayout(withLayout(placed, "bends", moved), "notes", notes?.map(move));
}

export interface Merged {
  sheet: Sheet;
  /** What each block of the fragment is called now. */
  names: Map<string, string>;
  parts: Parts;
}

/** Adds the fragment to the sheet. Its blocks keep their names where those are free. */
export function merged(sheet: Sheet, fragment: Sheet): Merged {
  const taken: Record<string, Block> = { ...fragment.blocks, ...sheet.blocks };
  const names = new Map<string, string>();
  for (const [name, block] of Object.entries(fragment.blocks)) {
    const free = own(sheet.blocks, name) ? copyName(name, taken) : name;
    taken[free] = block;
    names.set(name, free);
  }
  const renamed = <T>(record: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries([...names].flatMap(([from, to]) => (own(record, from) ? [[to, record[from]]] : [])));
  const { wires, layout = {} } = withEnds(fragment, (end) => {
    const { block } = splitEnd(end);
    return (names.get(block) ?? block) + end.slice(block.length);
  });
  const { blocks: placements, bends = [], notes = [] } = sheet.layout ?? {};
  let all: Sheet = {
    ...sheet,
    blocks: { ...sheet.blocks, ...renamed(fragment.blocks) },
    wires: [...sheet.wires, ...wires],
  };
  all = withLayout(all, "blocks", { ...placements, ...renamed(layout.blocks) });
  all = withLayout(all, "bends", [...bends, ...(layout.bends ?? [])]);
  all = withLayout(all, "notes", [...notes, ...(layout.notes ?? [])]);
  const addedNotes = (layout.notes ?? []).map((_, index) => notes.length + index);
  return { sheet: all, names, parts: { blocks: [...names.values()], wires: [], notes: addedNotes } };
}
