import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Expression, ExpressionOf, Operator } from "./syntax.ts";
import { RESERVED_WORDS, TokenReader, tokenize } from "./tokens.ts";

const COMPARISONS: Operator[] = ["<", "<=", ">", ">=", "==", "!="];

/** Parses text that is one expression, such as a parameter's value. */
export function parseExpression(source: string): Expression {
  const reader = new TokenReader(tokenize(source.replace(/\n/g, " ")));
  const expression = readExpression(reader);
  if (reader.peek().kind !== "end") reader.complain("an operator or the end");
  return expression;
}

export function readExpression(reader: TokenReader): Expression {
  return new ExpressionParser(reader).expression();
}

class ExpressionParser {
  private depth = 0;
  private readonly reader: TokenReader;

  constructor(reader: TokenReader) {
    this.reader = reader;
  }

  expression(): Expression {
    return this.nested(() => this.chain(["or"], () => this.chain(["and"], () => this.negation())));
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > LIMITS.expressionDepth) {
      const limit = LIMITS.expressionDepth;
      fail(`The expression is nested more than ${limit} deep. Name its parts with "let".`, this.reader.position);
    }
    const expression = read();
    this.depth--;
    return expression;
  }

  private chain(operators: Operator[], readOperand: () => Expression): Expression {
    const first = readOperand();
    const rest: ExpressionOf<"chain">["rest"] = [];
    for (;;) {
      const operator = operators.find((candidate) => this.reader.sees(candidate));
      if (!operator) return rest.length > 0 ? { kind: "chain", first, rest, at: first.at } : first;
      const at = this.reader.position;
      if (rest.length > 0 && operators === COMPARISONS) fail('Comparisons do not chain. Write "a < b and b < c".', at);
      this.reader.next();
      rest.push({ operator, operand: readOperand(), at });
    }
  }

  private negation(): Expression {
    const at = this.reader.position;
    if (this.reader.accept("not")) return { kind: "not", operand: this.nested(() => this.negation()), at };
    return this.chain(COMPARISONS, () => this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed())));
  }

  private signed(): Expression {
    const at = this.reader.position;
    if (this.reader.accept("-")) return { kind: "negate", operand: this.nested(() => this.signed()), at };
    if (this.reader.accept("+")) return this.nested(() => this.signed());
    const base = this.indexed();
    if (!this.reader.accept("^")) return base;
    return { kind: "chain", first: base, rest: [{ operator: "^", operand: this.nested(() => this.signed()), at }], at };
  }

  private indexed(): Expression {
    const target = this.primary();
    const indices: Expression[] = [];
    while (indices.length < 2 && this.reader.accept("[")) indices.push(...this.items("]").slice(0, 3));
    return indices.length > 0 ? { kind: "index", target, indices, at: target.at } : target;
  }

  private items(closing: string): Expression[] {
    const items = closing === ")" && this.reader.sees(")") ? [] : this.reader.separated(() => this.expression());
    this.reader.expect(closing);
    return items;
  }

  private primary(): Expression {
    const { reader } = this;
    const at = reader.position;
    if (reader.peek().kind === "number") return { kind: "number", value: Number(reader.next().text), at };
    if (reader.accept("[")) return { kind: "list", items: this.items("]"), at };
    if (reader.accept("(")) {
      const inner = this.expression();
      reader.expect(")");
      return inner;
    }
    if (reader.accept("if")) {
      const condition = this.expression();
      reader.expect("then");
      const whenTrue = this.expression();
      reader.expect("else");
      return { kind: "if", condition, whenTrue, whenFalse: this.expression(), at };
    }
    if (reader.peek().kind !== "word" || RESERVED_WORDS.has(reader.peek().text)) reader.complain("a value");
    const name = reader.name();
    if (reader.accept("(")) return { kind: "call", name, args: this.items(")"), at };
    if (reader.accept(".")) return { kind: "member", name, member: reader.name(), at };
    return { kind: "name", name, at };
  }
}
