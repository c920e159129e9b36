/** Where expressions name a parameter, by the compiler's rules of scope, so that a renaming can take them along. */
import { equationsOf } from "../../../engine/describe.ts";
import type { Block, Diagram, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { isDeclaration } from "../../../engine/language/syntax.ts";
import { type Token, tokenize } from "../../../engine/language/tokens.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { asValueTable } from "../../../engine/parameter-shape.ts";
import { describe } from "./describe.ts";
import { unlessEmpty, withField, withKeyRenamed, withoutKeys, withValuesMapped } from "./records.ts";
import { isSubsystem, withLayout } from "./sheets.ts";

interface Renaming {
  from: string;
  to: string;
  /** What a value that is just `from` becomes, if not `to`. */
  whole?: ParameterValue;
  /** The blocks in which a name in `to` means something else. They keep `from`, which is an error and not a wrong value. */
  clashes: string[];
}

export function withParameterRenamed(diagram: Diagram, from: string, to: string, clashes: string[] = []): Diagram {
  const renaming = { from, to, clashes };
  const parameters = withValuesMapped(withKeyRenamed(diagram.parameters, from, to), (value) =>
    typeof value === "string" ? inText(value, renaming) : value,
  );
  const renamed = { ...diagram, parameters, blocks: inBlocks(diagram.blocks, renaming) };
  const { sliders, sweep } = diagram.layout ?? {};
  const swept = withLayout(renamed, "sweep", sweep && { ...sweep, vary: withKeyRenamed(sweep.vary, from, to) });
  return withLayout(swept, "sliders", withKeyRenamed(sliders, from, to));
}

export function withOwnParameterRenamed(subsystem: Block, from: string, to: string, clashes: string[] = []): Block {
  const blocks = subsystem.blocks && inBlocks(subsystem.blocks, { from, to, clashes });
  return { ...subsystem, params: withKeyRenamed(subsystem.params, from, to), ...(blocks && { blocks }) };
}

/** Why renaming a diagram parameter would break a block that uses it, if it would. */
export function renamingFault(diagram: Diagram, from: string, to: string): string | undefined {
  const clashes: string[] = [];
  withParameterRenamed(diagram, from, to, clashes);
  if (clashes.length === 0) return undefined;
  return `"${clashes[0]}" uses ${from}, and has a "${to}" of its own. Choose another name.`;
}

/** Whether any of the blocks takes that name from the scope around them. */
export function usesParameter(blocks: Record<string, Block>, name: string): boolean {
  // No scope can hold this name, so nothing clashes with it.
  return inBlocks(blocks, { from: name, to: "?", clashes: [] }) !== blocks;
}

/** A stored value as a part of an expression. */
export function asOperand(value: ParameterValue): string {
  if (Array.isArray(value)) return `[${value.map(asOperand).join(", ")}]`;
  const text = String(value).trim();
  return /^[\p{L}\p{N}_.]+$/u.test(text) ? text : `(${text})`;
}

/** The subsystem without those of its parameters, and with their values written where they were used. */
export function withParametersInlined(subsystem: Block, names: string[], clashes: string[]): Block {
  const { params = {} } = subsystem;
  const kept = withoutKeys(params, names);
  const everything = JSON.stringify(subsystem);
  let mark = "_inlined";
  while (everything.includes(mark)) mark += "_";
  // By way of unused names, since one value may name what another parameter is called.
  let blocks = subsystem.blocks ?? {};
  for (const name of names) blocks = inBlocks(blocks, { from: name, to: mark + name, clashes });
  for (const name of names) {
    const to = asOperand(params[name]);
    const before = blocks;
    blocks = inBlocks(blocks, { from: mark + name, to, whole: params[name], clashes });
    const hiding = blocks === before ? undefined : namesIn(to).find((word) => Object.hasOwn(kept, word));
    if (hiding) clashes.push(hiding);
  }
  return withField({ ...subsystem, blocks }, "params", unlessEmpty(kept));
}

/** The names that an expression takes from its scope. */
export function namesIn(expression: string): string[] {
  const tokens = expression.length > LIMITS.sourceCharacters ? [] : tokenize(expression);
  return [...new Set(tokens.filter((_, index) => mayRefer(tokens, index)).map(({ text }) => text))];
}

/** A word that is not a member, a function, or the target of `=`. */
function mayRefer(tokens: Token[], index: number): boolean {
  const isOneOf = (token: Token | undefined, symbols: string[]): boolean =>
    token?.kind === "symbol" && symbols.includes(token.text);
  return (
    tokens[index].kind === "word" && !isOneOf(tokens[index - 1], ["."]) && !isOneOf(tokens[index + 1], [".", "(", "="])
  );
}

export function withNameReplaced(expression: string, from: string, to: string): string {
  return inText(expression, { from, to, clashes: [] });
}

function inBlocks(blocks: Record<string, Block>, renaming: Renaming): Record<string, Block> {
  return withValuesMapped(blocks, (block, name) => inBlock(block, name, renaming));
}

function inBlock(block: Block, name: string, renaming: Renaming): Block {
  const { from, to, clashes } = renaming;
  const within = <T>(locals: readonly string[], before: T, renamed: () => T): T => {
    const after = locals.includes(from) ? before : renamed();
    if (after === before || !namesIn(to).some((word) => locals.includes(word))) return after;
    clashes.push(name);
    return before;
  };
  const { parameters, equations } = describe(block);
  const inParameter = (value: ParameterValue, key: string): ParameterValue => {
    const parameter = parameters.find((candidate) => candidate.name === key);
    if (!parameter || ["choice", "text", "file", "column", "contacts"].includes(parameter.kind)) return value;
    if (parameter.kind === "unknowns" || parameter.kind === "experiments")
      return inTable(value, parameter.kind, renaming);
    if (parameter.kind !== "source") {
      const variables = parameter.kind === "formula" ? (parameter.variables ?? []) : [];
      return within(variables, value, () => inValue(value, renaming));
    }
    const declared = equationsOf(equations)
      .statements.filter(isDeclaration)
      .map((statement) => statement.name);
    const others = declared.filter((local) => local !== from);
    const text = within(others, equations, () => inText(equations, renaming, declared));
    return text === equations ? value : Array.isArray(value) ? text.split("\n") : text;
  };
  const params = block.params && withValuesMapped(block.params, inParameter);
  const inner = isSubsystem(block) ? block.blocks : undefined;
  const blocks = inner && within(Object.keys(block.params ?? {}), inner, () => inBlocks(inner, renaming));
  if (params === block.params && blocks === inner) return block;
  return { ...block, ...(params && { params }), ...(blocks && { blocks }) };
}

/** Unknowns name parameters in their rows, and experiments in their columns. */
function inTable(value: ParameterValue, kind: "unknowns" | "experiments", renaming: Renaming): ParameterValue {
  const keyed = <T>(record: Record<string, T>, namesParameters: boolean): Record<string, T> =>
    namesParameters && Object.hasOwn(record, renaming.from)
      ? withKeyRenamed(record, renaming.from, renaming.to)
      : record;
  const table: Record<string, Record<string, ParameterValue>> = asValueTable(value);
  const renamed = withValuesMapped(keyed(table, kind === "unknowns"), (row) =>
    withValuesMapped(keyed(row, kind === "experiments"), (cell) => inValue(cell, renaming)),
  );
  return renamed === table ? value : renamed;
}

function inValue(value: ParameterValue, renaming: Renaming): ParameterValue {
  if (typeof value === "string") {
    return value.trim() === renaming.from ? (renaming.whole ?? renaming.to) : inText(value, renaming);
  }
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => inValue(item, renaming));
  return items.every((item, index) => item === value[index]) ? value : items;
}

/** With `declared`, the text is statements that declare those names. Otherwise it is one expression. */
function inText(text: string, { from, to }: Renaming, declared?: readonly string[]): string {
  if (!text.includes(from) || text.length > LIMITS.sourceCharacters) return text;
  const tokens = tokenize(text);
  const found: Token[] = [];
  let start = 0;
  tokens.forEach((token, index) => {
    if (token.kind === "end") start = index + 1;
    if (token.text !== from || !mayRefer(tokens, index)) return;
    const [keyword, subject] = [tokens[start].text, tokens[start + 1]?.text];
    // In `parameter k = 2 * k`, and only there, a declared name means the outer one.
    const isOwnDefault = (keyword === "parameter" || keyword === "input") && subject === from && index > start + 2;
    if (!declared || (index > start && keyword !== "port" && (isOwnDefault || !declared.includes(from))))
      found.push(token);
  });
  const lines = text.split("\n");
  for (const { line, column } of found.reverse()) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + to + lines[line - 1].slice(column - 1 + from.length);
  }
  return lines.join("\n");
}
