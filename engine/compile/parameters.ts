/** Parameters of the diagram, of subsystems and of blocks, as nodes. */
import type { ParameterDefinition, Range } from "../block.ts";
import { DiagnosticError, fail, type Place, problem, shown } from "../diagnostic.ts";
import type { Diagram, ParameterValue } from "../diagram/diagram.ts";
import { parseExpression } from "../language/parse-expression.ts";
import { isWord, RESERVED_WORDS } from "../language/tokens.ts";
import { isNone, shapeFault } from "../parameter-shape.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Lazy } from "./lazy.ts";
import { lower, type Scope } from "./lower.ts";
import { type Comparison, compareNow } from "./switches.ts";
import { asMatrix, asScalar, asVector, entriesOf, listOf, type Value } from "./values.ts";

export function scopeOf(values: ReadonlyMap<string, Lazy<Value>>, outer?: Scope): Scope {
  return {
    lookup: (name) => values.get(name)?.get() ?? outer?.lookup(name),
    names: () => [...values.keys(), ...(outer?.names() ?? [])],
  };
}

export function checkParameterName(name: string): void {
  if (name === "t" || name === "pi" || RESERVED_WORDS.has(name)) {
    fail(`"${name}" already has a meaning in expressions. Choose another name.`);
  }
  if (!isWord(name)) {
    fail(`"${name}" cannot be used in an expression. Name it with letters, digits and "_", starting with a letter.`);
  }
}

/** Runs `work`, and says in its errors which parameter they are about. A parameter's text has no lines. */
export function aboutParameter<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    throw new DiagnosticError(
      thrown.diagnostics.map(({ message }) =>
        problem(`Parameter "${name}": ${message}`, { parameter: name, line: undefined, column: undefined }),
      ),
    );
  }
}

/** A stored value: a number, an expression, or a list of them. */
export function lowerStored(builder: ModelBuilder, scope: Scope, value: ParameterValue): Value {
  if (typeof value === "number") return builder.graph.constant(value);
  if (typeof value === "string") return lower(builder, scope, parseExpression(value));
  if (!Array.isArray(value) || value.length === 0) fail("Expected a number, an expression or a list of them.");
  return listOf(value.map((item) => lowerStored(builder, scope, item)));
}

/** Each diagram parameter is an input of the model. One that is an expression gives way to a number set for a run. */
export function diagramParameters(builder: ModelBuilder, diagram: Diagram): Scope {
  const { graph } = builder;
  const values = new Map<string, Lazy<Value>>();
  const scope = scopeOf(values);
  Object.entries(diagram.parameters ?? {}).forEach(([name, stored], index) => {
    const compute = (): Value => {
      checkParameterName(name);
      const input = graph.variable(Kind.parameter, index);
      if (typeof stored === "number") return input;
      const value = lowerStored(builder, scope, stored);
      return Array.isArray(value) ? value : graph.select(graph.apply(Op.equal, input, input), input, value);
    };
    values.set(
      name,
      builder.lazy({ parameter: name }, name, () => aboutParameter(name, compute)),
    );
  });
  return scope;
}

export function checkStored(parameter: ParameterDefinition, stored: ParameterValue | undefined): ParameterValue {
  const title = `Parameter "${parameter.name}" (${parameter.label.toLowerCase()})`;
  if (stored === undefined) fail(`${title} has no value. Give it one.`);
  const fault = shapeFault(parameter, stored);
  if (fault) fail(`${title} ${fault}`);
  return stored;
}

export function blockParameter(
  builder: ModelBuilder,
  scope: Scope,
  parameter: ParameterDefinition,
  stored: ParameterValue,
): Value {
  if (isNone(parameter, stored)) return typeof stored === "number" ? builder.graph.constant(stored) : [];
  const value = aboutParameter(parameter.name, () => {
    const lowered = lowerStored(builder, scope, stored);
    if (parameter.kind === "vector") return asVector(lowered, parameter.length);
    return parameter.kind === "matrix" ? asMatrix(lowered) : asScalar(lowered);
  });
  const title = `Parameter "${parameter.name}" (${parameter.label.toLowerCase()})`;
  for (const entry of entriesOf(value)) requireRange(builder, entry, parameter as Range, title);
  return value;
}

/** Fails at once where the value is a constant, and otherwise leaves the check to each run. */
export function requireRange(builder: ModelBuilder, value: Node, range: Range, title: string, place?: Place): void {
  const { graph } = builder;
  const { min, max, above } = range;
  // A value that moves may touch its bound, give or take rounding.
  const slack = graph.isStatic(value) ? 0 : 1e-9;
  const bounds: [Comparison, number][] = [
    ["<", Infinity],
    ["<=", (max ?? Infinity) + slack],
    [">=", (min ?? -Infinity) - slack],
    [">", above ?? -Infinity],
  ];
  const holds = bounds.reduce((all, [relation, bound]) => {
    return graph.select(all, compareNow(builder, relation, value, graph.constant(bound)), ZERO);
  }, ONE);
  const message = ([number]: number[]): string => {
    if (!Number.isFinite(number)) return `${title} is ${number}. Change it so that it gives a finite number.`;
    const lower = above === undefined ? min !== undefined && `at least ${min}` : `greater than ${above}`;
    const wanted = [lower, max !== undefined && `at most ${max}`].filter(Boolean).join(" and ");
    return `${title} is ${shown(number)}, but must be ${wanted}.`;
  };
  const constant = graph.numberOf(value);
  if (constant !== undefined && holds !== ONE) fail(message([constant]), place);
  builder.require(holds, message, {
    values: [value],
    range: { min, max, above },
    place: { ...builder.place, ...place },
  });
}
