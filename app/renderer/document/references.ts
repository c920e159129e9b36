/** Where expressions name a parameter, by the compiler's rules of scope, so that a renaming can take them along. */
import { equationsOf } from "../../../engine/describe.ts";
import type { Block, Diagram, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { isDeclaration } from "../../../engine/language/syntax.ts";
import { type Token, tokenize } from "../../../engine/language/tokens.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { describe } from "./describe.ts";
import { withKeyRenamed, withValuesMapped } from "./records.ts";
import { isSubsystem, withLayout } from "./sheets.ts";

interface Renaming {
  from: string;
  to: string;
  /** The blocks in which `to` means something else. They keep `from`, which is an error and not a wrong value. */
  clashes: string[];
}

export function withParameterRenamed(diagram: Diagram, from: string, to: string, clashes: string[] = []): Diagram {
  const renaming = { from, to, clashes };
  const parameters = withValuesMapped(withKeyRenamed(diagram.parameters, from, to), (value) =>
    typeof value === "string" ? inText(value, renaming) : value,
  );
  const renamed = { ...diagram, parameters, blocks: inBlocks(diagram.blocks, renaming) };
  return withLayout(renamed, "sliders", withKeyRenamed(diagram.layout?.sliders, from, to));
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

/** The blocks with an outer parameter called by another name, or replaced by an expression in brackets. */
export function withReferencesReplaced(blocks: Record<string, Block>, from: string, to: string): Record<string, Block> {
  return inBlocks(blocks, { from, to, clashes: [] });
}

function inBlocks(blocks: Record<string, Block>, renaming: Renaming): Record<string, Block> {
  return withValuesMapped(blocks, (block, name) => inBlock(block, name, renaming));
}

function inBlock(block: Block, name: string, renaming: Renaming): Block {
  const { from, to, clashes } = renaming;
  const within = <T>(locals: readonly string[], before: T, renamed: () => T): T => {
    const after = locals.includes(from) ? before : renamed();
    if (after === before || !locals.includes(to)) return after;
    clashes.push(name);
    return before;
  };
  const { parameters, equations } = describe(block);
  const inParameter = (value: ParameterValue, key: string): ParameterValue => {
    const parameter = parameters.find((candidate) => candidate.name === key);
    if (!parameter || parameter.kind === "choice" || parameter.kind === "text") return value;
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

function inValue(value: ParameterValue, renaming: Renaming): ParameterValue {
  if (typeof value === "string") return inText(value, renaming);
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
    if (token.kind !== "word" || token.text !== from) return;
    const isSymbol = (other: Token | undefined, symbols: string): boolean =>
      other?.kind === "symbol" && other.text.length === 1 && symbols.includes(other.text);
    if (isSymbol(tokens[index - 1], ".") || isSymbol(tokens[index + 1], ".(=")) return;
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
