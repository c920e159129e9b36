import type { BlockDefinition } from "../../../engine/block.ts";
import type { Block, Sheet } from "../../../engine/diagram/diagram.ts";
import { describe } from "./describe.ts";

/** On a sheet and in all its subsystems. */
export function blocksInRole({ blocks = {} }: Partial<Sheet>, role: BlockDefinition["role"]): Block[] {
  return Object.values(blocks).flatMap((block) =>
    block.blocks ? blocksInRole(block, role) : describe(block).definition?.role === role ? [block] : [],
  );
}
