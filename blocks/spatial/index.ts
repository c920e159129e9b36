import type { BlockDefinition } from "../../engine/block.ts";

export const spatial: BlockDefinition[] = [];
