/** Turns a library block into an `equations` block with the same ports and the same results. */
import type { Library, ParameterDefinition, Range } from "../block.ts";
import { aboutParameter, checkStored } from "../compile/parameters.ts";
import { describeBlock, equationsOf } from "../describe.ts";
import { fail } from "../diagnostic.ts";
import type { Block, ParameterValue } from "../diagram/diagram.ts";
import { parseExpression } from "../language/parse-expression.ts";
import { isDeclaration, type Position } from "../language/syntax.ts";
import { bracketed, namesUsed, SourceText, textOf, withNamesReplaced } from "./source-text.ts";

/** Names that every set of equations has, or that an `equations` block keeps for its text. */
const ALWAYS_TAKEN = ["kinetic", "potential", "source"];

type Replacement = { text: string; next: number } | undefined;

export function canFork(block: Block, library: Library): boolean {
  const definition = library.get(block.type);
  if (definition === undefined || definition.role !== undefined) return false;
  // Equations of one's own have no file to read.
  const calls = definition.parameters.flatMap((parameter) => (parameter.kind === "file" ? parameter.gives : []));
  return !calls.some((name) => describeBlock(block, library).equations.includes(`${name}(`));
}

/** Fails, with the parameter at fault, unless every value can be read. */
export function forkBlock(block: Block, library: Library): Block {
  const own = [...library.values()].find(({ role }) => role === "user-equations");
  if (!own || !canFork(block, library)) fail("Only a library block that is made of equations can be forked.");
  const { lines, params } = new Fork(block, library);
  return { type: own.type, params: { source: lines, ...Object.fromEntries(params) } };
}

/** A library block takes a number for a vector of one, and a vector for a column. A `parameter` line does not. */
function shaped({ kind }: ParameterDefinition, text: string): string {
  const syntax = parseExpression(text);
  const isRows = syntax.kind === "list" && syntax.items.every((item) => item.kind === "list");
  if (kind === "matrix" && !isRows) return syntax.kind === "number" ? `[[${text}]]` : `transpose(transpose(${text}))`;
  if (kind === "vector" && syntax.kind !== "list") return syntax.kind === "number" ? `[${text}]` : `concat(${text})`;
  return text;
}

function rangeLines(name: string, parameter: ParameterDefinition): string[] {
  const { min, max, above } = parameter as Range;
  const [least, most] = parameter.kind === "vector" ? [`min(${name})`, `max(${name})`] : [name, name];
  const bounds = [
    [above, `${least} >`, "greater than"],
    [min, `${least} >=`, "at least"],
    [max, `${most} <=`, "at most"],
  ].filter(([bound]) => bound !== undefined && parameter.kind !== "count");
  if (bounds.length === 0) return [];
  const condition = bounds.map(([bound, test]) => `${test} ${bound}`).join(" and ");
  const wanted = bounds.map(([bound, , words]) => `${words} ${bound}`).join(" and ");
  return [`require ${condition} "${name} must be ${wanted}."`];
}

class Fork {
  readonly lines: string[];
  /** Entries of a block's params are worked out in the scope around it, where no name of its own can hide another. */
  readonly params = new Map<string, string>();
  private readonly source: SourceText;
  private readonly values = new Map<string, string>();
  private readonly formulas = new Map<string, string[]>();
  /** What each numeric parameter that the equations use is called in the fork. */
  private readonly names = new Map<string, string>();
  private readonly renamedTokens = new Map<number, string>();
  private readonly locals: Set<string>;
  private readonly taken: Set<string>;
  private readonly aliases = new Map<string, string>();

