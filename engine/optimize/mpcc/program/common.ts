/** What the MPCC and the polish state in the same way. */
import { type Node, ZERO } from "../../../symbolic/graph.ts";
import { variablesIn } from "../../../symbolic/traverse.ts";
import { Kind } from "../../../symbolic/variables.ts";
import type { Hybrid } from "../model/hybrid.ts";
import type { Survey } from "../model/survey.ts";
import { Piece, type Row } from "./piece.ts";

/** One side of a constraint block, as a row that is at least zero, or a final equality. */
export interface LimitRow extends Row {
  /** Its index among the problem's limits. */
  limit: number;
}

/** What the pieces of a program are made from. Each lot of pieces takes a new one: see `Graph.asCompiled`. */
export interface Context {
  hybrid: Hybrid;
  survey: Survey;
  common: Common;
}

export class Common {
  readonly horizon: Node;
  /** Where a stretch of the horizon begins and ends, as shares of it. */
  readonly start: Node;
  readonly end: Node;
  /** Data: where in that stretch a point lies, and the share of it that the point's element takes. */
  readonly along: Node;
  readonly part: Node;
  /** The cost weight · amount · unit. */
  readonly penalty: Piece;
  readonly amount: Node;
  readonly unit: Node;
  readonly weight: Node;
  /** Path constraints on controls and parameters alone, which hold in a whole cell if they hold once. */
  readonly steadyLimits: LimitRow[];
  readonly pathLimits: LimitRow[];
  readonly finalLimits: LimitRow[];
  /** The start is where each differential variable has its initial value. */
  readonly initialRows: Row[];
  /** The unknowns that the state alone decides, such as the point at which a wheel touches, with their equations. */
  readonly located: { variable: Node; residual: Node }[];

  constructor(hybrid: Hybrid, survey: Survey) {
    const { graph, problem, dae } = hybrid;
    [this.horizon, this.amount, this.unit, this.weight] = [0, 1, 2, 3].map(() => hybrid.fresh());
    [this.start, this.end, this.along, this.part] = [0, 1, 2, 3].map(() => hybrid.fresh());
    const price = graph.multiply(this.weight, graph.multiply(this.amount, this.unit));
    this.penalty = new Piece(hybrid, [], price, [this.weight]);
    const rows = problem.limits.flatMap(({ min, max }, limit): LimitRow[] => {
      const over = (bound: number): Node => graph.subtract(dae.bounded[limit], graph.constant(bound));
      const shared = { limit, size: survey.limits[limit], isElastic: true };
      if (min === max && problem.limits[limit].at === "final") return [{ ...shared, node: over(min) }];
      const sides = [min > -Infinity ? over(min) : ZERO, max < Infinity ? graph.negate(over(max)) : ZERO];
      return sides.filter((node) => node !== ZERO).map((node) => ({ ...shared, node, atLeast: 0 }));
    });
    const isSteady = ({ node }: Row): boolean => !(graph.kinds(node) & ~(Kind.discrete | Kind.parameter));
    const path = rows.filter(({ limit }) => problem.limits[limit].at === "path");
    this.steadyLimits = path.filter(isSteady);
    this.pathLimits = path.filter((row) => !isSteady(row));
    this.finalLimits = rows.filter((row) => !path.includes(row));
    this.initialRows = dae.differential.map(({ variable, initial }, index) => ({
      node: graph.subtract(variable, initial),
      size: survey.variables[index],
    }));
    this.located = dae.algebraic.filter(
      ({ variable, residual }) =>
        graph.kinds(variable) === Kind.unknown &&
        !problem.model.unknowns[graph.detail(variable)].needsResponse &&
        variablesIn(graph, [residual], Kind.acceleration | Kind.multiplier).length === 0,
    );
  }
}
