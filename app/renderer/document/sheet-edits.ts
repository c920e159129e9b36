/** Changes within one sheet. */
import {
  type Block,
  type Note,
  type ParameterValue,
  type Placement,
  type Sheet,
  splitEnd,
  type Wire,
} from "../../../engine/diagram/diagram.ts";
import { own, unlessEmpty, withEntry, withField, withKeyRenamed, withoutKeys } from "./records.ts";
import { withOwnParameterRenamed } from "./references.ts";
import { wireKey, withLayout } from "./sheets.ts";

/** Blocks by name; wires and notes by their index. */
export interface Parts {
  blocks: string[];
  wires: number[];
  notes: number[];
}

export const NO_PARTS: Parts = { blocks: [], wires: [], notes: [] };

/** Where `value` is optional, leaving it out goes back to the default. */
export type SheetEdit =
  | { kind: "addBlock"; name: string; block: Block; placement: Placement }
  | { kind: "replaceBlock"; name: string; block: Block }
  | { kind: "renameBlock"; from: string; to: string }
  | { kind: "setBlockParameter"; block: string; name: string; value?: ParameterValue }
  | { kind: "renameSubsystemParameter"; block: string; from: string; to: string }
  | { kind: "place"; placements: Record<string, Placement> }
  | { kind: "addWire"; wire: Wire }
  | { kind: "bend"; wire: Wire; via: [number, number][] }
  | { kind: "setNote"; index: number; note: Note }
  | { kind: "remove"; parts: Parts }
  | { kind: "setSheet"; sheet: Sheet };

export function applySheetEdit<S extends Sheet>(sheet: S, edit: SheetEdit): S {
  const { blocks, wires, layout } = sheet;
  switch (edit.kind) {
    case "addBlock": {
      const placements = withEntry(layout?.blocks, edit.name, edit.placement);
      return withLayout({ ...sheet, blocks: withEntry(blocks, edit.name, edit.block) }, "blocks", placements);
    }
    case "replaceBlock":
      return withBlock(sheet, edit.name, () => edit.block);
    case "renameBlock":
      return renameBlock(sheet, edit.from, edit.to);
    case "setBlockParameter":
      return withBlock(sheet, edit.block, (block) =>
        withField(block, "params", unlessEmpty(withEntry(block.params, edit.name, edit.value))),
      );
    case "renameSubsystemParameter":
      return withBlock(sheet, edit.block, (block) => withOwnParameterRenamed(block, edit.from, edit.to));
    case "place":
      return withLayout(sheet, "blocks", { ...layout?.blocks, ...edit.placements });
    case "addWire":
      return { ...sheet, wires: [...wires, edit.wire] };
    case "bend": {
      const { wire, via } = edit;
      const others = (layout?.bends ?? []).filter((bend) => wireKey(bend.wire) !== wireKey(wire));
      return withLayout(sheet, "bends", via.length > 0 ? [...others, { wire, via }] : others);
    }
    case "setNote":
      return withLayout(sheet, "notes", (layout?.notes ?? []).toSpliced(edit.index, 1, edit.note));
    case "remove":
      return remove(sheet, edit.parts);
    case "setSheet": {
      const { blocks, wires, layout: drawn } = edit.sheet;
      const placed = withLayout({ ...sheet, blocks, wires }, "blocks", drawn?.blocks);
      return withLayout(withLayout(placed, "bends", drawn?.bends), "notes", drawn?.notes);
    }
  }
}

function withBlock<S extends Sheet>(sheet: S, name: string, change: (block: Block) => Block): S {
  const block = own(sheet.blocks, name);
  return block ? { ...sheet, blocks: withEntry(sheet.blocks, name, change(block)) } : sheet;
}

/** Rewrites the ends of the wires, and of their bends with them. */
export function withEnds<S extends Sheet>(sheet: S, follow: (end: string) => string): S {
  const followed = ([first, second]: Wire): Wire => [follow(first), follow(second)];
  const bends = sheet.layout?.bends?.map(({ wire, via }) => ({ wire: followed(wire), via }));
  return withLayout({ ...sheet, wires: sheet.wires.map(followed) }, "bends", bends);
}

export function withWiresKept<S extends Sheet>(sheet: S, isKept: (wire: Wire, index: number) => boolean): S {
  const wires = sheet.wires.filter(isKept);
  const kept = new Set(wires.map(wireKey));
  const bends = sheet.layout?.bends?.filter(({ wire }) => kept.has(wireKey(wire)));
  return withLayout({ ...sheet, wires }, "bends", bends);
}

function renameBlock<S extends Sheet>(sheet: S, from: string, to: string): S {
  const rewired = withEnds(sheet, (end) => (splitEnd(end).block === from ? to + end.slice(from.length) : end));
  const placements = withKeyRenamed(withoutKeys(sheet.layout?.blocks, [to]), from, to);
  return withLayout({ ...rewired, blocks: withKeyRenamed(sheet.blocks, from, to) }, "blocks", placements);
}

function remove<S extends Sheet>(sheet: S, parts: Parts): S {
  const [blocks, wires, notes] = [new Set(parts.blocks), new Set(parts.wires), new Set(parts.notes)];
  const rest = withWiresKept(
    { ...sheet, blocks: withoutKeys(sheet.blocks, parts.blocks) },
    (wire, index) => !wires.has(index) && !wire.some((end) => blocks.has(splitEnd(end).block)),
  );
  const keptNotes = sheet.layout?.notes?.filter((_, index) => !notes.has(index));
  return withLayout(withLayout(rest, "blocks", withoutKeys(sheet.layout?.blocks, parts.blocks)), "notes", keptNotes);
}
