import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../blocks/index.ts";
import { BUILT_INS } from "../compile/functions.ts";
import { describeBlock } from "../describe.ts";
import type { Block } from "../diagram/diagram.ts";
import { STATEMENT_KEYWORDS } from "../language/parse-equations.ts";
import { diagramOf } from "../testing/run.ts";
import { FUNCTION_GLOSSES, STATEMENT_GLOSSES } from "./glossary.ts";
import { highlight } from "./highlight.ts";
import { parameterValues } from "./parameter-values.ts";
import { type Context, completionsAfter, wordAt } from "./words.ts";

const around = parameterValues(diagramOf({ parameters: { stiff: "2 * 50" } }));
const contextOf = (block: Block): Context => ({ description: describeBlock(block, library), around });
const source = ["output x", 'state x = 0 "m"  # lift', 'let length = 2 "cm"', "contact tip: gap = x"];
const own = contextOf({ type: "equations", params: { source } });

test("every statement and function of the language is explained, and nothing else", () => {
  expect([...STATEMENT_GLOSSES.keys()].sort()).toEqual([...STATEMENT_KEYWORDS].sort());
  expect([...FUNCTION_GLOSSES.keys()].sort()).toEqual([...BUILT_INS.keys(), "delay", "wired"].sort());
});

test("a word is explained by its declaration, with its unit", () => {
  expect(wordAt("der(x) = 1", 4, 5, own)).toMatchObject({ form: "state x", unit: "m", meaning: "lift" });
  expect(wordAt("let a = length", 8, 14, own)?.unit).toBe("cm");
  expect(wordAt("let a = length(x)", 8, 14, own)?.kind).toBe("function");
  expect(wordAt("let a = stiff", 8, 13, own)?.value).toBe("100");
  const spring = contextOf({ type: "spring-damper", params: { k: "3 * stiff" } });
  expect(wordAt("potential = k", 12, 13, spring)).toMatchObject({ unit: "N/m", value: "300" });
  expect(wordAt("potential = stiff", 12, 17, spring)).toBeUndefined();
});

test("completion offers what can stand at the place", () => {
  const names = (before: string): string[] => completionsAfter(before, own).map(({ name }) => name);
  expect(names("")).toContain("coordinate");
  expect(names("let a = ")).toEqual(expect.arrayContaining(["x", "stiff", "t", "sin", "if"]));
  expect(names("let a = ")).not.toContain("coordinate");
  expect(names("let a = tip.")).toEqual(["gap", "force", "closed", "friction", "stuck"]);
  expect(names("contact c: gap = x, ")).toContain("mu");
  for (const before of ["state ", "let a = 1.", "let a = 1  # ", 'let a = 1 "']) expect(names(before)).toEqual([]);
});

test("colours follow the tokens, and cover any line once", () => {
  const line = 'let state = if sin(2) "a#b" # c';
  const kindAt = (text: string): string | undefined =>
    highlight(line).findLast(({ start }) => start <= line.indexOf(text))?.kind;
  const kinds = ["let", "state", "if", "sin", "2", "#b", "# c"].map(kindAt);
  expect(kinds).toEqual(["keyword", "plain", "keyword", "function", "number", "unit", "comment"]);
  const property = fc.property(fc.string(), (text) => {
    const starts = highlight(text).map(({ start }) => start);
    expect(starts).toEqual([...new Set([0, ...starts])].sort((a, b) => a - b));
  });
  fc.assert(property, { seed: 5 });
});
