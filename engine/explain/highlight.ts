/** What each stretch of a line of equations is, for colouring it. */
import { RESERVED_WORDS, tokenize } from "../language/tokens.ts";
import { STATEMENT_GLOSSES } from "./glossary.ts";

export interface Stretch {
  /** From 0. It runs to the start of the next. */
  start: number;
  kind: "keyword" | "function" | "number" | "unit" | "comment" | "plain";
}

const LONGEST_COLOURED = 5000;

export function highlight(line: string): Stretch[] {
  const stretches: Stretch[] = [{ start: 0, kind: "plain" }];
  if (line.length > LONGEST_COLOURED) return stretches;
  const add = (start: number, kind: Stretch["kind"]): void => {
    if (stretches.at(-1)?.start === start) stretches.pop();
    if (stretches.at(-1)?.kind !== kind) stretches.push({ start, kind });
  };
  const tokens = tokenize(line);
  let end = 0;
  for (const [index, { kind, text, column }] of tokens.slice(0, -1).entries()) {
    const opens = index === 0 || (index === 1 && tokens[0].text === "quietly");
    const isKeyword = RESERVED_WORDS.has(text) || (opens && STATEMENT_GLOSSES.has(text));
    const word = isKeyword ? "keyword" : tokens[index + 1].text === "(" ? "function" : "plain";
    add(column - 1, kind === "word" ? word : kind === "number" ? kind : kind === "text" ? "unit" : "plain");
    end = column - 1 + text.length;
  }
  if (line.includes("#", end)) add(line.indexOf("#", end), "comment");
  return stretches;
}
