import type { ModelBuilder } from "../compile/builder.ts";
import { NONE, type Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { Statics } from "../symbolic/statics.ts";
import { postorder } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Formula, Step } from "./formula.ts";

/** `root` as a function of the variables `args`. Any other variable makes it NaN. */
export function extractFormula(builder: ModelBuilder, statics: Statics, root: Node, args: Node[]): Formula {
  const { graph, declared } = builder;
  const formula: Formula = [];
  const steps = new Map<Node, number>();
  const push = (step: Step): number => formula.push(step) - 1;
  const constant = (number: number): number => push({ op: Op.constant, operands: [], number });

  const variable = (node: Node): number => {
    if (args.includes(node)) return push({ op: Op.variable, operands: [], number: args.indexOf(node) });
    if (graph.kinds(node) !== Kind.mode) return constant(NaN);
    // No solver keeps the switch's cell here, so it is counted from the argument.
    const { argument, thresholds } = declared.switches[graph.detail(node)];
    const operands = [stepOf(argument)];
    if (thresholds === "zero") return push({ op: Op.less, operands: [constant(0), ...operands] });
    if (thresholds === "integers") return push({ op: Op.floor, operands });
    return push({ op: Op.rank, operands, table: statics.table(thresholds.table) });
  };

  const operation = (node: Node): number => {
    const op = graph.op(node);
    const operands = [0, 1, 2].map((which) => graph.operand(node, which)).filter((operand) => operand !== NONE);
    const table = op === Op.entry || op === Op.rank ? { table: statics.table(graph.detail(node)) } : {};
    return push({ op, operands: operands.map(stepOf), ...table });
  };

  function stepOf(top: Node): number {
    for (const node of postorder(graph, [top], (below) => !steps.has(below) && !graph.isStatic(below))) {
      if (!steps.has(node)) steps.set(node, graph.op(node) === Op.variable ? variable(node) : operation(node));
    }
    return steps.get(top) ?? constant(statics.value(top));
  }

  push({ op: Op.signal, operands: [stepOf(root)] });
  return formula;
}
