import type { Model } from "../../compile/flat-model.ts";
import type { Node } from "../../symbolic/graph.ts";
import { Op } from "../../symbolic/operations.ts";
import { postorder, variablesIn } from "../../symbolic/traverse.ts";
import { CONTINUOUS, Kind } from "../../symbolic/variables.ts";
import { daeOf, designVariables, nodesOf } from "./dae.ts";

export interface Obstacle {
  block?: string;
  /** A clause that names the block, without a full stop. */
  reason: string;
}

const STEPPED: readonly Op[] = [Op.less, Op.lessOrEqual, Op.equal, Op.floor, Op.rank, Op.noise];

/** What keeps collocation from a model, if anything. */
export function whyNotSmooth(model: Model): Obstacle | undefined {
  const { graph, constraints, events, delays } = model;
  if (constraints.length > 0) {
    const [{ block, kind }] = constraints;
    return obstacle(block, kind === "friction" ? "has dry friction" : `has a ${kind}`);
  }
  if (events.length > 0) return obstacle(events[0].block, "has events or samples");
  if (delays.length > 0) return obstacle(delays[0].block, "has a delay");

  const dae = daeOf(model);
  const modes = new Set(dae.modes);
  for (const mode of modes) {
    const { block, argument, thresholds } = model.switches[graph.detail(mode)];
    const knots = typeof thresholds === "object" ? graph.tables[thresholds.table].entries : [];
    if (graph.kinds(argument) & CONTINUOUS & ~Kind.time) return obstacle(block, "switches with the motion");
    if (hasFreeHorizon(model)) return obstacle(block, "switches at a set time, while the horizon is free");
    const chooser = chooserIn(model, [argument, ...knots]);
    if (chooser) return obstacle(block, `switches at a time that depends on "${chooser}"`);
    for (const inner of variablesIn(graph, [argument], Kind.mode)) modes.add(inner);
  }

  const nodes = postorder(graph, nodesOf(dae), () => true);
  const operandsOf = (node: Node): Node[] => [0, 1].map((which) => graph.operand(node, which)).filter((at) => at >= 0);
  // x == x only asks whether a parameter has been given a number.
  const steps = nodes
    .filter((node) => STEPPED.includes(graph.op(node)))
    .map(operandsOf)
    .filter(([a, b]) => a !== b);
  const stepped = chooserIn(model, steps.flat());
  if (stepped) return obstacle(stepped, "goes through a kink or a jump, such as abs, min, max or a table");
  return tunedTable(model, nodes);
}

/** The block of a control or design parameter under `roots`. */
export function chooserIn(model: Model, roots: Node[]): string | undefined {
  const { graph } = model;
  const designs = designVariables(model);
  const choosers = new Map([
    ...model.controls.map(({ variable, block }) => [variable, block] as const),
    ...model.designs.map(({ block }, index) => [designs[index], block] as const),
  ]);
  const seen = new Set<number>();
  for (let open = roots; open.length > 0; ) {
    const nodes = postorder(graph, open, () => true);
    const chosen = nodes.find((node) => choosers.has(node));
    if (chosen !== undefined) return choosers.get(chosen);
    open = tablesIn(model, nodes, seen);
    // A discrete variable stands for its initial value.
    for (const node of nodes) {
      if (graph.op(node) === Op.variable && graph.kinds(node) === Kind.discrete)
        open.push(model.discretes[graph.detail(node)].initial);
    }
  }
  return undefined;
}

/** A program's tables are fixed, so no entry of those that `nodes` read may be tuned. */
export function tunedTable(model: Model, nodes: Node[]): Obstacle | undefined {
  const tabled = chooserIn(model, tablesIn(model, nodes, new Set()));
  return tabled === undefined ? undefined : obstacle(tabled, "tunes the entries of a table");
}

export function hasFreeHorizon({ optimizers }: Model): boolean {
  return optimizers.some(({ horizon }) => horizon.length > 0 && horizon[0] !== horizon[1]);
}

export function obstacle(block: string | undefined, predicate: string): Obstacle {
  return { block, reason: `${block === undefined ? "the model" : `"${block}"`} ${predicate}` };
}

/** The entries of the tables that these nodes read, apart from those already seen. */
function tablesIn({ graph }: Model, nodes: Node[], seen: Set<number>): Node[] {
  return nodes.flatMap((node) => {
    if ((graph.op(node) !== Op.entry && graph.op(node) !== Op.rank) || seen.has(graph.detail(node))) return [];
    seen.add(graph.detail(node));
    return graph.tables[graph.detail(node)].entries;
  });
}
