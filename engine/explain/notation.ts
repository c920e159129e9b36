/** How one node of the graph is written, given the text of its operands. */
import type { Model } from "../compile/flat-model.ts";
import { NONE, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";
import type { VariableNames } from "./variable-names.ts";

/** How tightly a form binds, in the order of the equation language. */
export const Binds = { choice: 0, and: 1, comparison: 2, sum: 3, product: 4, power: 5, atom: 6 } as const;

export interface Notation {
  binds: number;
  /** Text, and operands with the least binding that they may have without brackets. Operands precede the node. */
  parts: (string | [Node, number])[];
  /** Makes it a product of this number and the operands, whose own numbers are gathered in front: ½ m + ½ m is m. */
  factor?: number;
}

const LISTED_ENTRIES = 12;
const FUNCTION_NAMES = new Map<number, string>(Object.entries(Op).map(([name, op]) => [op, name]));
const RELATIONS = new Map<number, [string, string]>([
  [Op.less, ["<", ">"]],
  [Op.lessOrEqual, ["<=", ">="]],
  [Op.equal, ["==", "=="]],
]);

function infix(binds: number, left: Node, sign: string, right: Node, [leftExtra, rightExtra] = [0, 1]): Notation {
  return { binds, parts: [[left, binds + leftExtra], sign, [right, binds + rightExtra]] };
}

function product(factor: number, ...operands: Node[]): Notation {
  return { binds: Binds.product, factor, parts: operands.map((operand) => [operand, Binds.product]) };
}

function atom(...parts: Notation["parts"]): Notation {
  return { binds: Binds.atom, parts };
}

function listed(nodes: readonly Node[]): Notation["parts"] {
  return nodes.flatMap((node): Notation["parts"] => [", ", [node, Binds.choice]]).slice(1);
}

export function tableParts({ graph }: Model, index: number): Notation["parts"] {
  const { entries, derive, data } = graph.tables[index];
  if (data) return [`[${data.length} numbers from a file]`];
  const rest = entries.length > LISTED_ENTRIES ? `, … ${entries.length} in all` : "";
  return [derive ? "derived([" : "[", ...listed(entries.slice(0, LISTED_ENTRIES)), rest, derive ? "])" : "]"];
}

/** The diagram parameter whose value is this node, if that is an expression which a run may override. */
export function definedParameter({ graph }: Model, node: Node): number | undefined {
  if (graph.op(node) !== Op.select) return undefined;
  const [test, input] = [graph.operand(node, 0), graph.operand(node, 1)];
  const isInput = graph.op(input) === Op.variable && graph.kinds(input) === Kind.parameter;
  const testsItself = graph.op(test) === Op.equal && [0, 1].every((which) => graph.operand(test, which) === input);
  return isInput && testsItself ? graph.detail(input) : undefined;
}

/** The compiler turns `x < y` into a test of a switch's mode against ½. This turns it back. */
function comparison(model: Model, [sign, mirrored]: [string, string], a: Node, b: Node): Notation {
  const { graph } = model;
  const [mode, half, relation] = graph.op(a) === Op.constant ? [b, a, mirrored] : [a, b, sign];
  const isMode = graph.op(mode) === Op.variable && graph.kinds(mode) === Kind.mode && graph.numberOf(half) === 0.5;
  const located = isMode ? model.switches[graph.detail(mode)] : undefined;
  if (located?.thresholds !== "zero") return infix(Binds.comparison, a, ` ${sign} `, b, [1, 1]);
  const { argument } = located;
  const isDifference = graph.op(argument) === Op.subtract;
  const [left, right] = isDifference ? [graph.operand(argument, 0), graph.operand(argument, 1)] : [argument, ZERO];
  return infix(Binds.comparison, left, ` ${relation} `, right, [1, 1]);
}

function choice(model: Model, condition: Node, whenTrue: Node, whenFalse: Node): Notation {
  const { graph } = model;
  const isTruth = graph.op(whenTrue) === Op.select && graph.operand(whenTrue, 1) === ONE;
  if (whenFalse === ZERO && isTruth && graph.operand(whenTrue, 2) === ZERO)
    return infix(Binds.and, condition, " and ", graph.operand(whenTrue, 0));
  const parts: Notation["parts"] = ["if ", [condition, Binds.and], " then ", [whenTrue, Binds.and]];
  return { binds: Binds.choice, parts: [...parts, " else ", [whenFalse, Binds.choice]] };
}

export function notationOf(model: Model, names: VariableNames, node: Node): Notation {
  const { graph } = model;
  const op = graph.op(node);
  const [a, b, c] = [0, 1, 2].map((which) => graph.operand(node, which));
  const relation = RELATIONS.get(op);
  if (relation) return comparison(model, relation, a, b);
  switch (op) {
    case Op.constant:
      return product(graph.numberOf(node) as number);
    case Op.variable:
      return atom(names.of(graph.kinds(node), graph.detail(node)));
    case Op.add:
      return a === b ? product(2, a) : infix(Binds.sum, a, " + ", b, [0, 0]);
    case Op.subtract:
      return graph.op(a) === Op.negate && graph.operand(a, 0) === b ? product(-2, b) : infix(Binds.sum, a, " - ", b);
    case Op.multiply:
    case Op.scale:
      if (a === b) return { binds: Binds.power, parts: [[a, Binds.atom], "^2"] };
      return graph.isStatic(b) && !graph.isStatic(a) ? product(1, b, a) : product(1, a, b);
    case Op.divide:
      return infix(Binds.product, a, " / ", b);
    case Op.negate:
      return product(-1, a);
    case Op.power:
      return infix(Binds.power, a, "^", b, [1, 0]);
    case Op.select: {
      const parameter = definedParameter(model, node);
      return parameter === undefined ? choice(model, a, b, c) : atom(names.of(Kind.parameter, parameter));
    }
    case Op.entry:
    case Op.rank:
      return atom(`${FUNCTION_NAMES.get(op)}(`, ...tableParts(model, graph.detail(node)), ", ", [a, Binds.choice], ")");
    default:
      return atom(`${FUNCTION_NAMES.get(op)}(`, ...listed([a, b].filter((operand) => operand !== NONE)), ")");
  }
}
