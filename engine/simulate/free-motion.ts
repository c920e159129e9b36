/** ẏ while no contact or friction acts, as one kernel that has M⁻¹ written into it. */
import type { Model } from "../compile/flat-model.ts";
import { LIMITS } from "../limits.ts";
import { SINGULAR } from "../linalg/block-diagonal.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import { type Graph, type Node, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { substitute } from "../symbolic/traverse.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import type { Dynamics } from "./dynamics.ts";
import type { Workspace } from "./workspace.ts";

/** Elimination writes about n³ operations for a mechanism of n coordinates. Beyond this, loops serve better. */
const MOST_COUPLED = 12;

const known = new WeakMap<Model, Node[] | undefined>();

export class FreeMotion {
  private readonly dynamics: Dynamics;
  private readonly workspace: Workspace;
  private readonly kernel: Kernel;
  private readonly needsPreparing: boolean;

  private constructor(dynamics: Dynamics, rates: Node[]) {
    const { delays, unknowns } = dynamics.workspace.model;
    this.dynamics = dynamics;
    this.workspace = dynamics.workspace;
    this.kernel = this.workspace.kernel(rates);
    this.needsPreparing = delays.length + unknowns.length > 0;
  }

  /** Undefined for a model whose rates cannot be written so. */
  static of(dynamics: Dynamics): FreeMotion | undefined {
    const { model } = dynamics.workspace;
    if (!known.has(model)) known.set(model, freeRates(model, dynamics.mechanism.mass.blockOf));
    const rates = known.get(model);
    return rates && new FreeMotion(dynamics, rates);
  }

  /** Leaves the workspace unsolved. False if a rate is not finite: `Flow` then finds a way round, or the reason. */
  rates(t: number, y: Float64Array, out: Float64Array): boolean {
    const { workspace } = this;
    workspace.load(t, y);
    if (this.needsPreparing) this.dynamics.prepare();
    workspace.statistics.evaluations++;
    const rates = this.kernel.run();
    let sum = 0;
    for (let index = 0; index < rates.length; index++) {
      out[index] = rates[index];
      sum += rates[index];
    }
    return sum - sum === 0;
  }
}

function freeRates(model: Model, blockOf: readonly Int32Array[]): Node[] | undefined {
  const { graph, coordinates, states, unknowns } = model;
  const isTooLarge = blockOf.some(({ length }) => length > MOST_COUPLED) || graph.size > LIMITS.graphNodes / 16;
  if (isTooLarge || unknowns.some(({ needsResponse }) => needsResponse)) return undefined;
  const mass = coordinates.map(() => new Map<number, Node>());
  for (const { row, column, node } of model.mass) mass[row].set(column, node);
  const accelerations: Node[] = [];
  for (const members of new Set(blockOf)) {
    const rows = [...members].map((row) => [
      ...Array.from(members, (column) => mass[row].get(column) ?? ZERO),
      model.force[row],
    ]);
    for (const [place, node] of eliminate(graph, rows).entries()) accelerations[members[place]] = node;
  }
  const stateRates = substitute(
    graph,
    states.map(({ rate }) => rate),
    RESPONSE,
    (variable) => (graph.kinds(variable) === Kind.acceleration ? accelerations[graph.detail(variable)] : ZERO),
  );
  return [...coordinates.map((_, index) => graph.variable(Kind.velocity, index)), ...accelerations, ...stateRates];
}

/** Solves the rows [M | h]. The result is NaN where `BlockDiagonal` would refuse a pivot. */
function eliminate(graph: Graph, rows: Node[][]): Node[] {
  const n = rows.length;
  const least = rows.map((row, step) => (step === 0 ? ZERO : graph.multiply(graph.constant(SINGULAR), row[step])));
  const ifAbove = (bound: Node, pivot: Node): Node =>
    graph.select(graph.apply(Op.less, bound, pivot), pivot, graph.constant(NaN));
  for (const [step, above] of rows.entries()) {
    above[step] = ifAbove(least[step], above[step]);
    if (step > 0) above[step] = ifAbove(graph.negate(least[step]), above[step]);
    for (const row of rows.slice(step + 1)) {
      const factor = graph.divide(row[step], above[step]);
      for (let column = step + 1; column <= n; column++)
        row[column] = graph.subtract(row[column], graph.multiply(factor, above[column]));
    }
  }
  const solution: Node[] = [];
  for (let step = n - 1; step >= 0; step--) {
    let rest = rows[step][n];
    for (let column = n - 1; column > step; column--)
      rest = graph.subtract(rest, graph.multiply(rows[step][column], solution[column]));
    solution[step] = graph.divide(rest, rows[step][step]);
  }
  return solution;
}
