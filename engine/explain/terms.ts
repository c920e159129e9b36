/** Sums of texts. Derivatives are full of ½ m + ½ m, which is gathered here to m. */
import { Binds } from "./notation.ts";

interface Text {
  text: string;
  binds: number;
}

/** Each term is `factor` times its text. A plain number has no text. */
export type Sum = (Text & { factor: number })[];

export function bracketed({ text, binds }: Text, least: number): string {
  return binds < least ? `(${text})` : text;
}

export function sumOf(first: Sum, second: Sum): Sum {
  const terms = new Map<string, Sum[number]>();
  for (const term of [...first, ...second])
    terms.set(term.text, { ...term, factor: term.factor + (terms.get(term.text)?.factor ?? 0) });
  return [...terms.values()];
}

export function productOf(factor: number, operands: Sum[]): Sum {
  if (operands.length === 1) return operands[0].map((term) => ({ ...term, factor: term.factor * factor }));
  const terms = operands.map((sum) => (sum.length === 1 ? sum[0] : { ...joined(sum), factor: 1 }));
  const gathered = terms.reduce((all, term) => all * term.factor, factor);
  const rest = terms.filter(({ text }) => text !== "");
  if (rest.length === 1) return [{ ...rest[0], factor: gathered }];
  const text = rest.map((term) => bracketed(term, Binds.product)).join(" * ");
  return [{ factor: gathered, text, binds: Binds.product }];
}

export function joined(sum: Sum): Text {
  const [first] = sum;
  if (sum.length === 1 && first.factor === 1 && first.text !== "") return first;
  const texts = sum.map((term, index) => {
    const size = String(Number(Math.abs(term.factor).toPrecision(12)));
    const sign = index === 0 ? (term.factor < 0 ? "-" : "") : term.factor < 0 ? " - " : " + ";
    if (term.text === "") return sign + size;
    return sign + (size === "1" ? "" : `${size} * `) + bracketed(term, Binds.product);
  });
  const isNumber = first.text === "" && first.factor >= 0;
  return { text: texts.join(""), binds: sum.length > 1 ? Binds.sum : isNumber ? Binds.atom : Binds.product };
}
