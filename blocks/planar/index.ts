import type { BlockDefinition } from "../../engine/block.ts";

export const planar: BlockDefinition[] = [];
