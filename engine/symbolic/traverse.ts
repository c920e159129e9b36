import { type Graph, NONE, type Node } from "./graph.ts";
import { Op } from "./operations.ts";

/** A node has been seen if its entry is `stamp`. Beside a set, this is several times as fast, and needs no clearing. */
interface Marks {
  stamps: Float64Array;
  stamp: number;
}

/** Kept for the next traversal. One that starts within another finds none, and makes its own. */
let spare: Marks | undefined;

/**
 * The nodes under `roots` for which `wanted` holds all the way down, each after its operands.
 * It keeps its own stack, since a graph can be far deeper than the call stack.
 */
export function postorder(graph: Graph, roots: readonly Node[], wanted: (node: Node) => boolean): Node[] {
  const order: Node[] = [];
  const marks =
    spare && spare.stamps.length >= graph.size ? spare : { stamps: new Float64Array(2 * graph.size), stamp: 0 };
  const { stamps } = marks;
  const stamp = ++marks.stamp;
  spare = undefined;
  const stack: number[] = [];
  for (const root of roots) {
    stack.push(root);
    while (stack.length > 0) {
      const node = stack.pop() as number;
      if (node < 0) order.push(~node);
      else if (stamps[node] !== stamp && wanted(node)) {
        stamps[node] = stamp;
        stack.push(~node);
        for (let which = 2; which >= 0; which--) {
          const operand = graph.operand(node, which);
          if (operand !== NONE) stack.push(operand);
        }
      }
    }
  }
  spare = marks;
  return order;
}

/** The variables of the given kinds that `roots` use. */
export function variablesIn(graph: Graph, roots: readonly Node[], kinds: number): Node[] {
  const nodes = postorder(graph, roots, (node) => (graph.kinds(node) & kinds) !== 0);
  return nodes.filter((node) => graph.op(node) === Op.variable);
}

/** Rebuilds `roots` with each variable of the given kinds replaced. `revise` may then replace any rebuilt operation. */
export function substitute(
  graph: Graph,
  roots: readonly Node[],
  kinds: number,
  replacement: (variable: Node) => Node,
  revise: (rebuilt: Node, original: Node) => Node = (rebuilt) => rebuilt,
): Node[] {
  const rebuilt = new Map<Node, Node>();
  const image = (node: Node): Node => rebuilt.get(node) ?? node;
  for (const node of postorder(graph, roots, (candidate) => (graph.kinds(candidate) & kinds) !== 0)) {
    const op = graph.op(node);
    const [a, b, c] = [0, 1, 2].map((which) => image(graph.operand(node, which)));
    graph.owner = graph.ownerOf(node);
    if (op === Op.variable) rebuilt.set(node, replacement(node));
    else if (op === Op.entry || op === Op.rank) rebuilt.set(node, graph.read(op, graph.detail(node), a));
    else rebuilt.set(node, revise(graph.apply(op, a, b, c), node));
  }
  return roots.map(image);
}

/** Rebuilds `roots` with the variables that have an image replaced by it. */
export function replaced(graph: Graph, roots: readonly Node[], images: ReadonlyMap<Node, Node>): Node[] {
  const kinds = [...images.keys()].reduce((all, variable) => all | graph.kinds(variable), 0);
  return substitute(graph, roots, kinds, (variable) => images.get(variable) ?? variable);
}
