/** What a word in a block's equations means, and which words could stand at a place: hover and completion. */
import type { BlockDescription } from "../describe.ts";
import { equationsOf } from "../describe.ts";
import { CONSTRAINT_FIELDS, type Declaration, isDeclaration } from "../language/syntax.ts";
import { RESERVED_WORDS } from "../language/tokens.ts";
import { CONSTANT_GLOSSES, FUNCTION_GLOSSES, type Gloss, MEMBER_GLOSSES, STATEMENT_GLOSSES } from "./glossary.ts";
import { highlight } from "./highlight.ts";
import { numbersText, type ParameterValues } from "./parameter-values.ts";

export interface Word {
  name: string;
  kind: "keyword" | "function" | "variable" | "parameter" | "member";
  /** Such as `state x` or `sin(x)`. */
  form: string;
  unit?: string;
  value?: string;
  meaning?: string;
}

/** The block whose equations are shown, and the parameters around it. */
export interface Context {
  description: BlockDescription;
  around: ParameterValues;
}

const PORT_UNITS = new Map([
  ["translation", "m"],
  ["rotation", "rad"],
]);

function glossed(kind: Word["kind"], glosses: ReadonlyMap<string, Gloss>): Word[] {
  return [...glosses].map(([name, [form, meaning]]) => ({ name, kind, form, meaning }));
}

function declarationsIn({ description }: Context): Declaration[] {
  return equationsOf(description.equations).statements.filter(isDeclaration);
}

function declaredWord(declaration: Declaration): Word {
  const { name, kind, unit, help } = declaration;
  const common = { name, kind: kind === "parameter" ? kind : "variable", meaning: help } as const;
  if (kind !== "port") return { ...common, form: `${kind} ${name}`, unit };
  return { ...common, form: `port ${name}: ${declaration.domain}`, unit: PORT_UNITS.get(declaration.domain) };
}

/** A user's equations see the diagram's parameters. Those of a library block see only the block's own. */
function outerWords({ description, around }: Context): Word[] {
  const valued = (word: Word, stored: Parameters<ParameterValues["of"]>[0] | undefined): Word => {
    const value = stored === undefined ? undefined : around.of(stored);
    return { ...word, value: value === undefined ? undefined : numbersText(value) };
  };
  if (description.definition?.role === "user-equations") {
    const meaning = "A parameter of the diagram, or of a subsystem around this block.";
    return around.names().map((name) => valued({ name, kind: "parameter", form: name, meaning }, name));
  }
  return description.parameters.map(({ name, unit, label }) =>
    valued({ name, kind: "parameter", form: `parameter ${name}`, unit, meaning: label }, description.params[name]),
  );
}

function membersOf(owner: string, context: Context): Word[] {
  const declaration = declarationsIn(context).find(({ name }) => name === owner);
  const family = declaration?.kind === "port" ? declaration.domain : (declaration?.kind ?? owner);
  const glosses = Object.hasOwn(MEMBER_GLOSSES, family) ? MEMBER_GLOSSES[family] : [];
  return glosses.map(([name, meaning]) => ({ name, kind: "member", form: `${owner}.${name}`, meaning }));
}

/** The words that can follow `before`, the line up to the start of a word. Of two with one name, the first counts. */
function wordsAfter(before: string, context: Context): Word[] {
  const isInText = before.split('"').length % 2 === 0;
  if (isInText || highlight(before).at(-1)?.kind === "comment" || /(^|[^\p{L}\p{N}_])\d+\.?$/u.test(before)) return [];
  if (/^\s*(quietly\s+)?$/.test(before)) return glossed("keyword", STATEMENT_GLOSSES);
  const owner = /([\p{L}\p{N}_]+)\.$/u.exec(before)?.[1];
  if (owner) return membersOf(owner, context);
  const keyword = (name: string): Word => ({ name, kind: "keyword", form: name });
  if (/^\s*port\b.*:\s*$/.test(before)) return ["translation", "rotation", "planar", "spatial"].map(keyword);
  const constraint = /^\s*(contact|friction|ratchet)\b[^:]*:([^([]*,)?\s*$/.exec(before)?.[1];
  if (constraint) return CONSTRAINT_FIELDS[constraint as keyof typeof CONSTRAINT_FIELDS].map(keyword);
  // `output x` only makes a port of x, so the statement that gives x its value says more.
  const isExposure = ({ kind }: Declaration): number => Number(kind === "output");
  const declared = declarationsIn(context).toSorted((first, second) => isExposure(first) - isExposure(second));
  const words = [
    ...declared.map(declaredWord),
    ...outerWords(context),
    ...glossed("parameter", CONSTANT_GLOSSES),
    ...glossed("function", FUNCTION_GLOSSES),
    ...[...RESERVED_WORDS].map(keyword),
  ];
  const seen = new Set<string>();
  return words.filter(({ name, kind }) => {
    const key = `${name}${kind === "function" ? "(" : ""}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** A name that is being declared is new, so no known word is a guess at it. */
export function completionsAfter(before: string, context: Context): Word[] {
  const isNaming =
    /^\s*(input|parameter|let|state|discrete|coordinate|port|contact|friction|ratchet|locate|output)\s[^=:]*$/;
  return isNaming.test(before) ? [] : wordsAfter(before, context);
}

/** The meaning of the word from `start` up to `end` in a line. */
export function wordAt(line: string, start: number, end: number, context: Context): Word | undefined {
  const named = wordsAfter(line.slice(0, start), context).filter(({ name }) => name === line.slice(start, end));
  const isCalled = /^\s*\(/.test(line.slice(end));
  return named.find(({ kind }) => (kind === "function") === isCalled) ?? named[0];
}
