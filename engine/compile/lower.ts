/** From the syntax tree of an expression to nodes of the graph. */
import { DiagnosticError, fail } from "../diagnostic.ts";
import type { Expression, ExpressionOf, Operator } from "../language/syntax.ts";
import { suggestion } from "../suggest.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { ModelBuilder } from "./builder.ts";
import { BUILT_INS } from "./functions.ts";
import { compare } from "./switches.ts";
import { asScalar, entrywise, isMatrix, listOf, product, shapeOf, sizeOf, type Value } from "./values.ts";

export interface Scope {
  lookup(name: string): Value | undefined;
  /** For suggestions. */
  names(): string[];
  member?(name: string, member: string): Value | undefined;
  /** Functions of this scope's own. They take their arguments as syntax, and may lower them later. */
  call?(call: ExpressionOf<"call">): Value | undefined;
}

/** `scope`, with some names standing for other values. */
export function withNames(scope: Scope, values: ReadonlyMap<string, Value>): Scope {
  return {
    lookup: (name) => values.get(name) ?? scope.lookup(name),
    names: () => [...values.keys(), ...scope.names()],
    member: (name, member) => scope.member?.(name, member),
    call: (call) => scope.call?.(call),
  };
}

export function lower(builder: ModelBuilder, scope: Scope, expression: Expression): Value {
  try {
    const value = lowerHere(builder, scope, expression);
    builder.spend(sizeOf(value));
    return value;
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) {
      for (const diagnostic of thrown.diagnostics) Object.assign(diagnostic, { ...expression.at, ...diagnostic });
    }
    throw thrown;
  }
}

function lowerHere(builder: ModelBuilder, scope: Scope, expression: Expression): Value {
  const { graph } = builder;
  const inner = (part: Expression): Value => lower(builder, scope, part);
  switch (expression.kind) {
    case "number":
      return graph.constant(expression.value);
    case "name": {
      const { name } = expression;
      const value = scope.lookup(name) ?? (name === "pi" ? graph.constant(Math.PI) : undefined);
      if (value === undefined && name === "t") fail('It must be constant during a run, so it cannot use "t".');
      return value ?? fail(`Unknown name "${name}".${suggestion(name, [...scope.names(), "pi"])}`);
    }
    case "member": {
      const { name, member } = expression;
      return (
        scope.member?.(name, member) ?? fail(`Unknown name "${name}.${member}".${suggestion(name, scope.names())}`)
      );
    }
    case "list":
      return listOf(expression.items.map(inner));
    case "index": {
      const whole = inner(expression.target);
      // Picking from a named array does not go through its entries.
      if (expression.target.kind === "name") builder.spend(-sizeOf(whole));
      return expression.indices.reduce((value, index) => entryOf(builder, value, inner(index)), whole);
    }
    case "negate":
      return entrywise([inner(expression.operand)], (x) => graph.negate(x));
    case "not":
      return entrywise([inner(expression.operand)], (x) => graph.select(x, ZERO, ONE));
    case "if": {
      const condition = inner(expression.condition);
      if (condition === ONE || condition === ZERO) return inner(condition ? expression.whenTrue : expression.whenFalse);
      const parts = [condition, inner(expression.whenTrue), inner(expression.whenFalse)];
      return entrywise(parts, (holds, yes, no) => graph.select(holds, yes, no));
    }
    case "chain":
      return expression.rest.reduce(
        (left, { operator, operand }) => operate(builder, operator, left, inner(operand)),
        inner(expression.first),
      );
    case "call":
      return scope.call?.(expression) ?? callBuiltIn(builder, expression, inner);
  }
}

function callBuiltIn(
  builder: ModelBuilder,
  { name, args }: ExpressionOf<"call">,
  inner: (part: Expression) => Value,
): Value {
  const builtIn = BUILT_INS.get(name);
  if (!builtIn) fail(`Unknown function "${name}".${suggestion(name, BUILT_INS.keys())}`);
  const [least, most] = builtIn.takes;
  if (args.length < least || args.length > most) {
    const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
    fail(`"${name}" takes ${count} argument${most === 1 ? "" : "s"}, not ${args.length}.`);
  }
  return builtIn.build(builder, args.map(inner));
}

function entryOf({ graph }: ModelBuilder, value: Value, index: Value): Value {
  const number = graph.numberOf(asScalar(index)) ?? fail("An index must be a plain number.");
  const entry = (Array.isArray(value) ? value : [value])[number - 1];
  return entry ?? fail(`There is no entry ${number} in ${shapeOf(value)}. Entries count from 1.`);
}

const ARITHMETIC = { "+": Op.add, "-": Op.subtract, "/": Op.divide, "^": Op.power } as const;

function operate(builder: ModelBuilder, operator: Operator, left: Value, right: Value): Value {
  const { graph } = builder;
  if (operator === "*" && isMatrix(left) && isMatrix(right)) builder.spend(sizeOf(left) * right[0].length);
  if (operator === "*") return product(graph, left, right);
  return entrywise([left, right], (a, b): Node => {
    switch (operator) {
      case "and":
        return graph.select(a, graph.select(b, ONE, ZERO), ZERO);
      case "or":
        return graph.select(a, ONE, graph.select(b, ONE, ZERO));
      case "+":
      case "-":
      case "/":
      case "^":
        return graph.apply(ARITHMETIC[operator], a, b);
      default:
        return compare(builder, operator, a, b);
    }
  });
}
