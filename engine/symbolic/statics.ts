import type { Graph, Node } from "./graph.ts";
import { Op, rank, SEMANTICS } from "./operations.ts";

/** The values of everything that depends on parameters alone. They are interpreted once a run, not compiled. */
export class Statics {
  private readonly graph: Graph;
  private readonly parameters: ArrayLike<number>;
  private readonly values: number[] = [];
  private readonly tables: Float64Array[] = [];

  constructor(graph: Graph, parameters: ArrayLike<number>) {
    this.graph = graph;
    this.parameters = parameters;
  }

  value(node: Node): number {
    while (this.values.length <= node) {
      const next = this.values.length;
      this.values.push(this.graph.isStatic(next) ? this.evaluate(next) : NaN);
    }
    return this.values[node];
  }

  table(index: number): Float64Array {
    if (!this.tables[index]) {
      const { entries, derive, data } = this.graph.tables[index];
      const numbers = data ?? Float64Array.from(entries, (entry) => this.value(entry));
      this.tables[index] = derive ? derive(numbers) : numbers;
    }
    return this.tables[index];
  }

  private evaluate(node: Node): number {
    const { graph } = this;
    const op = graph.op(node);
    if (op === Op.constant) return graph.numberOf(node) as number;
    if (op === Op.variable) return this.parameters[graph.detail(node)];
    const operand = (which: number): number => this.values[Math.max(0, graph.operand(node, which))];
    if (op === Op.entry) return this.table(graph.detail(node))[operand(0)] ?? NaN;
    if (op === Op.rank) return rank(this.table(graph.detail(node)), operand(0));
    return SEMANTICS[op].evaluate(operand(0), operand(1), operand(2));
  }
}
