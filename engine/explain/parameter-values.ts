/** What expressions over a diagram's parameters come to, by the compiler's own rules. */
import { ModelBuilder } from "../compile/builder.ts";
import type { Scope } from "../compile/lower.ts";
import { diagramParameters, lowerStored, scopeOf } from "../compile/parameters.ts";
import type { Value } from "../compile/values.ts";
import { attempt } from "../diagnostic.ts";
import type { Diagram, ParameterValue, Sheet } from "../diagram/diagram.ts";
import { Statics } from "../symbolic/statics.ts";

export type Numbers = number | Numbers[];

export interface ParameterValues {
  names(): string[];
  /** Nothing where the expression has a mistake. Checking the diagram says which. */
  of(stored: ParameterValue): Numbers | undefined;
}

/** For the blocks on the sheet at `path`, a list of nested subsystems. */
export function parameterValues(diagram: Diagram, path: readonly string[] = []): ParameterValues {
  const builder = new ModelBuilder([]);
  let scope = diagramParameters(builder, diagram);
  let sheet: Partial<Sheet> | undefined = diagram;
  for (const name of path) {
    const outer: Scope = scope;
    const subsystem: Sheet["blocks"][string] | undefined = sheet?.blocks?.[name];
    const own = Object.entries(subsystem?.params ?? {}).map(
      ([key, stored]) => [key, builder.lazy({}, key, () => lowerStored(builder, outer, stored))] as const,
    );
    scope = scopeOf(new Map(own), outer);
    sheet = subsystem;
  }
  const inputs = Object.values(diagram.parameters ?? {}).map((value) => (typeof value === "number" ? value : NaN));
  const statics = new Statics(builder.graph, inputs);
  const numbers = (value: Value): Numbers => (Array.isArray(value) ? value.map(numbers) : statics.value(value));
  return {
    names: () => [...new Set(scope.names())],
    of: (stored) => attempt([], () => numbers(lowerStored(builder, scope, stored))),
  };
}

const LISTED_ENTRIES = 6;

/** Six digits, and the start of a long list. */
export function numbersText(value: Numbers): string {
  if (!Array.isArray(value)) return String(Number(value.toPrecision(6)));
  const rest = value.length > LISTED_ENTRIES ? ["…"] : [];
  return `[${[...value.slice(0, LISTED_ENTRIES).map(numbersText), ...rest].join(", ")}]`;
}
