/** Made-up text in the equation language. */
import { BUILT_INS } from "../../../engine/compile/functions.ts";
import { STATEMENT_KEYWORDS } from "../../../engine/language/parse-equations.ts";
import type { Dice } from "../dice.ts";

const PLAIN_NUMBERS = ["1", "2", "0.5", "3", "0.1", "0"];
const ODD_NUMBERS = ["1e308", "1e-308", "5e-324", "1e999", "1e16", "1e-16", "4294967296", "(0/0)", "(1/0)", "(-0)"];
const OPERATORS = ["+", "-", "*", "+", "-", "*", "/", "^", "<", ">=", "==", "!=", "and", "or"];
const ODD_WORDS = ["constructor", "toString", "__proto__", "length", "model", "outer", "source", "é", "𝑥"];
const ODD_CHARACTERS = [..."()[],:.=\"#\n\r\t\0\\'`$;{}", "\u2028", "\ufeff", "\ud800", "−", "**"];
const FUNCTIONS = [...BUILT_INS];

export function numberText(dice: Dice): string {
  return dice.pick(dice.chance(0.9) ? PLAIN_NUMBERS : ODD_NUMBERS);
}

/** Always grammatical. Sizes and the kinds of its names may not fit. */
export function expression(dice: Dice, names: readonly string[], depth = dice.below(4)): string {
  if (depth === 0) return names.length > 0 && dice.chance(0.6) ? dice.pick(names) : numberText(dice);
  const part = (): string => expression(dice, names, dice.below(depth));
  const binary = (): string => `(${part()} ${dice.pick(OPERATORS)} ${part()})`;
  const call = (): string => {
    const [name, { takes }] = dice.pick(FUNCTIONS);
    return `${name}(${dice.several(takes[0], Math.min(takes[1], takes[0] + 2), dice.chance(0.8) ? part : array)})`;
  };
  const vector = (): string => `[${dice.several(1, 3, part)}]`;
  const array = (): string => dice.either(vector, part, () => `[[${part()}, ${part()}], [${part()}, ${part()}]]`);
  const rare = (): string =>
    dice.either(
      array,
      () => `${array()}[${numberText(dice)}]`,
      () => `(if ${part()} then ${part()} else ${part()})`,
      () => `(not ${part()})`,
      () => `der(${part()})`,
      () => `delay(${part()}, ${numberText(dice)}, ${numberText(dice)})`,
      () => `lookup(${part()}, [0, ${numberText(dice)}], [${numberText(dice)}, 1])`,
    );
  return dice.either(binary, binary, call, rare, () => `(-${part()})`);
}

/** A few slips of the hand, by whole words and by lines. */
export function mistyped(dice: Dice, text: string, slips = 1 + dice.below(3)): string {
  if (slips === 0) return text;
  const words = text.match(/[\p{L}\p{N}_]+(?:\.\d+)?|\s+|./gsu) ?? [""];
  const names = words.filter((word) => /^\p{L}/u.test(word) && !STATEMENT_KEYWORDS.includes(word));
  const places = [...words.keys()].filter((at) => words[at].trim() !== "");
  const at = dice.pick(places) ?? 0;
  const lines = text.split("\n");
  const put = (word: string): string => words.with(at, word).join("");
  const changed = dice.either(
    () => put(""),
    () => put(dice.pick(words)),
    () => put(dice.pick(dice.pick([ODD_WORDS, ODD_NUMBERS, ODD_CHARACTERS, STATEMENT_KEYWORDS]))),
    () => text.replace(/(?<![\w.])\d[\d.]*/g, (number) => (dice.chance(0.2) ? dice.pick(ODD_NUMBERS) : number)),
    () => lines.toSpliced(dice.below(lines.length), 1).join("\n"),
    () => [...lines, dice.pick(lines)].join("\n"),
    () => (names.includes(words[at]) ? put(expression(dice, names)) : text.slice(0, dice.below(text.length))),
  );
  return mistyped(dice, changed, slips - 1);
}
