import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Position } from "./syntax.ts";

export interface Token extends Position {
  /** `invalid` is a character outside the language; the parser reports it when it gets there. */
  kind: "number" | "word" | "symbol" | "text" | "end" | "invalid";
  /** For the `end` of a statement: its comment. */
  text: string;
}

/** A name or a keyword. */
export const WORD = /[\p{L}_][\p{L}\p{N}_]*/u;
const WHOLE_WORD = new RegExp(`^${WORD.source}$`, "u");

export function isWord(text: string): boolean {
  return WHOLE_WORD.test(text);
}

const PATTERNS: [Token["kind"] | "blank" | "comment", RegExp][] = [
  ["blank", /[^\S\n]+/y],
  ["comment", /#[^\n]*/y],
  ["end", /\n/y],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y],
  ["word", new RegExp(WORD, "uy")],
  ["text", /"[^"\n]*"/y],
  ["invalid", /\*\*|&&|\|\|/y],
  ["symbol", /<=|>=|==|!=|[-+*/^<>=(),:.[\]]/y],
  ["invalid", /./suy],
];

/** A line break ends a statement unless a bracket is open. The last token is always an `end`. */
export function tokenize(source: string): Token[] {
  if (source.length > LIMITS.sourceCharacters) {
    fail(`The text is longer than ${LIMITS.sourceCharacters} characters. Split it over several blocks.`);
  }
  const tokens: Token[] = [];
  let [offset, line, lineStart, openBrackets, comment] = [0, 1, 0, 0, ""];
  while (offset < source.length) {
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = offset;
      const text = pattern.exec(source)?.[0];
      if (text === undefined) continue;
      const column = offset - lineStart + 1;
      offset += text.length;
      if (kind === "comment") comment = text.slice(1).trim();
      else if (kind === "end") {
        if (openBrackets === 0) tokens.push({ kind, text: comment, line, column });
        [line, lineStart, comment] = [line + 1, offset, ""];
      } else if (kind !== "blank") {
        if (text === "(" || text === "[") openBrackets++;
        if (text === ")" || text === "]") openBrackets = Math.max(0, openBrackets - 1);
        tokens.push({ kind, text, line, column });
      }
      break;
    }
  }
  tokens.push({ kind: "end", text: comment, line, column: offset - lineStart + 1 });
  return tokens;
}

const INSTEAD = new Map([
  ["**", 'Write "^" for a power.'],
  ["&&", 'Write "and".'],
  ["||", 'Write "or".'],
  ["!", 'Write "not".'],
  ["%", "Write mod(a, b)."],
  ["?", 'Write "if c then a else b".'],
  [";", "Put each statement on a line of its own."],
  ["−", 'Write the plain minus sign "-".'],
]);

export const RESERVED_WORDS: ReadonlySet<string> = new Set(["if", "then", "else", "and", "or", "not"]);

/** A cursor over tokens. */
export class TokenReader {
  private index = 0;
  private readonly tokens: Token[];

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  get isDone(): boolean {
    return this.index >= this.tokens.length;
  }

  get position(): Position {
    const { line, column } = this.peek();
    return { line, column };
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  sees(text: string): boolean {
    const token = this.peek();
    return token.text === text && (token.kind === "symbol" || token.kind === "word");
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.index++;
    return seen;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.complain(`"${text}"`);
  }

  name(): string {
    if (this.peek().kind !== "word" || RESERVED_WORDS.has(this.peek().text)) this.complain("a name");
    return this.next().text;
  }

  quoted(): string | undefined {
    return this.peek().kind === "text" ? this.next().text.slice(1, -1) : undefined;
  }

  separated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  complain(expected: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the line ends" : `found "${token.text.slice(0, 40)}"`;
    return fail(`Expected ${expected}, but ${found}. ${this.advice()}`.trim(), this.position);
  }

  private advice(): string {
    const token = this.peek();
    const followsNumber = this.index > 0 && this.peek(-1).kind === "number";
    if (token.kind === "invalid") return INSTEAD.get(token.text) ?? "";
    if (followsNumber && token.text === "," && this.peek(1).kind === "number") return 'Write decimals with a ".".';
    if (followsNumber && (token.kind === "word" || token.text === "(")) return 'Write "*" to multiply, and no units.';
    return "";
  }
}
