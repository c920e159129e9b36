/** Every change to a diagram, as plain data. Applying one leaves the old diagram as it was and shares the rest. */
import {
  type Block,
  type Diagram,
  type Note,
  type ParameterValue,
  type Placement,
  type Sheet,
  type SimulationSettings,
  splitEnd,
  type Wire,
} from "../../../engine/diagram/diagram.ts";
import { own, unlessEmpty, withEntry, withKeyRenamed, withoutKeys } from "./records.ts";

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
  | { kind: "renameBlock"; from: string; to: string }
  | { kind: "setBlockParameter"; block: string; name: string; value?: ParameterValue }
  | { kind: "place"; placements: Record<string, Placement> }
  | { kind: "addWire"; wire: Wire }
  | { kind: "setNote"; index: number; note: Note }
  | { kind: "remove"; parts: Parts };

export type Edit =
  | SheetEdit
  | { kind: "setName"; value?: string }
  | { kind: "setParameter"; name: string; value?: number | string }
  | { kind: "renameParameter"; from: string; to: string }
  | { kind: "setSetting"; name: keyof SimulationSettings; value?: number | string };

export function applyEdit(diagram: Diagram, edit: Edit): Diagram {
  switch (edit.kind) {
    case "setName":
      return withField(diagram, "name", edit.value);
    case "setParameter":
      return withField(diagram, "parameters", unlessEmpty(withEntry(diagram.parameters, edit.name, edit.value)));
    case "renameParameter":
      return { ...diagram, parameters: withKeyRenamed(diagram.parameters, edit.from, edit.to) };
    case "setSetting":
      return withField(diagram, "simulation", unlessEmpty(withEntry(diagram.simulation, edit.name, edit.value)));
    default:
      return applySheetEdit(diagram, edit);
  }
}

function applySheetEdit<S extends Sheet>(sheet: S, edit: SheetEdit): S {
  const { blocks, wires, layout } = sheet;
  switch (edit.kind) {
    case "addBlock": {
      const placements = withEntry(layout?.blocks, edit.name, edit.placement);
      return { ...sheet, blocks: withEntry(blocks, edit.name, edit.block), layout: { ...layout, blocks: placements } };
    }
    case "renameBlock":
      return renameBlock(sheet, edit.from, edit.to);
    case "setBlockParameter": {
      const block = own(blocks, edit.block);
      if (!block) return sheet;
      const params = unlessEmpty(withEntry(block.params, edit.name, edit.value));
      return { ...sheet, blocks: withEntry(blocks, edit.block, withField(block, "params", params)) };
    }
    case "place":
      return { ...sheet, layout: { ...layout, blocks: { ...layout?.blocks, ...edit.placements } } };
    case "addWire":
      return { ...sheet, wires: [...wires, edit.wire] };
    case "setNote": {
      const notes = layout?.notes ?? [];
      return { ...sheet, layout: { ...layout, notes: notes.toSpliced(edit.index, 1, edit.note) } };
    }
    case "remove":
      return remove(sheet, edit.parts);
  }
}

function withField<T extends object, K extends keyof T>(object: T, key: K, value: T[K] | undefined): T {
  const changed = { ...object, [key]: value };
  if (value === undefined) delete changed[key];
  return changed;
}

function renameBlock<S extends Sheet>(sheet: S, from: string, to: string): S {
  const follow = (end: string): string => (splitEnd(end).block === from ? to + end.slice(from.length) : end);
  const renamed: S = {
    ...sheet,
    blocks: withKeyRenamed(sheet.blocks, from, to),
    wires: sheet.wires.map(([first, second]): Wire => [follow(first), follow(second)]),
  };
  if (!sheet.layout?.blocks) return renamed;
  const placements = withKeyRenamed(withoutKeys(sheet.layout.blocks, [to]), from, to);
  return { ...renamed, layout: { ...sheet.layout, blocks: placements } };
}

function remove<S extends Sheet>(sheet: S, parts: Parts): S {
  const [blocks, wires, notes] = [new Set(parts.blocks), new Set(parts.wires), new Set(parts.notes)];
  const isKept = (wire: Wire, index: number): boolean =>
    !wires.has(index) && !wire.some((end) => blocks.has(splitEnd(end).block));
  const rest: S = { ...sheet, blocks: withoutKeys(sheet.blocks, parts.blocks), wires: sheet.wires.filter(isKept) };
  if (!sheet.layout) return rest;
  const keptNotes = sheet.layout.notes?.filter((_, index) => !notes.has(index));
  const layout = withField(sheet.layout, "blocks", unlessEmpty(withoutKeys(sheet.layout.blocks, parts.blocks)));
  return { ...rest, layout: withField(layout, "notes", keptNotes?.length ? keptNotes : undefined) };
}
