import type { Entry } from "../compile/flat-model.ts";
import { Pattern } from "../linalg/sparse.ts";
import { SparseLU } from "../linalg/sparse-lu.ts";
import type { Workspace } from "../simulate/workspace.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import { jacobian } from "../symbolic/derivatives.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import type { Variation } from "./variation.ts";

const SOLVED = RESPONSE | Kind.unknown;
const GIVEN = Kind.time | Kind.position | Kind.velocity | Kind.state | Kind.discrete | Kind.previous;

/** A linear map from a variation to some outputs. */
export interface Linear {
  /** out = A x */
  apply(x: Float64Array, out: Float64Array): void;
  /** x += Aᵀ weights */
  pull(weights: Float64Array, x: Float64Array): void;
}

/** Outputs o(x, u), where u (accelerations, multipliers and unknowns, in that order) makes the equations e(x, u) zero. */
export interface Implicit {
  outputs: Node[];
  equations: () => Node[];
}

/** Entries of one of the four Jacobians. Their values lie in the kernel's results from `first` on. */
interface Block {
  first: number;
  rows: Int32Array;
  columns: Int32Array;
}

/** δo = (oₓ − oᵤ eᵤ⁻¹ eₓ) δx, with exact sparse Jacobians from the graph. */
export class LinearMap implements Linear {
  /** False if the outputs use no accelerations, forces or unknowns, so that nothing need be solved. */
  readonly isImplicit: boolean;
  private readonly structure: Structure;
  private readonly kernel: Kernel;
  private readonly lu: SparseLU;
  private readonly matrix: Float64Array;
  private readonly factored: Float64Array;
  private readonly solved: Float64Array;
  private isRegular = true;

  constructor(workspace: Workspace, variation: Variation, key: string, problem: () => Implicit) {
    this.structure = variation.remember(key, () => analyse(workspace, variation, problem()));
    const { nodes, pattern } = this.structure;
    this.isImplicit = pattern.size > 0;
    this.kernel = workspace.kernel(nodes);
    this.lu = new SparseLU(pattern);
    this.matrix = new Float64Array(pattern.rows.length);
    this.factored = new Float64Array(pattern.rows.length).fill(NaN);
    this.solved = new Float64Array(pattern.size);
  }

  /** Linearizes at the workspace's variables. False if an entry is not finite. */
  update(softness: (row: number) => number): boolean {
    const { matrix, factored } = this;
    const { slots, softSlots, blocks } = this.structure;
    const values = this.kernel.run();
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += values[at];
    for (let row = 0; row < softSlots.length; row++) matrix[softSlots[row]] = 0;
    for (let at = 0; at < slots.length; at++) matrix[slots[at]] = values[blocks.eu.first + at];
    for (let row = 0; row < softSlots.length; row++) matrix[softSlots[row]] += softness(row);
    let same = 0;
    while (same < matrix.length && matrix[same] === factored[same]) same++;
    if (same < matrix.length) {
      factored.set(matrix);
      this.isRegular = this.lu.factor(matrix) < 0;
    }
    return Number.isFinite(sum) && this.isRegular;
  }

  apply(x: Float64Array, out: Float64Array): void {
    const { solved } = this;
    const { ox, ou, ex } = this.structure.blocks;
    out.fill(0);
    this.add(ox, ox.rows, ox.columns, x, out, 1);
    if (!this.isImplicit) return;
    solved.fill(this.isRegular ? 0 : NaN);
    this.add(ex, ex.rows, ex.columns, x, solved, -1);
    this.lu.solve(solved);
    this.add(ou, ou.rows, ou.columns, solved, out, 1);
  }

  pull(weights: Float64Array, x: Float64Array): void {
    const { solved } = this;
    const { ox, ou, ex } = this.structure.blocks;
    this.add(ox, ox.columns, ox.rows, weights, x, 1);
    if (!this.isImplicit) return;
    solved.fill(this.isRegular ? 0 : NaN);
    this.add(ou, ou.columns, ou.rows, weights, solved, 1);
    this.lu.solveTransposed(solved);
    this.add(ex, ex.columns, ex.rows, solved, x, -1);
  }

  /** What does not vary contributes nothing, even through an infinite derivative. */
  private add(
    { first }: Block,
    to: Int32Array,
    from: Int32Array,
    x: Float64Array,
    out: Float64Array,
    sign: number,
  ): void {
    const { values } = this.kernel;
    for (let at = 0; at < to.length; at++) {
      const factor = x[from[at]];
      if (factor !== 0) out[to[at]] += sign * factor * values[first + at];
    }
  }
}

interface Structure {
  nodes: Node[];
  blocks: Record<"ox" | "ou" | "ex" | "eu", Block>;
  pattern: Pattern;
  slots: Int32Array;
  /** The diagonal entries of the constraint rows. */
  softSlots: Int32Array;
}

function analyse(workspace: Workspace, variation: Variation, { outputs, equations }: Implicit): Structure {
  const { graph, coordinates, rows } = workspace.model;
  const implicit = workspace.kindsOf(outputs) & SOLVED ? equations() : [];
  const differentiate = (roots: Node[]): [Entry[], Entry[]] => {
    const [given, solved]: Entry[][] = [[], []];
    jacobian(graph, roots, GIVEN | SOLVED).forEach((gradient, row) => {
      for (const [variable, node] of gradient) {
        if (graph.kinds(variable) & GIVEN) given.push({ row, column: variation.indexOf(variable), node });
        else solved.push({ row, column: workspace.slotOf(variable) - variation.discrete, node });
      }
      for (const [index, derivative] of variation.byParameter.entries()) {
        const node = derivative(roots[row]);
        if (node !== ZERO) given.push({ row, column: variation.parameter + index, node });
      }
    });
    return [given, solved];
  };
  const parts = [...differentiate(outputs), ...differentiate(implicit)];
  let count = 0;
  const [ox, ou, ex, eu] = parts.map((entries): Block => {
    count += entries.length;
    const column = (name: "row" | "column"): Int32Array => Int32Array.from(entries, (entry) => entry[name]);
    return { first: count - entries.length, rows: column("row"), columns: column("column") };
  });
  const pattern = new Pattern(implicit.length, parts[3]);
  const diagonal = (_: unknown, row: number): number =>
    pattern.indexOf(coordinates.length + row, coordinates.length + row);
  return {
    nodes: parts.flat().map(({ node }) => node),
    blocks: { ox, ou, ex, eu },
    pattern,
    slots: Int32Array.from(parts[3], ({ row, column }) => pattern.indexOf(row, column)),
    softSlots: Int32Array.from(implicit.length > 0 ? rows : [], diagonal),
  };
}
