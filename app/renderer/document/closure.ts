/** Makes blocks independent of the parameters around them, so that they mean the same in another diagram. */
import type { Block, Diagram, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { own, unlessEmpty, withField, withValuesMapped } from "./records.ts";
import { asOperand, namesIn, usesParameter, withNameReplaced } from "./references.ts";
import { type Scope, type SheetPath, scopeAt, subsystemsAlong } from "./sheets.ts";

/** Parameters that each name another twice would double the text at every step. */
const LONGEST_TEXT = 2000;

/** From the inside out; the diagram's parameters are last. */
function scopesAround(diagram: Diagram, path: SheetPath): Scope[] {
  return [diagram.parameters ?? {}, ...subsystemsAlong(diagram, path).map(({ params }) => params ?? {})].reverse();
}

/** The value with every parameter in it written out. A name that is unknown or defined by itself stays. */
function writtenOut(value: ParameterValue, scopes: Scope[], known = new Map<string, ParameterValue>()): ParameterValue {
  if (Array.isArray(value)) return value.map((item) => writtenOut(item, scopes, known));
  if (typeof value !== "string") return value;
  let text = value;
  for (const name of namesIn(value)) {
    const depth = scopes.findIndex((scope) => Object.hasOwn(scope, name));
    if (depth < 0) continue;
    const key = `${scopes.length - depth} ${name}`;
    if (!known.has(key)) {
      known.set(key, name);
      known.set(key, writtenOut(scopes[depth][name], scopes.slice(Math.min(depth + 1, scopes.length - 1)), known));
    }
    const inner = known.get(key) ?? name;
    if (value.trim() === name) return inner;
    const replaced = withNameReplaced(text, name, asOperand(inner));
    if (replaced.length <= LONGEST_TEXT) text = replaced;
  }
  return text;
}

function outerNames(diagram: Diagram, path: SheetPath, blocks: Record<string, Block>): string[] {
  return Object.keys(scopeAt(diagram, path)).filter((name) => usesParameter(blocks, name));
}

/** The diagram parameters that these blocks of that sheet need, if they are to stand at the top of a diagram. */
export function parametersFor(diagram: Diagram, path: SheetPath, blocks: Record<string, Block>): Diagram["parameters"] {
  const scopes = scopesAround(diagram, path);
  const needed = new Set(outerNames(diagram, path, blocks));
  const entries: [string, number | string][] = [];
  for (const name of needed) {
    const value = path.length === 0 ? own(diagram.parameters, name) : writtenOut(name, scopes);
    if (value === undefined) continue;
    if (path.length === 0 && typeof value === "string") for (const other of namesIn(value)) needed.add(other);
    entries.push([name, typeof value === "number" || typeof value === "string" ? value : asOperand(value)]);
  }
  return unlessEmpty(Object.fromEntries(entries));
}

/** The subsystem with each outer parameter that it uses as one of its own. */
export function selfContained(diagram: Diagram, path: SheetPath, subsystem: Block): Block {
  const scopes = scopesAround(diagram, path);
  const borrowed = outerNames(diagram, path, subsystem.blocks ?? {}).map((name) => [name, name]);
  const params: Record<string, ParameterValue> = { ...Object.fromEntries(borrowed), ...subsystem.params };
  return withField(subsystem, "params", unlessEmpty(withValuesMapped(params, (value) => writtenOut(value, scopes))));
}
