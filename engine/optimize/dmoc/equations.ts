/** What DMOC needs of a model, cut down to what the motion, the costs and the constraints depend on. */
import { titleOf } from "../../compile/collisions.ts";
import { type Model, type Origin, STATUS } from "../../compile/flat-model.ts";
import { fail } from "../../diagnostic.ts";
import { forceEquations } from "../../simulate/equations.ts";
import { Workspace } from "../../simulate/workspace.ts";
import { type Node, ZERO } from "../../symbolic/graph.ts";
import { Op } from "../../symbolic/operations.ts";
import { substitute, variablesIn } from "../../symbolic/traverse.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Problem } from "../problem.ts";
import { type Kink, kinksIn } from "./kinks.ts";

export interface Contact extends Origin {
  /** As `collisions` names it. */
  title: string;
  hasFriction: boolean;
  gap: Node;
  /** γ */
  rate: Node;
  /** Its column of W. */
  acting: Node[];
  restitution: Node;
  /** The variables for its lasting force, and for whether it is closed. */
  force: Node;
  closed: Node;
}

export interface Equations {
  /** y: positions, velocities, then the states that matter. */
  variables: Node[];
  initial: Node[];
  stateRates: Node[];
  /** z: the contact points, loops and accelerations that something reads. */
  algebraic: { variable: Node; residual: Node }[];
  momentum: Node[];
  /** With the forces of closed contacts. */
  momentumRate: Node[];
  contacts: Contact[];
  runningCost: Node;
  finalCost: Node;
  /** The value of each of `model.bounds`. */
  bounded: Node[];
  /** In the forces, the rates of states and the costs. */
  kinks: Kink[];
}

const REMEDY = 'Use the method "gradient" or "time-freezing".';

/** It throws diagnostics for a model that is not a mechanism, or that has no Lagrangian. */
export function equationsOf({ model, settings, parameters }: Problem): Equations {
  refuseUnsuited(model, settings.block);
  const { statics } = new Workspace(model, { parameters });
  const { graph, coordinates, states, unknowns, rows } = model;
  const settle = settler(model);
  const each = (kind: Kind, list: readonly unknown[]): Node[] => list.map((_, index) => graph.variable(kind, index));
  const contacts = model.constraints.map(
    (constraint, index): Contact => ({
      block: constraint.block,
      name: constraint.name,
      title: titleOf(constraint),
      hasFriction: !graph.isStatic(constraint.mu) || statics.value(constraint.mu) > 0,
      gap: settle(constraint.gap),
      rate: settle(rows[constraint.normal].velocity),
      acting: coordinates.map((_, at) => settle(rows[constraint.normal].acting.get(at) ?? ZERO)),
      restitution: settle(constraint.restitution),
      force: graph.variable(Kind.multiplier, constraint.normal),
      closed: graph.variable(Kind.status, index * STATUS.count + STATUS.closed),
    }),
  );
  const momentum = model.momentum.map(settle);
  const momentumRate = model.momentumRate.map((rate, at) =>
    graph.sum([settle(rate), ...contacts.map(({ force, acting }) => graph.multiply(force, acting[at]))]),
  );
  const [runningCost, finalCost] = ["running", "final"].map((kind) =>
    settle(graph.sum(model.costs.filter((cost) => cost.kind === kind).map(({ term }) => term))),
  );
  const bounded = model.bounds.map(({ value }) => settle(value));

  const balance = forceEquations(model, 0).slice(0, coordinates.length);
  const definitions = new Map([
    ...each(Kind.state, states).map((variable, at) => [variable, states[at].rate] as const),
    ...each(Kind.acceleration, coordinates).map((variable, at) => [variable, balance[at]] as const),
    ...each(Kind.unknown, unknowns).map((variable, at) => [variable, unknowns[at].residual] as const),
  ]);
  const definitionOf = (variable: Node): Node => settle(definitions.get(variable) ?? ZERO);
  const needed = new Set<Node>();
  const ofContacts = contacts.flatMap(({ gap, rate, acting, restitution }) => [gap, rate, restitution, ...acting]);
  let roots = [...momentum, ...momentumRate, ...ofContacts, runningCost, finalCost, ...bounded];
  while (roots.length > 0) {
    const found = variablesIn(graph, roots, ~Kind.parameter).filter((variable) => !needed.has(variable));
    for (const variable of found) needed.add(variable);
    roots = found.map(definitionOf);
  }
  refuseMemory(model, needed);
  const kept = (kinds: number): Node[] =>
    [...definitions.keys()].filter((variable) => needed.has(variable) && graph.kinds(variable) & kinds);
  const stateRates = kept(Kind.state).map(definitionOf);
  return {
    variables: [...each(Kind.position, coordinates), ...each(Kind.velocity, coordinates), ...kept(Kind.state)],
    initial: [
      ...coordinates.map(({ initialPosition }) => initialPosition),
      ...coordinates.map(({ initialVelocity }) => initialVelocity),
      ...kept(Kind.state).map((variable) => states[graph.detail(variable)].initial),
    ],
    stateRates,
    algebraic: kept(Kind.acceleration | Kind.unknown).map((variable) => ({
      variable,
      residual: definitionOf(variable),
    })),
    momentum,
    momentumRate,
    contacts,
    runningCost,
    finalCost,
    bounded,
    kinks: kinksIn(graph, [...momentumRate, ...stateRates, runningCost, finalCost]),
  };
}

