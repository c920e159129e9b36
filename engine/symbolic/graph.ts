import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { Op, SEMANTICS } from "./operations.ts";
import { Kind } from "./variables.ts";

/** An index into a graph. Operands always have smaller indices than the node that uses them. */
export type Node = number;

export const NONE: Node = -1;
export const ZERO: Node = 0;
export const ONE: Node = 1;

/** Numbers fixed for a run. They are `entries` themselves, or what `derive` makes of them. */
export interface Table {
  entries: Node[];
  derive?: (entries: Float64Array) => Float64Array;
  /** Numbers from a file, in place of `entries`. */
  data?: Float64Array;
}

/** A node's record: operation, three operands, a detail (variable index or table), dependence, owner, place. */
const [OP, A, B, C, DETAIL, KINDS, OWNER, PLACE, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** One hash-consed expression graph: an expression that is built twice is the same node. */
export class Graph {
  size = 0;
  /** The block that new nodes are credited to. */
  owner = -1;
  readonly tables: Table[] = [];
  /** The static nodes, in order. */
  readonly statics: Node[] = [];
  private sealedSize = 0;
  private records = new Int32Array(256 * WIDTH);
  /** Open addressing, at most half full. */
  private buckets = new Int32Array(512).fill(NONE);
  private readonly numbers: number[] = [];
  private readonly constants = new Map<number, Node>();
  private readonly plainTables = new Map<string, number>();
  private readonly dataTables = new Map<Float64Array, number>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  /** Marks the end of compiling, for `asCompiled`. */
  seal(): void {
    this.sealedSize = this.size;
  }

  /**
   * A copy without the nodes that were added since `seal`. The numbers of new nodes decide the order of sums, so only
   * work on such a copy rounds the same way whatever the graph was used for before.
   */
  asCompiled(): Graph {
    const copy = new Graph();
    for (const table of this.tables) copy.tables.push(table);
    for (let node = copy.size; node < this.sealedSize; node++) {
      const [op, a, b, c, detail, kinds, owner] = this.records.subarray(node * WIDTH, (node + 1) * WIDTH);
      copy.owner = owner;
      if (op === Op.constant) copy.constant(this.numbers[detail]);
      else copy.intern(op as Op, a, b, c, detail, kinds);
    }
    copy.seal();
    return copy;
  }

  op(node: Node): Op {
    return this.records[node * WIDTH + OP] as Op;
  }

  /** NONE past the last operand. */
  operand(node: Node, which: number): Node {
    return this.records[node * WIDTH + A + which];
  }

  /** A variable's index within its kind, or the table that a node reads. */
  detail(node: Node): number {
    return this.records[node * WIDTH + DETAIL];
  }

  /** The kinds of variable that the node depends on. */
  kinds(node: Node): number {
    return this.records[node * WIDTH + KINDS];
  }

  ownerOf(node: Node): number {
    return this.records[node * WIDTH + OWNER];
  }

  /** Fixed for a whole run. */
  isStatic(node: Node): boolean {
    return (this.kinds(node) & ~Kind.parameter) === 0;
  }

  /** Where a static node stands in `statics`. */
  staticPlace(node: Node): number {
    return this.records[node * WIDTH + PLACE];
  }

  /** Undefined unless the node is a constant. */
  numberOf(node: Node): number | undefined {
    return this.op(node) === Op.constant ? this.numbers[this.detail(node)] : undefined;
  }

  constant(value: number): Node {
    let node = this.constants.get(value);
    if (node === undefined) {
      node = this.intern(Op.constant, NONE, NONE, NONE, this.numbers.push(value) - 1, 0);
      this.constants.set(value, node);
    }
    return node;
  }

  variable(kind: Kind, index: number): Node {
    return this.intern(Op.variable, NONE, NONE, NONE, index, kind);
  }

  table(table: Table): number {
    if (table.derive) return this.tables.push(table) - 1;
    const key = table.entries.join();
    const index = this.plainTables.get(key) ?? this.tables.push(table) - 1;
    this.plainTables.set(key, index);
    return index;
  }

  dataTable(data: Float64Array): number {
    const index = this.dataTables.get(data) ?? this.tables.push({ entries: [], data }) - 1;
    this.dataTables.set(data, index);
    return index;
  }

  read(op: typeof Op.entry | typeof Op.rank, table: number, a: Node): Node {
    return this.intern(op, a, NONE, NONE, table, this.kinds(a) | Kind.parameter);
  }

  /** Builds a node, after folding constants and the identities that never change a finite value. */
  apply(op: Op, a: Node, b: Node = NONE, c: Node = NONE): Node {
    const kinds = this.kinds(a) | (b === NONE ? 0 : this.kinds(b)) | (c === NONE ? 0 : this.kinds(c));
    if (kinds === 0) {
      const number = (operand: Node): number => (operand === NONE ? 0 : this.numbers[this.detail(operand)]);
      return this.constant(SEMANTICS[op].evaluate(number(a), number(b), number(c)));
    }
    const simpler = this.simplify(op, a, b, c);
    if (simpler !== NONE) return simpler;
    const swaps = (op === Op.add || op === Op.multiply) && a > b;
    return swaps ? this.intern(op, b, a, c, 0, kinds) : this.intern(op, a, b, c, 0, kinds);
  }

  add(a: Node, b: Node): Node {
    return this.apply(Op.add, a, b);
  }

  subtract(a: Node, b: Node): Node {
    return this.apply(Op.subtract, a, b);
  }

  multiply(a: Node, b: Node): Node {
    return this.apply(Op.multiply, a, b);
  }

  divide(a: Node, b: Node): Node {
    return this.apply(Op.divide, a, b);
  }

  negate(a: Node): Node {
    return this.apply(Op.negate, a);
  }

  select(condition: Node, whenTrue: Node, whenFalse: Node): Node {
    return this.apply(Op.select, condition, whenTrue, whenFalse);
  }

  /** Adds in pairs, so that a sparse derivative of n terms costs n log n and not n². */
  sum(terms: readonly Node[], from = 0, to = terms.length): Node {
    if (to - from <= 1) return to > from ? terms[from] : ZERO;
    const middle = (from + to) >> 1;
    return this.add(this.sum(terms, from, middle), this.sum(terms, middle, to));
  }

  private simplify(op: Op, a: Node, b: Node, c: Node): Node {
    const isNegation = (node: Node): boolean => this.op(node) === Op.negate;
    switch (op) {
      case Op.add:
        if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
        if (isNegation(b)) return this.subtract(a, this.operand(b, 0));
        return isNegation(a) ? this.subtract(b, this.operand(a, 0)) : NONE;
      case Op.subtract:
        if (a === b) return ZERO;
        if (a === ZERO || b === ZERO) return b === ZERO ? a : this.negate(b);
        return isNegation(b) ? this.add(a, this.operand(b, 0)) : NONE;
      case Op.multiply:
        if (a === ZERO || b === ZERO) return ZERO;
        if (a === ONE || b === ONE) return a === ONE ? b : a;
        if (this.numberOf(a) === -1) return this.negate(b);
        if (this.numberOf(b) === -1) return this.negate(a);
        if (isNegation(a)) return this.negate(this.multiply(this.operand(a, 0), b));
        return isNegation(b) ? this.negate(this.multiply(a, this.operand(b, 0))) : NONE;
      case Op.scale:
        return this.op(a) === Op.constant || Number.isFinite(this.numberOf(b)) ? this.multiply(a, b) : NONE;
      case Op.divide:
        return a === ZERO || b === ONE ? a : NONE;
      case Op.negate:
        return isNegation(a) ? this.operand(a, 0) : NONE;
      case Op.power:
        if (b === ZERO || b === ONE) return b === ZERO ? ONE : a;
        if (this.numberOf(b) === 2) return this.multiply(a, a);
        return this.numberOf(b) === 3 ? this.multiply(a, this.multiply(a, a)) : NONE;
      case Op.select:
        if (b === c || a === ZERO) return c;
        return Number.isFinite(this.numberOf(a)) ? b : NONE;
      case Op.signal:
        return this.op(a) === Op.signal || !(this.kinds(a) & CARRIES_FORCE) ? a : NONE;
      default:
        return NONE;
    }
  }

  private intern(op: Op, a: Node, b: Node, c: Node, detail: number, kinds: number): Node {
    if (this.size * WIDTH === this.records.length) this.grow();
    const { records } = this;
    const at = this.size * WIDTH;
    records[at + OP] = op;
    records[at + A] = a;
    records[at + B] = b;
    records[at + C] = c;
    records[at + DETAIL] = detail;
    records[at + KINDS] = kinds;
    records[at + OWNER] = this.owner;
    const bucket = this.bucketFor(this.size);
    if (this.buckets[bucket] !== NONE) return this.buckets[bucket];
    if (this.isStatic(this.size)) records[at + PLACE] = this.statics.push(this.size) - 1;
    this.buckets[bucket] = this.size;
    return this.size++;
  }

  /** The bucket that holds a node with the same record, or else the empty one where it belongs. */
  private bucketFor(node: Node): number {
    const { records, buckets } = this;
    const at = node * WIDTH;
    let hash = 0;
    for (let field = 0; field < OWNER; field++) {
      hash = Math.imul(hash ^ records[at + field], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let bucket = hash & (buckets.length - 1); ; bucket = (bucket + 1) & (buckets.length - 1)) {
      if (buckets[bucket] === NONE) return bucket;
      const other = buckets[bucket] * WIDTH;
      let field = 0;
      while (field < OWNER && records[other + field] === records[at + field]) field++;
      if (field === OWNER) return bucket;
    }
  }

  private grow(): void {
    if (this.size >= LIMITS.graphNodes) {
      fail(`The equations expand to more than ${LIMITS.graphNodes} operations. Use fewer or smaller blocks.`);
    }
    const records = new Int32Array(this.records.length * 2);
    records.set(this.records);
    this.records = records;
    this.buckets = new Int32Array(this.buckets.length * 2).fill(NONE);
    for (let node = 0; node < this.size; node++) this.buckets[this.bucketFor(node)] = node;
  }
}

const CARRIES_FORCE = Kind.position | Kind.velocity | Kind.unknown;
