/**
 * The items that mention every word of the query, best first. Each item gives its texts in falling order of weight,
 * and a first text that starts with a word counts most.
 */
export function matching<T>(items: readonly T[], query: string, textsOf: (item: T) => string[]): T[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...items];
  const ranked = items.map((item) => {
    const texts = textsOf(item).map((text) => text.toLowerCase());
    const rankOf = (word: string): number =>
      texts[0].startsWith(word) ? 0 : texts.findIndex((text) => text.includes(word)) + 1 || Infinity;
    return { item, rank: words.reduce((total, word) => total + rankOf(word), 0), length: texts[0].length };
  });
  return ranked
    .filter(({ rank }) => rank < Infinity)
    .sort((first, second) => first.rank - second.rank || first.length - second.length)
    .map(({ item }) => item);
}
