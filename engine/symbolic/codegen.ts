/** Evaluates nodes over flat arrays: by interpreting at first, and as generated code once that pays. */
import type { Graph, Node } from "./graph.ts";
import { translated } from "./javascript.ts";
import { interpreted, programOf, type Routine } from "./program.ts";
import type { Statics } from "./statics.ts";

export interface Kernel {
  /** One number for each root, as of the last `run`. Static ones are written once, so readers must not change it. */
  readonly values: Float64Array;
  run(): Float64Array;
}

/** Compiled code, still to be given the parameter values and the variables of a run. */
export type KernelFactory = (statics: Statics, variables: Float64Array) => Kernel;

/**
 * New JavaScript is some ten times slower than the interpreter until V8 has optimized it, and then several times
 * faster. Both give the same bits.
 */
export const CALLS_INTERPRETED = 2000;

const NO_NUMBERS = new Float64Array(0);
const NO_KERNEL: Kernel = { values: NO_NUMBERS, run: () => NO_NUMBERS };

export function generateKernel(
  graph: Graph,
  roots: readonly Node[],
  slotOf: (variable: Node) => number,
): KernelFactory {
  if (roots.length === 0) return () => NO_KERNEL;
  const program = programOf(graph, roots, slotOf);
  const interpret = interpreted(program);
  const fixed = [...roots.keys()].filter((index) => graph.isStatic(roots[index]));
  let calls = 0;
  let routine: Routine = (s, o, c, k) => {
    if (++calls === CALLS_INTERPRETED) routine = translated(program);
    interpret(s, o, c, k);
  };
  return (statics, variables) => {
    const constants = statics.values(program.statics);
    const tables = program.tables.map((table) => statics.table(table));
    const values = new Float64Array(roots.length);
    for (const index of fixed) values[index] = statics.value(roots[index]);
    const run = (): Float64Array => {
      routine(variables, values, constants, tables);
      return values;
    };
    return { values, run };
  };
}
