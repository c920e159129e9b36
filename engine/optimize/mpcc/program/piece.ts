import { Stage } from "../../../nlp/stage.ts";
import { type Node, ZERO } from "../../../symbolic/graph.ts";
import { variablesIn } from "../../../symbolic/traverse.ts";
import { Kind } from "../../../symbolic/variables.ts";
import { designVariables } from "../../collocation/dae.ts";
import type { Hybrid } from "../model/hybrid.ts";

/** A constraint: its node is zero, or with `atLeast` not below that. */
export interface Row {
  node: Node;
  atLeast?: number;
  /** What to scale it by. Left out, that is its largest term at the guess. */
  size?: number;
  /** It may be missed at a high price, so that a program without a solution tells how far it is from one. */
  isElastic?: boolean;
}

/** A cost and rows with generated derivatives, which finds by itself the variables that it needs. */
export class Piece {
  readonly rows: readonly Row[];
  readonly unknowns: Node[];
  readonly data: Node[];
  readonly stage: Stage;

  /** The modes of the hybrid's grid are data too. Every other variable is an unknown. */
  constructor({ graph, statics, problem, dae }: Hybrid, rows: readonly Row[], cost = ZERO, data: Node[] = []) {
    const nodes = rows.map(({ node }) => node);
    const designs = designVariables(problem.model);
    const used = variablesIn(graph, [cost, ...nodes], ~0).filter(
      (variable) => graph.kinds(variable) !== Kind.parameter || designs.includes(variable),
    );
    this.rows = rows;
    this.data = used.filter((variable) => data.includes(variable) || dae.modes.includes(variable));
    this.unknowns = used.filter((variable) => !this.data.includes(variable));
    this.stage = new Stage(graph, statics, { unknowns: this.unknowns, data: this.data, cost, rows: nodes });
  }
}
