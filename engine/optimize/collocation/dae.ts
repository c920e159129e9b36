import type { Model } from "../../compile/flat-model.ts";
import { forceEquations, rateEquations } from "../../simulate/equations.ts";
import type { Node } from "../../symbolic/graph.ts";
import { substitute, variablesIn } from "../../symbolic/traverse.ts";
import { Kind } from "../../symbolic/variables.ts";

/** A model without contacts as ẏ = f(y, z) and 0 = g(y, z), cut down to what the costs and constraints depend on. */
export interface Dae {
  /** y: positions, velocities and states. */
  differential: { variable: Node; initial: Node; rate: Node }[];
  /** z: accelerations and the unknowns of loops. With these among the unknowns, the mass matrix is never inverted. */
  algebraic: { variable: Node; residual: Node }[];
  /** The mode variables that all this reads. */
  modes: Node[];
  runningCost: Node;
  finalCost: Node;
  /** The value of each of `model.bounds`. */
  bounded: Node[];
}

export function daeOf(model: Model): Dae {
  const { graph } = model;
  const controls = new Set(model.controls.map(({ variable }) => variable));
  // Without events, a discrete variable that is no control keeps its initial value.
  const whole = mapped(wholeDae(model), (nodes) =>
    substitute(graph, nodes, Kind.discrete | Kind.previous, (variable) => {
      const discrete = graph.variable(Kind.discrete, graph.detail(variable));
      return controls.has(discrete) ? discrete : model.discretes[graph.detail(variable)].initial;
    }),
  );
  return cutDown(model, whole, () => []).dae;
}

/** All of a model's equations but the laws of its contacts and frictions. */
export function wholeDae(model: Model): Dae {
  const { graph, coordinates, states, unknowns, rows } = model;
  const variables = (kind: Kind, list: unknown[]): Node[] => list.map((_, index) => graph.variable(kind, index));
  const rates = rateEquations(model);
  const initials = [
    ...coordinates.map(({ initialPosition }) => initialPosition),
    ...coordinates.map(({ initialVelocity }) => initialVelocity),
    ...states.map(({ initial }) => initial),
  ];
  const differential = [
    ...variables(Kind.position, coordinates),
    ...variables(Kind.velocity, coordinates),
    ...variables(Kind.state, states),
  ].map((variable, index) => ({ variable, initial: initials[index], rate: rates[index] }));
  const residuals = forceEquations(model, 0);
  residuals.splice(coordinates.length, rows.length);
  const algebraic = [...variables(Kind.acceleration, coordinates), ...variables(Kind.unknown, unknowns)].map(
    (variable, index) => ({ variable, residual: residuals[index] }),
  );
  const [runningCost, finalCost] = ["running", "final"].map((kind) =>
    graph.sum(model.costs.filter((cost) => cost.kind === kind).map(({ term }) => term)),
  );
  const bounded = model.bounds.map(({ value }) => value);
  return { differential, algebraic, modes: [], runningCost, finalCost, bounded };
}

/** The same equations, with all their nodes rewritten at once. */
export function mapped(dae: Dae, rewrite: (nodes: Node[]) => Node[]): Dae {
  const nodes = rewrite(nodesOf(dae));
  let at = 0;
  return {
    differential: dae.differential.map(({ variable }) => ({ variable, initial: nodes[at++], rate: nodes[at++] })),
    algebraic: dae.algebraic.map(({ variable }) => ({ variable, residual: nodes[at++] })),
    modes: dae.modes,
    runningCost: nodes[at],
    finalCost: nodes[at + 1],
    bounded: nodes.slice(at + 2),
  };
}

/** What the costs and constraints depend on. `sourcesOf` gives what a variable without an equation follows from. */
export function cutDown(
  { graph }: Model,
  whole: Dae,
  sourcesOf: (variable: Node) => Node[],
): { dae: Dae; needed: Set<Node> } {
  const { differential, algebraic, runningCost, finalCost, bounded } = whole;
  const equationOf = new Map([
    ...differential.map(({ variable, rate }) => [variable, rate] as const),
    ...algebraic.map(({ variable, residual }) => [variable, residual] as const),
  ]);
  const needed = new Set<Node>();
  for (let roots = [runningCost, finalCost, ...bounded]; roots.length > 0; ) {
    const found = variablesIn(graph, roots, ~Kind.parameter).filter((variable) => !needed.has(variable));
    for (const variable of found) needed.add(variable);
    roots = found.flatMap((variable) => equationOf.get(variable) ?? sourcesOf(variable));
  }
  const dae = {
    ...whole,
    differential: differential.filter(({ variable }) => needed.has(variable)),
    algebraic: algebraic.filter(({ variable }) => needed.has(variable)),
    modes: [...needed].filter((variable) => graph.kinds(variable) === Kind.mode),
  };
  return { dae, needed };
}

export function nodesOf({ differential, algebraic, runningCost, finalCost, bounded }: Dae): Node[] {
  return [
    ...differential.flatMap(({ initial, rate }) => [initial, rate]),
    ...algebraic.map(({ residual }) => residual),
    runningCost,
    finalCost,
    ...bounded,
  ];
}

/** The input variable of each design parameter. Where the parameter is an expression, this overrides it. */
export function designVariables({ graph, designs, parameterNames }: Model): Node[] {
  return designs.map(({ name }) => graph.variable(Kind.parameter, parameterNames.indexOf(name)));
}
