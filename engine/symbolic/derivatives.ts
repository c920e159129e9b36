import { type Graph, NONE, type Node, ONE, type Table, ZERO } from "./graph.ts";
import { Op } from "./operations.ts";
import { postorder } from "./traverse.ts";
import { Kind } from "./variables.ts";

/** Derivatives by variable node. Those that are zero everywhere are left out. */
export type Gradient = Map<Node, Node>;

/**
 * `seed` times the derivative of `node` by one operand. This one rule serves forward and reverse mode.
 * With `guarded`, a seed of zero gives zero even where the derivative is not a number.
 * Table entries count as constants here; `parameterDerivative` sees to them.
 */
function chain(graph: Graph, node: Node, which: number, seed: Node, guarded: boolean): Node {
  const a = graph.operand(node, 0);
  const b = graph.operand(node, 1);
  const times = (factor: Node): Node => graph.apply(guarded ? Op.scale : Op.multiply, seed, factor);
  // For functions with a vertical tangent, where 0 · ∞ would otherwise spoil a value that is at rest.
  const over = (divisor: Node): Node => graph.apply(Op.scale, seed, graph.divide(ONE, divisor));
  const square = (x: Node): Node => graph.multiply(x, x);
  switch (graph.op(node)) {
    case Op.add:
      return seed;
    case Op.signal:
      return graph.apply(Op.signal, seed);
    case Op.subtract:
      return which === 0 ? seed : graph.negate(seed);
    case Op.negate:
      return graph.negate(seed);
    case Op.multiply:
      return times(which === 0 ? b : a);
    case Op.scale:
      return which === 0 ? graph.apply(Op.scale, seed, b) : graph.apply(Op.scale, a, seed);
    case Op.divide:
      if (which === 0) return guarded ? over(b) : graph.divide(seed, b);
      return graph.negate(times(graph.divide(node, b)));
    case Op.power: {
      if (which === 1) return times(graph.apply(Op.scale, node, graph.apply(Op.log, a)));
      const lowered = graph.apply(Op.power, a, graph.subtract(b, ONE));
      return graph.apply(Op.scale, seed, graph.apply(Op.scale, b, lowered));
    }
    case Op.select:
      return which === 0 ? ZERO : which === 1 ? graph.select(a, seed, ZERO) : graph.select(a, ZERO, seed);
    case Op.atan2:
      return times(graph.divide(which === 0 ? b : graph.negate(a), graph.add(square(a), square(b))));
    case Op.sin:
      return times(graph.apply(Op.cos, a));
    case Op.cos:
      return graph.negate(times(graph.apply(Op.sin, a)));
    case Op.tan:
      return times(graph.add(ONE, square(node)));
    case Op.asin:
      return over(graph.apply(Op.sqrt, graph.subtract(ONE, square(a))));
    case Op.acos:
      return graph.negate(over(graph.apply(Op.sqrt, graph.subtract(ONE, square(a)))));
    case Op.atan:
      return over(graph.add(ONE, square(a)));
    case Op.sinh:
      return times(graph.apply(Op.cosh, a));
    case Op.cosh:
      return times(graph.apply(Op.sinh, a));
    case Op.tanh:
      return times(graph.subtract(ONE, square(node)));
    case Op.exp:
      return times(node);
    case Op.log:
      return over(a);
    case Op.sqrt:
      return over(graph.add(node, node));
    default:
      return ZERO;
  }
}

function tangent(graph: Graph, node: Node, tangentOf: (operand: Node) => Node): Node {
  graph.owner = graph.ownerOf(node);
  if (graph.op(node) === Op.select) {
    return graph.select(graph.operand(node, 0), tangentOf(graph.operand(node, 1)), tangentOf(graph.operand(node, 2)));
  }
  let total = ZERO;
  for (let which = 0; which < 2 && graph.operand(node, which) !== NONE; which++) {
    const seed = tangentOf(graph.operand(node, which));
    if (seed !== ZERO) total = graph.add(total, chain(graph, node, which, seed, false));
  }
  return total;
}

/** Forward mode along one direction, given by the rate of each variable of the given kinds. Results are remembered. */
export function directionalDerivative(
  graph: Graph,
  kinds: number,
  rateOf: (variable: Node) => Node,
  special?: (node: Node) => Node | undefined,
): (node: Node) => Node {
  const known = new Map<Node, Node>();
  const tangentOf = (node: Node): Node => known.get(node) ?? ZERO;
  return (root) => {
    const { owner } = graph;
    for (const node of postorder(graph, [root], (next) => (graph.kinds(next) & kinds) !== 0 && !known.has(next))) {
      known.set(
        node,
        special?.(node) ?? (graph.op(node) === Op.variable ? rateOf(node) : tangent(graph, node, tangentOf)),
      );
    }
    graph.owner = owner;
    return tangentOf(root);
  };
}

