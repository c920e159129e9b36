/** Turns nodes into straight-line JavaScript. Only numbers and indices reach the code, never a user's text. */
import { type Graph, NONE, type Node } from "./graph.ts";
import { noise, Op, rank, SEMANTICS } from "./operations.ts";
import type { Statics } from "./statics.ts";
import { postorder } from "./traverse.ts";

export interface Kernel {
  /** One number for each root, as of the last `run`. Static ones are written once, so readers must not change it. */
  readonly values: Float64Array;
  run(): Float64Array;
}

/** Compiled code, still to be given the parameter values and the variables of a run. */
export type KernelFactory = (statics: Statics, variables: Float64Array) => Kernel;

/** V8 does not optimize a function of more than 60 kB of bytecode; this many statements stay below that. */
const STATEMENTS_PER_PART = 800;

type Part = (s: Float64Array, o: Float64Array, c: Float64Array, w: Float64Array, k: Float64Array[]) => void;

/** In the code, `s` holds the variables, `o` the results, `c` static values, `k` tables and `w` what parts share. */
export function generateKernel(
  graph: Graph,
  roots: readonly Node[],
  slotOf: (variable: Node) => number,
): KernelFactory {
  const statements = schedule(graph, roots);
  const partOf = new Map<Node, number>();
  const [staticSlots, sharedSlots, tableSlots] = [new Slots(), new Slots(), new Slots()];
  const reference = (node: Node, part: number): string => {
    if (node === NONE) return "";
    if (graph.op(node) === Op.constant) return `(${graph.numberOf(node)})`;
    if (graph.isStatic(node)) return `c[${staticSlots.of(node)}]`;
    if (graph.op(node) === Op.variable) return `s[${slotOf(node)}]`;
    return partOf.get(node) === part ? `n${node}` : `w[${sharedSlots.of(node)}]`;
  };
  const bodies: string[][] = [];
  statements.forEach(({ node, output }, index) => {
    const part = Math.floor(index / STATEMENTS_PER_PART);
    bodies[part] ??= [];
    if (output !== undefined) {
      bodies[part].push(`o[${output}]=${reference(node, part)};`);
      return;
    }
    const op = graph.op(node);
    const [a, b, c] = [0, 1, 2].map((which) => reference(graph.operand(node, which), part));
    const table = op === Op.entry || op === Op.rank ? `k[${tableSlots.of(graph.detail(node))}]` : "";
    const code =
      op === Op.entry ? `+${table}[${a}]` : op === Op.rank ? `rank(${table},${a})` : SEMANTICS[op].emit(a, b, c);
    bodies[part].push(`const n${node}=${code};`);
    partOf.set(node, part);
  });
  for (const [slot, node] of sharedSlots.items.entries()) {
    bodies[partOf.get(node) as number].push(`w[${slot}]=n${node};`);
  }
  const source = `"use strict";return [${bodies.map((body) => `(function(s,o,c,w,k){${body.join("")}})`).join()}]`;
  const parts = new Function("rank", "noise", source)(rank, noise) as Part[];

  return (statics, variables) => {
    const constants = Float64Array.from(staticSlots.items, (node) => statics.value(node));
    const shared = new Float64Array(sharedSlots.items.length);
    const tables = tableSlots.items.map((table) => statics.table(table));
    const values = Float64Array.from(roots, (root) => (graph.isStatic(root) ? statics.value(root) : 0));
    const run = (): Float64Array => {
      for (let part = 0; part < parts.length; part++) parts[part](variables, values, constants, shared, tables);
      return values;
    };
    return { values, run };
  };
}

/** Each result is stored right after the nodes that it needs, which keeps most values within one part. */
function schedule(graph: Graph, roots: readonly Node[]): { node: Node; output?: number }[] {
  const statements: { node: Node; output?: number }[] = [];
  const isComputed = (node: Node): boolean => !graph.isStatic(node) && graph.op(node) !== Op.variable;
  const done = new Set<Node>();
  let output = 0;
  const storeReady = (): void => {
    for (; output < roots.length && (done.has(roots[output]) || !isComputed(roots[output])); output++) {
      if (!graph.isStatic(roots[output])) statements.push({ node: roots[output], output });
    }
  };
  for (const node of postorder(graph, roots, isComputed)) {
    storeReady();
    statements.push({ node });
    done.add(node);
  }
  storeReady();
  return statements;
}

/** Numbers things in the order in which they are first asked for. */
class Slots {
  readonly items: number[] = [];
  private readonly slots = new Map<number, number>();

  of(item: number): number {
    const slot = this.slots.get(item) ?? this.items.push(item) - 1;
    this.slots.set(item, slot);
    return slot;
  }
}