  constructor(block: Block, library: Library) {
    const { definition, parameters, params, equations } = describeBlock(block, library);
    const { statements } = equationsOf(equations);
    const stray = Object.keys(params).find((given) => !parameters.some(({ name }) => name === given));
    if (stray !== undefined) fail(`"${stray}" is not a parameter of this block. Remove it.`, { parameter: stray });
    for (const parameter of parameters) this.read(parameter, params[parameter.name]);
    this.source = new SourceText(equations);
    const declared = new Set([...statements.filter(isDeclaration).map(({ name }) => name), ...ALWAYS_TAKEN]);
    const outer = [...this.values.values()].flatMap((text) => namesUsed(parseExpression(text)));
    this.locals = new Set(declared);
    this.taken = new Set([...declared, ...this.values.keys(), ...outer.map(({ name }) => name)]);

    for (const statement of statements) {
      const ownDefault = statement.kind === "parameter" || statement.kind === "input" ? statement.name : undefined;
      for (const { name, at } of namesUsed(statement)) {
        const isHidden = declared.has(name) && name !== ownDefault && name !== "source";
        if (this.values.has(name) && !isHidden) this.use(name, declared.has(name), at);
      }
    }
    const used = parameters.filter(({ name }) => this.names.has(name));
    const head = used.map((parameter) => this.parameterLine(parameter));
    const checks = used.flatMap((parameter) => rangeLines(this.names.get(parameter.name) as string, parameter));
    const body = this.source.slice(0, this.source.tokens.length, (index) => this.inBody(index));
    const aliases = [...this.aliases].map(([name, alias]) => `parameter ${alias} = 0  # the diagram's ${name}`);
    const top = [`# Forked from ${definition?.title}`, ...aliases, ...head, ...checks];
    this.lines = [...top, "", ...body.split("\n")];
  }

  private read(parameter: ParameterDefinition, stored: ParameterValue | undefined): void {
    const { name, kind } = parameter;
    const checked = checkStored(parameter, stored);
    if (["choice", "text", "source", "file", "column"].includes(kind)) return;
    if (kind === "formula") this.formulas.set(name, parameter.variables ?? []);
    this.values.set(
      name,
      aboutParameter(name, () => shaped(parameter, textOf(checked))),
    );
  }

  private fresh(stem: string): string {
    let name = stem;
    while (this.taken.has(name)) name += "_";
    this.taken.add(name);
    return name;
  }

  private use(parameter: string, isDeclared: boolean, at: Position): void {
    const name = this.names.get(parameter) ?? (isDeclared ? this.fresh(`${parameter}_value`) : parameter);
    this.names.set(parameter, name);
    this.locals.add(name);
    this.renamedTokens.set(this.source.indexAt(at), name);
  }

  private parameterLine({ name, label, unit }: ParameterDefinition): string {
    const local = this.names.get(name) as string;
    const value = this.inOuterScope(this.values.get(name) as string, new Map([[local, local]]));
    return `parameter ${local} = ${value}${unit ? ` "${unit}"` : ""}  # ${label}`;
  }

  /** An expression over the diagram's parameters, made safe from the block's own names. */
  private inOuterScope(expression: string, bound: ReadonlyMap<string, string>): string {
    return withNamesReplaced(expression, (name) => bound.get(name) ?? this.outerName(name));
  }

  private outerName(name: string): string {
    const standsForItself = this.names.get(name) === name && this.values.get(name) === name;
    if (!this.locals.has(name) || standsForItself) return name;
    const alias = this.aliases.get(name) ?? this.fresh(`outer_${name}`);
    this.aliases.set(name, alias);
    this.params.set(alias, name);
    return alias;
  }

  private inBody(index: number): Replacement {
    const { source } = this;
    const renamed = this.renamedTokens.get(index);
    if (renamed) return { text: renamed, next: index + 1 };
    const { kind, text } = source.tokens[index];
    const variables = kind === "word" && source.tokens[index + 1].text === "(" && this.formulas.get(text);
    if (!variables) return undefined;
    const bound = new Map<string, string>();
    let end = index + (variables.length > 0 ? 1 : 2);
    for (const variable of variables) {
      const from = end + 1;
      end = source.endOfExpression(from);
      bound.set(variable, bracketed(source.slice(from, end, (inner) => this.inBody(inner))));
    }
    return { text: bracketed(this.inOuterScope(this.values.get(text) as string, bound)), next: end + 1 };
  }
}
