import { generateKernel, type Kernel } from "../symbolic/codegen.ts";
import { jacobian, pullBack } from "../symbolic/derivatives.ts";
import type { Graph, Node } from "../symbolic/graph.ts";
import type { Statics } from "../symbolic/statics.ts";
import { substitute } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";

export interface StageEquations {
  /** Variables of the graph, of any kind. A parameter among them stops being static, except inside tables. */
  unknowns: readonly Node[];
  /** Variables that are plain numbers wherever the stage is placed. */
  data: readonly Node[];
  cost: Node;
  rows: readonly Node[];
}

const EVERY_KIND = ~0;

/** A piece of a program that occurs many times, with code for its exact derivatives that is generated once. */
export class Stage {
  readonly unknownCount: number;
  readonly dataCount: number;
  readonly rowCount: number;
  /** The unknowns, the data, and for the Hessian the weights of the cost and of each row. */
  readonly inputs: Float64Array;
  /** The cost, then the rows. */
  readonly values: Kernel;
  /** The derivatives of the cost by `gradientColumns`, then the `jacobianEntries`. */
  readonly derivatives: Kernel;
  readonly hessian: Kernel;
  readonly gradientColumns: number[];
  readonly jacobianEntries: { row: number; column: number }[];
  readonly hessianEntries: { row: number; column: number }[];

  constructor(graph: Graph, statics: Statics, { unknowns, data, cost, rows }: StageEquations) {
    // As states, unknowns are differentiated by one kind, and lose the marks at which reverse mode would stop.
    const local = (slot: number): Node => graph.variable(slot < unknowns.length ? Kind.state : Kind.discrete, slot);
    const renamed = new Map([...unknowns, ...data].map((variable, slot) => [variable, local(slot)]));
    const outputs = substitute(graph, [cost, ...rows], EVERY_KIND, (variable) => {
      if (!renamed.has(variable) && !graph.isStatic(variable))
        throw new Error("A stage uses a variable that it lacks.");
      return renamed.get(variable) ?? variable;
    });
    const slotOf = (variable: Node): number => graph.detail(variable);
    const entriesOf = (roots: Node[], rowOf: number[]): { row: number; column: number; node: Node }[] =>
      jacobian(graph, roots, Kind.state).flatMap((gradient, index) =>
        [...gradient].map(([variable, node]) => ({ row: rowOf[index], column: slotOf(variable), node })),
      );
    const first = entriesOf(
      outputs,
      outputs.map((_, index) => index - 1),
    );
    const weighted = outputs.map((node, index) => ({ node, weight: local(unknowns.length + data.length + index) }));
    const gradient = pullBack(graph, weighted, Kind.state);
    const second = entriesOf([...gradient.values()], [...gradient.keys()].map(slotOf)).filter(
      ({ row, column }) => row >= column,
    );
    this.unknownCount = unknowns.length;
    this.dataCount = data.length;
    this.rowCount = rows.length;
    this.inputs = new Float64Array(unknowns.length + data.length + outputs.length);
    const compile = (roots: Node[]): Kernel => generateKernel(graph, roots, slotOf)(statics, this.inputs);
    this.values = compile(outputs);
    this.derivatives = compile(first.map(({ node }) => node));
    this.hessian = compile(second.map(({ node }) => node));
    this.gradientColumns = first.filter(({ row }) => row < 0).map(({ column }) => column);
    this.jacobianEntries = first.filter(({ row }) => row >= 0);
    this.hessianEntries = second;
  }
}
