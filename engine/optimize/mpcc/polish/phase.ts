/** The smooth equations that hold while every site stays in one state, and the conditions for staying. */
import { directionalDerivative } from "../../../symbolic/derivatives.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { replaced, substitute } from "../../../symbolic/traverse.ts";
import { CONTINUOUS, Kind } from "../../../symbolic/variables.ts";
import { mixed } from "../model/mixing.ts";
import { isSelector, type Mode } from "../model/sites.ts";
import type { Context } from "../program/common.ts";
import { Piece, type Row } from "../program/piece.ts";
import { type Change, isIdle } from "./order.ts";

/** A way out of a mode, taken when `distance` falls to zero. That is of size about 1. */
export interface Exit extends Change {
  distance: Node;
  /** Taking it by a hair's breadth would change the whole motion, so a plan keeps a margin. */
  isSharp: boolean;
}

/** Writes a hybrid's nodes for one mode, at a point of a stretch of the horizon. */
export class InMode {
  /** The sites' variables that stay unknowns: the forces that hold, and the shares of sliding switches. */
  readonly held: number[] = [];
  private readonly context: Context;
  private readonly values = new Map<Node, Node>();

  /** `acts` says which contacts have a force or an impulse. */
  constructor(context: Context, mode: Mode, acts: Mode = mode) {
    const { graph, sites } = context.hybrid;
    this.context = context;
    for (const [index, site] of sites.entries()) {
      const state = site.kind === "contact" ? acts[index] : mode[index];
      if (isIdle(site, acts) || (site.kind === "contact" && state === 0)) this.values.set(site.variable, ZERO);
      else if (site.kind === "contact" || (site.kind !== "relay" && state === 0)) this.held.push(index);
      else if (site.kind === "friction")
        this.values.set(site.variable, graph.multiply(graph.constant(-state), site.bound));
      else this.values.set(site.variable, state > 0 ? ONE : ZERO);
    }
  }

  /** Every selector has its value, but for those that slide. */
  settled(nodes: Node[]): Node[] {
    const { graph, sites } = this.context.hybrid;
    const sliding = this.held.map((index) => sites[index]).filter(isSelector);
    // Twice, since a friction's bound may use other sites.
    const valued = replaced(graph, replaced(graph, nodes, this.values), this.values);
    return mixed(
      graph,
      valued,
      sliding.map(({ variable }) => variable),
    );
  }

  piece(rows: Row[], cost = ZERO): Piece {
    const { hybrid, common } = this.context;
    const { graph } = hybrid;
    const share = graph.add(common.start, graph.multiply(common.along, graph.subtract(common.end, common.start)));
    const nodes = this.settled([cost, ...rows.map(({ node }) => node)]);
    const [timedCost, ...timed] = substitute(graph, nodes, Kind.time, () => graph.multiply(common.horizon, share));
    const data = [common.along, common.part, common.weight];
    return new Piece(
      hybrid,
      rows.map((row, index) => ({ ...row, node: timed[index] })),
      timedCost,
      data,
    );
  }
}

export class Phase {
  /** The variables that are unknowns at each stage. */
  readonly unknowns: Node[];
  /** Its first rows are the negated changes of the differential variables over an element. */
  readonly stage: Piece;
  /** What has to hold at once where a control or the mode has jumped, and does not follow from the stages. */
  readonly opening: Piece;
  readonly exits: Omit<Exit, "distance">[];
  /** The distance to each exit. */
  readonly distances: Piece;
  /** By exit: that its distance is zero. */
  readonly arrivals: Piece[];
  readonly initial: Piece;
  readonly steady: Piece;
  readonly final: Piece;
  /** `Hybrid.variables` */
  readonly readout: Piece;

  constructor(context: Context, mode: Mode) {
    const { hybrid, survey, common } = context;
    const { graph, dae, sites } = hybrid;
    const within = new InMode(context, mode);
    const step = graph.multiply(graph.multiply(common.horizon, common.part), graph.subtract(common.end, common.start));
    const rates = within.settled(dae.differential.map(({ rate }) => rate));
    const rateOf = new Map(dae.differential.map(({ variable }, index) => [variable, rates[index]]));
    const derivative = directionalDerivative(graph, CONTINUOUS, (variable) =>
      graph.kinds(variable) === Kind.time ? ONE : (rateOf.get(variable) ?? ZERO),
    );
    const held = within.held.map((index) => sites[index]);
    const laws = held.map((site) =>
      "acceleration" in site ? site.acceleration : derivative(within.settled([site.guard])[0]),
    );
    this.unknowns = [...dae.differential, ...dae.algebraic, ...held].map(({ variable }) => variable);
    const algebraic = [...dae.algebraic.map(({ residual }) => residual), ...laws].map((node) => ({ node }));
    this.stage = within.piece(
      [
        ...rates.map((rate, index) => ({
          node: graph.negate(graph.multiply(step, rate)),
          size: survey.variables[index],
        })),
        ...algebraic,
        ...common.pathLimits,
      ],
      graph.multiply(graph.multiply(common.weight, step), dae.runningCost),
    );
    this.opening = within.piece([...algebraic, ...common.pathLimits]);
    const exits = [...sites.keys()].flatMap((site) => exitsOf(context, mode, site));
    const elastic = exits.map(({ distance }) => ({ node: distance, size: 1, isElastic: true }));
    this.exits = exits;
    this.distances = within.piece(elastic.map((row) => ({ ...row, atLeast: 0 })));
    this.arrivals = elastic.map((row) => within.piece([row]));
    this.initial = within.piece([...common.initialRows, ...common.located.map(({ residual }) => ({ node: residual }))]);
    this.steady = within.piece(common.steadyLimits);
    this.final = within.piece(common.finalLimits, dae.finalCost);
    this.readout = within.piece(hybrid.variables.map((node) => ({ node })));
  }
}

function exitsOf({ hybrid, survey }: Context, mode: Mode, index: number): Exit[] {
  const { graph, sites, variables } = hybrid;
  const site = sites[index];
  const state = mode[index];
  const [guardSize, forceSize] = [survey.guards[index], survey.variables[variables.indexOf(site.variable)]];
  const exit = (to: number, node: Node, size: number, isSharp = false): Exit => ({
    site: index,
    to,
    distance: graph.divide(node, graph.constant(size)),
    isSharp,
  });
  if (isIdle(site, mode)) return [];
  if (site.kind === "relay") return [exit(1 - state, site.exits[state], -guardSize, true)];
  if (site.kind === "contact")
    return [state === 0 ? exit(1, site.guard, guardSize) : exit(0, site.variable, forceSize)];
  if (state !== 0) return [exit(-state, site.guard, state * guardSize, site.kind === "switch" && site.jumps)];
  if (site.kind === "switch") return [exit(-1, site.variable, 1), exit(1, graph.subtract(ONE, site.variable), 1)];
  return [
    exit(-1, graph.subtract(site.bound, site.variable), forceSize),
    exit(1, graph.add(site.bound, site.variable), forceSize),
  ];
}
