import type { Block } from "../../../engine/diagram/diagram.ts";
import { own } from "../document/records.ts";
import { currentSheet, useDocument, useSheet } from "../document/store.ts";

export interface NamedBlock {
  name: string;
  block: Block;
}

/** Absent unless exactly one block is selected. */
export function selectedBlock(): NamedBlock | undefined {
  const [name, another] = useDocument.getState().selection.blocks;
  const block = name !== undefined && another === undefined ? own(currentSheet().blocks, name) : undefined;
  return block && { name, block };
}

export function useSelectedBlock(): NamedBlock | undefined {
  useSheet();
  useDocument((state) => state.selection);
  return selectedBlock();
}