export function partialDerivative(graph: Graph, node: Node, variable: Node): Node {
  return directionalDerivative(graph, graph.kinds(variable), (other) => (other === variable ? ONE : ZERO))(node);
}

/** By one parameter, which may be an expression of others. A table's derivative is the table of derivatives. */
export function parameterDerivative(graph: Graph, parameter: Node): (node: Node) => Node {
  const derivative = directionalDerivative(
    graph,
    Kind.parameter,
    () => ZERO,
    (node) => {
      if (node === parameter) return ONE;
      if (graph.op(node) !== Op.entry) return undefined;
      const { entries, derive } = graph.tables[graph.detail(node)];
      const slopes = entries.map((entry) => derivative(entry));
      if (slopes.every((slope) => slope === ZERO)) return ZERO;
      const table = derive ? { entries: [...entries, ...slopes], derive: differenceOf(derive) } : { entries: slopes };
      return graph.read(Op.entry, graph.table(table), graph.operand(node, 0));
    },
  );
  return derivative;
}

/** A derived table comes from an algorithm and not from nodes, so its derivative is a central difference. */
function differenceOf(derive: NonNullable<Table["derive"]>): Table["derive"] {
  return (numbers) => {
    const [entries, slopes] = [numbers.subarray(0, numbers.length / 2), numbers.subarray(numbers.length / 2)];
    const pace = slopes.reduce((most, slope, i) => Math.max(most, Math.abs(slope) / (Math.abs(entries[i]) || 1)), 0);
    const step = 1e-5 / (pace || 1);
    const [above, below] = [step, -step].map((shift) => derive(entries.map((entry, i) => entry + shift * slopes[i])));
    return above.map((value, i) => (value - below[i]) / (2 * step));
  };
}

/** Sparse forward mode: the gradient of each root by all variables of the given kinds. */
export function jacobian(graph: Graph, roots: readonly Node[], kinds: number): Gradient[] {
  const none: Gradient = new Map();
  const gradients = new Map<Node, Gradient>();
  const gradientOf = (node: Node): Gradient => gradients.get(node) ?? none;
  for (const node of postorder(graph, roots, (next) => (graph.kinds(next) & kinds) !== 0)) {
    const gradient: Gradient = new Map();
    if (graph.op(node) === Op.variable) gradient.set(node, ONE);
    for (let which = 0; which < 3; which++) {
      for (const variable of gradientOf(graph.operand(node, which)).keys()) {
        if (gradient.has(variable)) continue;
        const derivative = tangent(graph, node, (operand) => gradientOf(operand).get(variable) ?? ZERO);
        if (derivative !== ZERO) gradient.set(variable, derivative);
      }
    }
    gradients.set(node, gradient);
  }
  return roots.map(gradientOf);
}

export interface Weighted {
  node: Node;
  weight: Node;
}

/**
 * Reverse mode: Σ weight · ∂node/∂variable for the variables of the given kinds. It stops at signal wires, which
 * makes it the principle of virtual work: a sensor reads a body without pushing on it.
 */
export function pullBack(graph: Graph, terms: readonly Weighted[], kinds: number): Gradient {
  const parts = new Map<Node, Node[]>();
  const contribute = (node: Node, part: Node): void => {
    if (part !== ZERO && !parts.get(node)?.push(part)) parts.set(node, [part]);
  };
  for (const { node, weight } of terms) contribute(node, weight);
  const isWanted = (node: Node): boolean => (graph.kinds(node) & kinds) !== 0 && graph.op(node) !== Op.signal;
  const underBranch = new Set<Node>();
  const gradient: Gradient = new Map();
  const roots = terms.map((term) => term.node);
  for (const node of postorder(graph, roots, isWanted).reverse()) {
    graph.owner = graph.ownerOf(node);
    const adjoint = graph.sum(parts.get(node) ?? []);
    if (adjoint === ZERO) continue;
    if (graph.op(node) === Op.variable) gradient.set(node, adjoint);
    const guarded = underBranch.has(node) || graph.op(node) === Op.select || graph.op(node) === Op.scale;
    for (let which = 0; which < 3; which++) {
      const operand = graph.operand(node, which);
      if (operand === NONE || !isWanted(operand)) continue;
      if (guarded) underBranch.add(operand);
      contribute(operand, chain(graph, node, which, adjoint, guarded));
    }
  }
  return gradient;
}
