import { distance } from "fastest-levenshtein";

const LISTED = 8;

/** The end of a message about an unknown word: the nearest known one, or else the choices. Starts with a space. */
export function suggestion(word: string, known: Iterable<string>): string {
  const choices = [...known];
  if (choices.length === 0) return "";
  const typed = word.slice(0, 100).toLowerCase();
  let nearest = choices[0];
  let least = Infinity;
  for (const choice of choices) {
    const edits = distance(typed, choice.toLowerCase());
    if (edits < least) [nearest, least] = [choice, edits];
  }
  const isClose = least <= Math.max(1, typed.length / 2);
  if (!isClose && choices.length <= LISTED) return ` Known here: ${choices.map((choice) => `"${choice}"`).join(", ")}.`;
  return isClose ? ` Did you mean "${nearest}"?` : ` The nearest known one is "${nearest}".`;
}
