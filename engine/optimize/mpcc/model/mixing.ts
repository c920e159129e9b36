/** Filippov's convex combination of the two sides of a switch. */
import { type Graph, NONE, type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import { postorder, replaced } from "../../../symbolic/traverse.ts";

/** Rewrites nodes so that each is linear in each selector, and keeps its values where that is 0 or 1. */
export function mixed(graph: Graph, roots: readonly Node[], selectors: readonly Node[]): Node[] {
  return selectors.reduce((nodes, selector) => mixedIn(graph, nodes, selector), [...roots]);
}

/** The mix goes as deep as the nodes are linear, so that n independent switches cost n terms and not 2ⁿ. */
function mixedIn(graph: Graph, roots: Node[], selector: Node): Node[] {
  const nodes = postorder(graph, roots, (node) => (graph.kinds(node) & graph.kinds(selector)) !== 0);
  const [lows, highs] = [ZERO, ONE].map((side) => replaced(graph, nodes, new Map([[selector, side]])));
  const mixes = new Map([[selector, selector]]);
  const image = (node: Node): Node => mixes.get(node) ?? node;
  for (const [index, node] of nodes.entries()) {
    const operands = [0, 1, 2].map((which) => graph.operand(node, which));
    const uses = operands.map((operand) => operand !== NONE && mixes.has(operand));
    if (!uses.includes(true)) continue;
    const [low, high] = [lows[index], highs[index]];
    const [a, b, c] = operands.map(image);
    const op = graph.op(node);
    const blend = (): Node => graph.add(low, graph.multiply(selector, graph.subtract(high, low)));
    mixes.set(node, isLinear(op, uses) ? graph.apply(op, a, b, c) : blend());
  }
  return roots.map(image);
}

function isLinear(op: Op, [first, second]: boolean[]): boolean {
  if (op === Op.multiply || op === Op.scale) return !(first && second);
  if (op === Op.divide) return !second;
  if (op === Op.select) return !first;
  return op === Op.add || op === Op.subtract || op === Op.negate || op === Op.signal;
}
