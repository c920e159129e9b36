/** Derivatives by a value that is not a variable, such as the distance along a road. */
import { directionalDerivative } from "../symbolic/derivatives.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";

export interface Nudged {
  /** Equal to the value. Build on this. */
  at: Node;
  /** The derivative of what was built. */
  slope(node: Node): Node;
}

/** A zero that the graph cannot fold, and that is no other node. */
export function opaqueZero(graph: Graph): Node {
  return graph.read(Op.entry, graph.dataTable(new Float64Array(1)), ZERO);
}

export function nudge(graph: Graph, value: Node): Nudged {
  const zero = opaqueZero(graph);
  const slope = directionalDerivative(
    graph,
    Kind.parameter,
    () => ZERO,
    // An older node cannot depend on the zero.
    (node) => (node < zero ? ZERO : node === zero ? ONE : undefined),
  );
  return { at: graph.add(value, zero), slope };
}
