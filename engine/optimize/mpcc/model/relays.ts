/** Finds hysteresis among a model's events: two rules that set the same values back and forth, each on one threshold. */
import type { EventRule, Model } from "../../../compile/flat-model.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import type { Statics } from "../../../symbolic/statics.ts";
import { substitute, variablesIn } from "../../../symbolic/traverse.ts";
import { Kind } from "../../../symbolic/variables.ts";

export interface Hysteresis {
  block?: string;
  /** The values of each discrete variable in the states 0 and 1. */
  levels: Map<Node, Node[]>;
  /** By state: it is left when this rises to zero. */
  exits: Node[];
  /** The state in a simulation. */
  observed: Node;
}

/** The rules that assign each variable. */
export function rulesByVariable({ events }: Model): Map<Node, EventRule[]> {
  const rules = new Map<Node, EventRule[]>();
  for (const rule of events) {
    for (const { variable } of rule.assignments) rules.set(variable, [...(rules.get(variable) ?? []), rule]);
  }
  return rules;
}

/** Of the variables that the two `rules` alone assign, or undefined if these are no hysteresis. */
export function hysteresisOf(
  model: Model,
  statics: Statics,
  rules: EventRule[],
  assigners: Map<Node, EventRule[]>,
): Hysteresis | undefined {
  const { graph } = model;
  if (rules.length !== 2 || rules.some(({ kind }) => kind !== "when" && kind !== "whenever")) return undefined;
  const levels = new Map<Node, Node[]>();
  for (const { variable } of rules[0].assignments) {
    const values = rules.flatMap(
      ({ assignments }) => assignments.find((one) => one.variable === variable)?.value ?? [],
    );
    const isOwn = graph.kinds(variable) === Kind.discrete && assigners.get(variable)?.length === 2;
    if (isOwn && values.length === 2 && values.every((value) => graph.isStatic(value))) levels.set(variable, values);
  }
  const number = (node: Node): number => statics.value(node);
  const startsIn = (state: number): boolean =>
    [...levels].every(([at, values]) => number(model.discretes[graph.detail(at)].initial) === number(values[state]));
  const telling = [...levels].find(([, [low, high]]) => number(low) !== number(high));
  if (!telling || !(startsIn(0) || startsIn(1))) return undefined;
  const exits = [0, 1].flatMap((state) => {
    const [trigger] = substitute(graph, [rules[1 - state].trigger], Kind.discrete, (variable) => {
      return levels.get(variable)?.[state] ?? variable;
    });
    return risingArgument(model, statics, trigger) ?? [];
  });
  const observed = graph.apply(Op.equal, telling[0], telling[1][1]);
  return exits.length === 2 ? { block: rules[0].block, levels, exits, observed } : undefined;
}

/** For a condition that is one comparison: what is positive while it holds. */
function risingArgument({ graph, switches }: Model, statics: Statics, trigger: Node): Node | undefined {
  const [mode, other] = variablesIn(graph, [trigger], ~Kind.parameter);
  if (mode === undefined || other !== undefined || graph.kinds(mode) !== Kind.mode) return undefined;
  const { argument, thresholds } = switches[graph.detail(mode)];
  const [below, above] = [ZERO, ONE].map(
    (side) => statics.value(substitute(graph, [trigger], Kind.mode, () => side)[0]) !== 0,
  );
  if (thresholds !== "zero" || below === above) return undefined;
  return above ? argument : graph.negate(argument);
}
