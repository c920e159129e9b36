/** Finding and replacing names in the text of equations, which keeps its layout and comments. */
import type { ParameterValue } from "../diagram/diagram.ts";
import { parseExpression } from "../language/parse-expression.ts";
import type { ExpressionOf, Position } from "../language/syntax.ts";
import { type Token, tokenize } from "../language/tokens.ts";

/** The names that a piece of syntax uses as values. */
export function namesUsed(syntax: unknown): ExpressionOf<"name">[] {
  if (typeof syntax !== "object" || syntax === null) return [];
  if ("kind" in syntax && syntax.kind === "name") return [syntax as ExpressionOf<"name">];
  return Object.values(syntax).flatMap(namesUsed);
}

/** A stored value as one expression. */
export function textOf(value: ParameterValue): string {
  return Array.isArray(value) ? `[${value.map(textOf).join(", ")}]` : bare(String(value));
}

/** On one line and without a comment, so that it can stand inside other text. */
function bare(expression: string): string {
  const source = new SourceText(expression.replaceAll("\n", " "));
  return source.slice(0, source.tokens.length - 1);
}

export function bracketed(expression: string): string {
  return /^[\p{L}\p{N}_.]+$/u.test(expression) ? expression : `(${expression})`;
}

/** Replaces all the names in an expression at once, so that no replacement is replaced again. */
export function withNamesReplaced(expression: string, replace: (name: string) => string): string {
  const source = new SourceText(expression);
  const named = new Set(namesUsed(parseExpression(expression)).map(({ at }) => source.indexAt(at)));
  return source.slice(0, source.tokens.length - 1, (index) =>
    named.has(index) ? { text: replace(source.tokens[index].text), next: index + 1 } : undefined,
  );
}

export class SourceText {
  readonly tokens: Token[];
  private readonly text: string;
  private readonly lineStarts = [0];

  constructor(text: string) {
    this.text = text;
    this.tokens = tokenize(text);
    for (const { index } of text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  indexAt({ line, column }: Position): number {
    return this.tokens.findIndex((token) => token.line === line && token.column === column);
  }

  /** From a token on, the index of the first comma, closing bracket, unit or end of line that is not in brackets. */
  endOfExpression(from: number): number {
    for (let index = from, depth = 0; ; index++) {
      const { kind, text } = this.tokens[index];
      if (kind === "end" || kind === "text" || (depth === 0 && kind === "symbol" && ",)]".includes(text))) return index;
      if (kind === "symbol") depth += "([".includes(text) ? 1 : ")]".includes(text) ? -1 : 0;
    }
  }

  /** The text of the tokens `from` up to `to`. `replace` may give other text for the tokens from one up to `next`. */
  slice(from: number, to: number, replace?: (index: number) => { text: string; next: number } | undefined): string {
    let [written, copied] = ["", this.startOf(from)];
    for (let index = from; index < to; ) {
      const replacement = replace?.(index);
      if (replacement) {
        written += this.text.slice(copied, this.startOf(index)) + replacement.text;
        copied = this.endOf(replacement.next - 1);
      }
      index = replacement?.next ?? index + 1;
    }
    return written + this.text.slice(copied, to > from ? this.endOf(to - 1) : copied);
  }

  /** What stands after the `=` of the declaration whose name is at that position. */
  valueAfter(at: Position): string {
    const from = this.indexAt(at) + 2;
    return this.slice(from, this.endOfExpression(from));
  }

  private startOf(index: number): number {
    const { line, column } = this.tokens[index];
    return this.lineStarts[line - 1] + column - 1;
  }

  private endOf(index: number): number {
    const { kind, text } = this.tokens[index];
    return this.startOf(index) + (kind === "end" ? 0 : text.length);
  }
}
