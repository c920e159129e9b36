/**
 * Newton's method cannot settle on the kink of an `abs`, `min` or `max`, and that is just where an optimum likes to be.
 * The program therefore rounds them off. The shooting correction takes out what that changes in the motion.
 */
import { type Graph, type Node, ONE, ZERO } from "../../symbolic/graph.ts";
import { Op } from "../../symbolic/operations.ts";
import { postorder } from "../../symbolic/traverse.ts";

/** A choice that equals its second branch plus slope · max(excess, 0). */
export interface Kink {
  node: Node;
  excess: Node;
  slope: number;
}

/** A sum with more terms than this is not looked into. */
const MOST_TERMS = 200;

export function kinksIn(graph: Graph, roots: readonly Node[]): Kink[] {
  return postorder(graph, roots, (node) => !graph.isStatic(node)).flatMap((node) => {
    if (graph.op(node) !== Op.select) return [];
    const [condition, first, second] = [0, 1, 2].map((which) => graph.operand(node, which));
    const excess = excessOf(graph, condition);
    if (excess === undefined || graph.isStatic(excess)) return [];
    const [own, step] = [termsOf(graph, excess, ZERO), termsOf(graph, first, second)];
    const [slope, ...others] = [...own].map(([term, factor]) => (step.get(term) ?? 0) / factor);
    return slope && own.size === step.size && others.every((other) => other === slope) ? [{ node, excess, slope }] : [];
  });
}

/** `roots` with max(d, 0) as (d + √(d² + width²)) / 2. */
export function rounded(graph: Graph, roots: readonly Node[], kinks: readonly Kink[], widths: readonly Node[]): Node[] {
  if (kinks.length === 0) return [...roots];
  const places = new Map(kinks.map(({ node }, at) => [node, at]));
  const rebuilt = new Map<Node, Node>();
  const image = (node: Node): Node => rebuilt.get(node) ?? node;
  for (const node of postorder(graph, roots, (next) => !graph.isStatic(next) && graph.op(next) !== Op.variable)) {
    const [op, at] = [graph.op(node), places.get(node)];
    const [a, b, c] = [0, 1, 2].map((which) => image(graph.operand(node, which)));
    if (op === Op.entry || op === Op.rank) rebuilt.set(node, graph.read(op, graph.detail(node), a));
    else if (at === undefined) rebuilt.set(node, graph.apply(op, a, b, c));
    else {
      const { slope } = kinks[at];
      const d = graph.divide(graph.subtract(b, c), graph.constant(slope));
      const root = graph.apply(Op.sqrt, graph.add(graph.multiply(d, d), graph.multiply(widths[at], widths[at])));
      rebuilt.set(node, graph.add(c, graph.multiply(graph.constant(slope / 2), graph.add(d, root))));
    }
  }
  return roots.map(image);
}

/** What is positive where a comparison holds. That of a switch compares the switch's own truth with ½. */
function excessOf(graph: Graph, condition: Node): Node | undefined {
  if (graph.op(condition) !== Op.less && graph.op(condition) !== Op.lessOrEqual) return undefined;
  const [low, high] = [graph.operand(condition, 0), graph.operand(condition, 1)];
  if (graph.numberOf(low) === 0.5 && graph.op(high) === Op.less) return excessOf(graph, high);
  if (graph.numberOf(high) === 0.5 && graph.op(low) === Op.less) return graph.negate(excessOf(graph, low) ?? ZERO);
  return graph.subtract(high, low);
}

/** a − b as a sum of terms with factors. */
function termsOf(graph: Graph, a: Node, b: Node): Map<Node, number> {
  const terms = new Map<Node, number>();
  const open: [Node, number][] = [
    [a, 1],
    [b, -1],
  ];
  for (const [node, sign] of open) {
    const [op, number] = [open.length < MOST_TERMS ? graph.op(node) : undefined, graph.numberOf(node)];
    if (op === Op.add || op === Op.subtract) open.push([graph.operand(node, 1), op === Op.add ? sign : -sign]);
    if (op === Op.add || op === Op.subtract || op === Op.signal || op === Op.negate)
      open.push([graph.operand(node, 0), op === Op.negate ? -sign : sign]);
    else {
      const term = number === undefined ? node : ONE;
      terms.set(term, (terms.get(term) ?? 0) + sign * (number ?? 1));
    }
  }
  return new Map([...terms].filter(([, factor]) => factor !== 0));
}
