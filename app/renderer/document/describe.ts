import { library } from "../../../blocks/index.ts";
import { type BlockDescription, describeBlock } from "../../../engine/describe.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";

const descriptions = new WeakMap<Block, BlockDescription>();

/** Edits never change a block in place, so its description can be kept for as long as it lives. */
export function describe(block: Block): BlockDescription {
  const description = descriptions.get(block) ?? describeBlock(block, library);
  descriptions.set(block, description);
  return description;
}

/** A block as it comes from the palette, with values that let it run at once. */
export function newBlock(type: string): Block {
  const suggested = (library.get(type)?.parameters ?? []).flatMap(({ name, suggested }) =>
    suggested === undefined ? [] : [[name, suggested] as const],
  );
  return suggested.length > 0 ? { type, params: Object.fromEntries(suggested) } : { type };
}
