import type { BlockDefinition, Library } from "../../../engine/block.ts";

/** What a block dragged from the palette carries: its type. */
export const BLOCK_TYPE_FORMAT = "application/x-saltus-block-type";

export function families(library: Library): Map<string, BlockDefinition[]> {
  const found = new Map<string, BlockDefinition[]>();
  for (const block of library.values()) found.set(block.family, [...(found.get(block.family) ?? []), block]);
  return found;
}

/** The blocks that mention every word, those with it in their title first. */
export function search(library: Library, query: string): BlockDefinition[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rankOf = ({ title, type, family, help }: BlockDefinition, word: string): number => {
    if (title.toLowerCase().startsWith(word)) return 0;
    const place = [`${title} ${type}`, family, help].findIndex((text) => text.toLowerCase().includes(word));
    return place < 0 ? Infinity : place + 1;
  };
  return [...library.values()]
    .map((block) => ({ block, rank: words.reduce((total, word) => total + rankOf(block, word), 0) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((first, second) => first.rank - second.rank || first.block.title.length - second.block.title.length)
    .map(({ block }) => block);
}
