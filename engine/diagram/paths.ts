import type { Block, Sheet } from "./diagram.ts";

/** The block at a path such as `axle/wheel`, if there is one. */
export function blockAt(top: Sheet, path: string): Block | undefined {
  let found: Block | undefined;
  let { blocks }: Partial<Sheet> = top;
  for (const name of path.split("/")) {
    found = blocks && Object.hasOwn(blocks, name) ? blocks[name] : undefined;
    blocks = found?.blocks;
  }
  return found;
}
