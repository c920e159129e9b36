import { type Graph, NONE, type Node } from "./graph.ts";
import { Op, rank, SEMANTICS } from "./operations.ts";

/** The values of everything that depends on parameters alone. They are interpreted once a run, not compiled. */
export class Statics {
  private readonly graph: Graph;
  private readonly parameters: ArrayLike<number>;
  /** In the order of the graph's `statics`. */
  private readonly known: number[] = [];
  private readonly tables: Float64Array[] = [];

  constructor(graph: Graph, parameters: ArrayLike<number>) {
    this.graph = graph;
    this.parameters = parameters;
  }

  /** NaN for a node that is not static. */
  value(node: Node): number {
    const { graph, known } = this;
    if (node === NONE || !graph.isStatic(node)) return NaN;
    const place = graph.staticPlace(node);
    while (known.length <= place) known.push(this.evaluate(graph.statics[known.length]));
    return known[place];
  }

  values(nodes: readonly Node[]): Float64Array {
    const values = new Float64Array(nodes.length);
    for (let index = 0; index < nodes.length; index++) values[index] = this.value(nodes[index]);
    return values;
  }

  table(index: number): Float64Array {
    if (!this.tables[index]) {
      const { entries, derive, data } = this.graph.tables[index];
      const numbers = data ?? this.values(entries);
      this.tables[index] = derive ? derive(numbers) : numbers;
    }
    return this.tables[index];
  }

  private evaluate(node: Node): number {
    const { graph } = this;
    const op = graph.op(node);
    if (op === Op.constant) return graph.numberOf(node) as number;
    if (op === Op.variable) return this.parameters[graph.detail(node)];
    const operand = (which: number): number => this.known[graph.staticPlace(Math.max(0, graph.operand(node, which)))];
    if (op === Op.entry) return this.table(graph.detail(node))[operand(0)] ?? NaN;
    if (op === Op.rank) return rank(this.table(graph.detail(node)), operand(0));
    return SEMANTICS[op].evaluate(operand(0), operand(1), operand(2));
  }
}
