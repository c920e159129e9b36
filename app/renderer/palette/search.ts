import type { BlockDefinition } from "../../../engine/block.ts";
import { matching } from "../canvas/pickers/matching.ts";

type Listed = Pick<BlockDefinition, "type" | "title" | "family" | "help">;

/** A library, or a list of what the palette offers. */
type Catalogue<T> = { values(): Iterable<T> };

export function families<T extends Listed>(blocks: Catalogue<T>): Map<string, T[]> {
  const found = new Map<string, T[]>();
  for (const block of blocks.values()) found.set(block.family, [...(found.get(block.family) ?? []), block]);
  return found;
}

/** The blocks that mention every word, those with it in their title first. */
export function search<T extends Listed>(blocks: Catalogue<T>, query: string): T[] {
  return matching([...blocks.values()], query, ({ title, type, family, help }) => [
    title,
    `${title} ${type}`,
    family,
    help,
  ]);
}
