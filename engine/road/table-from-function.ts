import { evaluateFormula, type Formula } from "../scene/formula.ts";
import { type Graph, NONE, type Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { postorder } from "../symbolic/traverse.ts";

/**
 * A table that an algorithm makes from a function and some static values, anew for each run. The function is `root`,
 * which may depend on one variable and on parameters.
 */
export function tableFromFunction(
  graph: Graph,
  root: Node,
  given: Node[],
  make: (f: (argument: number) => number, given: number[]) => Float64Array,
): number {
  const nodes = postorder(graph, [root], (node) => !graph.isStatic(node));
  const operandsOf = (node: Node): Node[] =>
    [0, 1, 2].map((which) => graph.operand(node, which)).filter((operand) => operand !== NONE);
  const readsTable = (node: Node): boolean => graph.op(node) === Op.entry || graph.op(node) === Op.rank;
  const tables = [...new Set(nodes.filter(readsTable).map((node) => graph.detail(node)))];
  const used = [
    root,
    ...given,
    ...nodes.flatMap(operandsOf),
    ...tables.flatMap((table) => graph.tables[table].entries),
  ];
  const entries = [...new Set(used.filter((node) => graph.isStatic(node)))];
  const places = new Map([...entries, ...nodes].map((node, place) => [node, place]));
  const placeOf = (node: Node): number => places.get(node) as number;

  const derive = (numbers: Float64Array): Float64Array => {
    const contents = new Map(
      tables.map((index) => {
        const table = graph.tables[index];
        const values = table.data ?? Float64Array.from(table.entries, (entry) => numbers[placeOf(entry)]);
        return [index, table.derive?.(values) ?? values];
      }),
    );
    const formula: Formula = [
      ...Array.from(numbers, (number) => ({ op: Op.constant, operands: [], number })),
      ...nodes.map((node) => ({
        op: graph.op(node),
        operands: operandsOf(node).map(placeOf),
        table: readsTable(node) ? contents.get(graph.detail(node)) : undefined,
      })),
      { op: Op.signal, operands: [placeOf(root)] },
    ];
    const values = given.map((node) => numbers[placeOf(node)]);
    return make((argument) => evaluateFormula(formula, [argument]), values);
  };
  return graph.table({ entries, derive });
}
