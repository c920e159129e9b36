/** Strict JSON, read with the places of its mistakes. */
import { printParseErrorCode, visit } from "jsonc-parser";
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type JsonPath, quoted } from "./faults.ts";
import { TOO_DEEP, TOO_LONG, TOO_MANY_VALUES } from "./schema.ts";

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "it is not JSON. Names and text go in straight double quotes, and numbers look like 0.5 or 1e-3",
  InvalidNumberFormat: "a number is malformed",
  UnexpectedEndOfNumber: "a number is cut short",
  PropertyNameExpected: "a name in double quotes should come here. Look for a comma too many, or a decimal comma",
  ValueExpected: "a value should come here. Look for a comma too many",
  ColonExpected: "a colon should come before it",
  CommaExpected: "a comma should come before it",
  CloseBraceExpected: 'a closing "}" is missing',
  CloseBracketExpected: 'a closing "]" is missing',
  EndOfFileExpected: "the diagram has already ended",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "the closing double quote is missing",
  InvalidEscapeCharacter: "a backslash in text must be doubled",
  InvalidCharacter: "text cannot hold a tab or another control character",
};

export function parseJson(text: string): unknown {
  // The limits are kept while the text is scanned, since the parsed value may be many times its size.
  const open: { keys?: Set<string>; entries: number }[] = [{ entries: 0 }];
  let values = 0;
  const count = (line: number): void => {
    if (++values > LIMITS.jsonValues) fail(TOO_MANY_VALUES, { line: line + 1 });
    if (++open[open.length - 1].entries > LIMITS.arrayEntries) fail(TOO_LONG, { line: line + 1 });
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    count(line);
    if (open.push({ entries: 0 }) - 1 > LIMITS.jsonDepth) fail(TOO_DEEP, { line: line + 1 });
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: (_value, _offset, _length, line) => count(line),
      onObjectProperty(key, _offset, _length, line, column) {
        const object = open[open.length - 1];
        object.keys ??= new Set();
        const place = { line: line + 1, column: column + 1 };
        if (object.keys.has(key))
          fail(`${quoted(key)} is given twice, again on line ${place.line}. Rename or remove one.`, place);
        object.keys.add(key);
      },
      onError(code, offset, length, line, column) {
        const near =
          length > 0 ? quoted(text.slice(offset, offset + Math.min(length, 60)).replace(/^"|"$/g, "")) : "its end";
        const cause = CAUSES[printParseErrorCode(code)] ?? "this is not valid JSON";
        fail(`The JSON is broken on line ${line + 1}, at ${near}: ${cause}.`, { line: line + 1, column: column + 1 });
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}

/** For valid JSON: the line, from 1, of the value at each path, or else of the nearest value around it. */
export function linesAt(text: string, paths: JsonPath[]): number[] {
  const lines = paths.map(() => 1);
  /** For each list or object that is open: the paths that lead through it, and the step to its next value. */
  const open: { through: number[]; step: string | number }[] = [];
  const reach = (line: number): number[] => {
    const around = open.at(-1);
    if (!around) return [...paths.keys()];
    const through = around.through.filter((index) => paths[index][open.length - 1] === around.step);
    for (const index of through) lines[index] = line + 1;
    if (typeof around.step === "number") around.step++;
    return through;
  };
  const enter = (_offset: number, _length: number, line: number): void =>
    void open.push({ through: reach(line), step: 0 });
  const leave = (): void => void open.pop();
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onLiteralValue: (_value, _offset, _length, line) => void reach(line),
    onObjectProperty(key) {
      open[open.length - 1].step = key;
    },
  });
  return lines;
}
