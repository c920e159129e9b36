/** Strict JSON, read with the places of its mistakes. */
import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type JsonPath, quoted } from "./faults.ts";
import { TOO_DEEP } from "./schema.ts";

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
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number): void => {
    if (open.push(new Set()) > LIMITS.jsonDepth) fail(TOO_DEEP, { line: line + 1 });
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = open[open.length - 1];
        const place = { line: line + 1, column: column + 1 };
        if (keys.has(key))
          fail(`${quoted(key)} is given twice, again on line ${place.line}. Rename or remove one.`, place);
        keys.add(key);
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

/** For valid JSON: gives the line, from 1, of the value at a path, or else of the nearest value around it. */
export function lineFinder(text: string): (path: JsonPath) => number {
  const root = parseTree(text);
  return (path) => {
    for (let depth = path.length; root && depth > 0; depth--) {
      const node = findNodeAtLocation(root, path.slice(0, depth));
      if (node) return text.slice(0, node.offset).split(/\r\n?|\n/).length;
    }
    return 1;
  };
}
