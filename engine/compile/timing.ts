/** What the solver must know in advance to miss nothing: how switches move, and where sources have narrow features. */
import { attempt } from "../diagnostic.ts";
import { type Graph, NONE, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { postorder, substitute, variablesIn } from "../symbolic/traverse.ts";
import { CONTINUOUS, Kind, RESPONSE } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import { kindsBehind } from "./dependence.ts";
import type { Mechanics, Objective } from "./flat-model.ts";

/** What a place along a road can be made of. */
const PLACING = Kind.time | Kind.position | Kind.state | Kind.unknown;

export function describeSwitches(builder: ModelBuilder): void {
  const { graph } = builder;
  for (const definition of builder.declared.switches) {
    const { argument } = definition;
    if (kindsBehind(builder, argument, true) & RESPONSE) continue;
    const rate = attempt([], () => builder.derivative(argument));
    if (rate === undefined) continue;
    definition.rate = rate;
    if (!(graph.kinds(rate) & (RESPONSE | Kind.unknown | Kind.delayed)))
      definition.secondRate = builder.derivative(rate);
    const isTimed = (graph.kinds(argument) & CONTINUOUS) === Kind.time;
    if (isTimed && !(graph.kinds(rate) & CONTINUOUS)) {
      [definition.offset] = substitute(graph, [argument], Kind.time, () => ZERO);
    }
  }
}

export function markDrivingSwitches(
  { graph, declared }: ModelBuilder,
  mechanics: Mechanics,
  objective: Objective,
  compared: Node[],
): void {
  let roots = [
    ...mechanics.force,
    ...mechanics.mass.map(({ node }) => node),
    ...mechanics.rows.map(({ velocity }) => velocity),
    ...mechanics.constraints.flatMap(({ gap, restitution, mu, limit }) => [gap, restitution, mu, limit]),
    ...declared.states.map(({ rate }) => rate),
    ...declared.unknowns.map(({ residual }) => residual),
    ...declared.delays.map(({ input }) => input),
    ...declared.events.flatMap(({ trigger, assignments }) => [trigger, ...assignments.map(({ value }) => value)]),
    ...declared.requirements.map(({ holds }) => holds),
    ...objective.costs.map(({ term }) => term),
    ...objective.bounds.map(({ value }) => value),
    ...compared,
  ];
  while (roots.length > 0) {
    const found = variablesIn(graph, roots, Kind.mode).map((mode) => declared.switches[graph.detail(mode)]);
    roots = found.filter(({ drives }) => !drives).map(({ argument }) => argument);
    for (const definition of found) definition.drives = true;
  }
}

/**
 * Error control cannot see a pulse such as exp(−((t − 100) / 0.01)²) that lies between two stages. But the argument of
 * exp shows it coming, so a step may cover only part of that argument's way to zero. Likewise it covers only part of a
 * period of sin(ω t), and of a denominator's way to zero.
 */
export function findPaces(builder: ModelBuilder, roots: Node[]): Node[] {
  const { graph } = builder;
  const paces = new Set<Node>();
  const size = (node: Node): Node => graph.select(graph.apply(Op.less, node, ZERO), graph.negate(node), node);
  let conditions: Map<Node, Node> | undefined;
  for (const node of postorder(graph, roots, (candidate) => (graph.kinds(candidate) & PLACING) !== 0)) {
    const op = graph.op(node);
    const isWave = op === Op.sin || op === Op.cos;
    const isPulse = op === Op.exp || op === Op.tanh || op === Op.atan || op === Op.cosh;
    if (!isWave && !isPulse && op !== Op.divide) continue;
    const u = graph.operand(node, op === Op.divide ? 1 : 0);
    const moving = graph.kinds(u) & CONTINUOUS;
    const allowed = op === Op.exp ? PLACING : Kind.time;
    if (moving === 0 || kindsBehind(builder, u) & CONTINUOUS & ~allowed) continue;
    const rate = builder.derivative(u);
    if (graph.kinds(rate) & RESPONSE) continue;
    const half = graph.multiply(graph.constant(0.5), size(u));
    const approach = graph.select(graph.apply(Op.less, u, ZERO), rate, graph.negate(rate));
    const pace = isWave
      ? graph.divide(size(rate), graph.constant(2))
      : graph.divide(approach, isPulse ? graph.add(ONE, half) : half);
    conditions ??= usage(graph, roots, PLACING);
    paces.add(graph.select(conditions.get(node) as Node, pace, ZERO));
  }
  return [...paces];
}

/** For each node of the given kinds under `roots`, the condition that some branch that leads to it is taken. */
function usage(graph: Graph, roots: Node[], kinds: number): Map<Node, Node> {
  const isWanted = (node: Node): boolean => node !== NONE && (graph.kinds(node) & kinds) !== 0;
  const conditions = new Map(roots.filter(isWanted).map((root) => [root, ONE]));
  for (const node of postorder(graph, roots, isWanted).reverse()) {
    for (let which = 0; which < 3; which++) {
      const operand = graph.operand(node, which);
      if (!isWanted(operand)) continue;
      let used = conditions.get(node) as Node;
      if (graph.op(node) === Op.select && which > 0) {
        used = graph.select(graph.operand(node, 0), which === 1 ? used : ZERO, which === 1 ? ZERO : used);
      }
      const already = conditions.get(operand) ?? used;
      conditions.set(operand, already === used || used === ONE ? used : graph.select(already, ONE, used));
    }
  }
  return conditions;
}
