/** Nodes as a flat list of instructions, and the loop that interprets it. */
import { type Graph, NONE, type Node } from "./graph.ts";
import { Op, rank, SEMANTICS } from "./operations.ts";
import { turned } from "./sine.ts";
import { postorder } from "./traverse.ts";

/** Beside the graph's operations: reading a static value, and writing register a to result b. */
export const LOAD_STATIC = -1;
export const STORE = -2;

/** An instruction is an operation and three operands. Its value goes to the register with its own number. */
export const INSTRUCTION = 4;

export interface Program {
  /** Operands are registers, but a variable's is its slot, and a table's operation has the table as b. */
  code: Int32Array;
  /** Those of constants are filled in already. All runs share them, since none outlasts a call. */
  registers: Float64Array;
  /** What a run must supply, in order: static nodes, and tables of the graph. */
  statics: Node[];
  tables: number[];
}

/** `s` holds the variables, `o` the results, `c` the static values and `k` the tables. */
export type Routine = (s: Float64Array, o: Float64Array, c: Float64Array, k: Float64Array[]) => void;

/** Static roots get no instruction. Each other is stored right after what it needs, which keeps values near their use. */
export function programOf(graph: Graph, roots: readonly Node[], slotOf: (variable: Node) => number): Program {
  const code: number[] = [];
  const literals = new Map<number, number>();
  const statics: Node[] = [];
  const tables = new Map<number, number>();
  const registerOf = new Map<Node, number>();
  const append = (op: number, a: number, b = 0, c = 0): number => code.push(op, a, b, c) / INSTRUCTION - 1;
  const operand = (node: Node): number => {
    let register = node === NONE ? 0 : registerOf.get(node);
    if (register !== undefined) return register;
    const literal = graph.numberOf(node);
    register = literal === undefined ? append(LOAD_STATIC, statics.push(node) - 1) : append(Op.constant, 0);
    if (literal !== undefined) literals.set(register, literal);
    registerOf.set(node, register);
    return register;
  };
  const compute = (node: Node): number => {
    const op = graph.op(node);
    if (op === Op.variable) return append(op, slotOf(node));
    const a = operand(graph.operand(node, 0));
    if (op === Op.signal) return a;
    if (op !== Op.entry && op !== Op.rank)
      return append(op, a, operand(graph.operand(node, 1)), operand(graph.operand(node, 2)));
    const table = tables.get(graph.detail(node)) ?? tables.size;
    tables.set(graph.detail(node), table);
    return append(op, a, table);
  };
  let stored = 0;
  const storeReady = (): void => {
    for (; stored < roots.length; stored++) {
      if (graph.isStatic(roots[stored])) continue;
      const register = registerOf.get(roots[stored]);
      if (register === undefined) return;
      append(STORE, register, stored);
    }
  };
  for (const node of postorder(graph, roots, (candidate) => !graph.isStatic(candidate))) {
    registerOf.set(node, compute(node));
    storeReady();
  }
  const registers = new Float64Array(code.length / INSTRUCTION);
  for (const [register, literal] of literals) registers[register] = literal;
  return { code: new Int32Array(code), registers, statics, tables: [...tables.keys()] };
}

/** The commonest operations are written out, since a call for each would take several times as long. */
export function interpreted({ code, registers: r }: Program): Routine {
  return (s, o, c, k) => {
    const { add, subtract, multiply, divide, negate, variable, constant, entry, sin, cos } = Op;
    for (let to = 0, at = 0; at < code.length; to++, at += INSTRUCTION) {
      const op = code[at];
      const a = code[at + 1];
      const b = code[at + 2];
      if (op === multiply) r[to] = r[a] * r[b];
      else if (op === add) r[to] = r[a] + r[b];
      else if (op === subtract) r[to] = r[a] - r[b];
      else if (op === variable) r[to] = s[a];
      else if (op === STORE) o[b] = r[a];
      else if (op === negate) r[to] = -r[a];
      else if (op === divide) r[to] = r[a] / r[b];
      else if (op === LOAD_STATIC) r[to] = c[a];
      else if (op === sin || op === cos) r[to] = turned(r[a], op === sin ? 0 : 1);
      else if (op === entry) r[to] = k[b][r[a]];
      else if (op === Op.rank) r[to] = rank(k[b], r[a]);
      else if (op !== constant) r[to] = SEMANTICS[op].evaluate(r[a], r[b], r[code[at + 3]]);
    }
  };
}