/** Writes out what the simulator keeps in variables: a switch follows its argument, and nothing rubs. */
function settler({ graph, switches, discretes, controls, constraints, events }: Model): (node: Node) => Node {
  const chosen = new Set([...controls, ...events.flatMap(({ assignments }) => assignments)].map((to) => to.variable));
  const tangents = new Set(constraints.flatMap((constraint) => constraint.tangents));
  const cells: Node[] = [];
  const replacement = (variable: Node): Node => {
    const [kind, index] = [graph.kinds(variable), graph.detail(variable)];
    if (kind === Kind.mode) return cells[index] ?? cellOf(index);
    if (kind === Kind.multiplier) return tangents.has(index) ? ZERO : variable;
    if (kind === Kind.status) return index % STATUS.count === STATUS.closed ? variable : ZERO;
    const discrete = graph.variable(Kind.discrete, index);
    return chosen.has(discrete) ? discrete : discretes[index].initial;
  };
  const settle = (node: Node): Node =>
    substitute(
      graph,
      [node],
      Kind.mode | Kind.multiplier | Kind.status | Kind.discrete | Kind.previous,
      replacement,
    )[0];
  const cellOf = (index: number): Node => {
    const { thresholds } = switches[index];
    const argument = settle(switches[index].argument);
    if (thresholds === "zero") return graph.apply(Op.less, ZERO, argument);
    return thresholds === "integers"
      ? graph.apply(Op.floor, argument)
      : graph.read(Op.rank, thresholds.table, argument);
  };
  // A switch reads only earlier ones, so in this order nothing recurses.
  for (const index of switches.keys()) cells.push(cellOf(index));
  return settle;
}

function refuseUnsuited({ coordinates, states, constraints }: Model, block: string): void {
  if (coordinates.length === 0) {
    const state = states.find((found) => found.block !== undefined && found.name !== "J");
    const instead = state ? `: "${state.block}" has states, but no coordinate with kinetic energy` : "";
    fail(
      `The method "dmoc" needs a mechanism, and this model is not one${instead}. Build it from masses or bodies, give it a "coordinate" and "kinetic", or use the method "auto".`,
      { block },
    );
  }
  const other = constraints.find(({ kind }) => kind !== "contact");
  if (other) {
    fail(`The method "dmoc" has no Lagrangian for the ${other.kind} "${titleOf(other)}". ${REMEDY}`, {
      block: other.block,
    });
  }
}

/** A quiet event only changes the chart of a coordinate, and the simulator will show whether the plan gets that far. */
function refuseMemory({ graph, events, delays }: Model, needed: ReadonlySet<Node>): void {
  const isMotion = (variable: Node): boolean => (graph.kinds(variable) & (Kind.position | Kind.velocity)) !== 0;
  const event = events.find(({ assignments, quiet }) =>
    assignments.some(({ variable }) => (isMotion(variable) ? !quiet : needed.has(variable))),
  );
  const delay = delays.find((_, index) => needed.has(graph.variable(Kind.delayed, index)));
  const culprit = event ?? delay;
  if (!culprit) return;
  const what = event ? "events or samples" : "a delay";
  fail(
    `The method "dmoc" needs a mechanism whose only events are collisions, but "${culprit.block}" has ${what}. ${REMEDY}`,
    {
      block: culprit.block,
    },
  );
}
