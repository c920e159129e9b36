import type { Unknown } from "../compile/flat-model.ts";
import { describePath } from "../compile/lazy.ts";
import { Pattern } from "../linalg/sparse.ts";
import { SparseLU } from "../linalg/sparse-lu.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import { jacobian } from "../symbolic/derivatives.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Workspace } from "./workspace.ts";

const MOST_ITERATIONS = 60;
const MOST_HALVINGS = 30;
/** Added to the first guesses when Newton's method cannot start from them, as at a flat point. */
const NUDGES = [0, 0.1, 1, -1, 10];

/** Solves the unknowns of algebraic loops and contact points by Newton's method, from where they last were. */
export class ImplicitEquations {
  private readonly workspace: Workspace;
  private readonly indices: number[];
  private readonly equations: Kernel;
  private readonly guesses: Kernel;
  private readonly slots: Int32Array;
  private readonly matrix: Float64Array;
  private readonly lu: SparseLU;
  private readonly step: Float64Array;
  private readonly from: Float64Array;
  private readonly trial: Float64Array;
  private isWarm = false;
  private worst = 0;

  constructor(workspace: Workspace, indices: number[]) {
    const { graph, unknowns } = workspace.model;
    const columnOf = new Map(indices.map((index, column) => [graph.variable(Kind.unknown, index), column]));
    const residuals = indices.map((index) => unknowns[index].residual);
    const entries = jacobian(graph, residuals, Kind.unknown).flatMap((gradient, row) =>
      [...gradient].flatMap(([variable, node]) => {
        const column = columnOf.get(variable);
        return column === undefined ? [] : [{ row, column, node }];
      }),
    );
    const pattern = new Pattern(indices.length, entries);
    this.workspace = workspace;
    this.indices = indices;
    this.equations = workspace.kernel([...residuals, ...entries.map(({ node }) => node)]);
    this.guesses = workspace.kernel(indices.map((index) => unknowns[index].guess));
    this.slots = Int32Array.from(entries, ({ row, column }) => pattern.indexOf(row, column));
    this.matrix = new Float64Array(pattern.rows.length);
    this.lu = new SparseLU(pattern);
    this.step = new Float64Array(indices.length);
    this.from = new Float64Array(indices.length);
    this.trial = new Float64Array(indices.length);
  }

  /** Leaves NaN, and the reason in the workspace, when there is no solution to be found. */
  solve(): void {
    if (this.isWarm && this.converges()) return;
    const { workspace, indices } = this;
    this.isWarm = NUDGES.some((nudge) => {
      for (const index of indices) workspace.unknowns[index] = 0;
      const guesses = this.guesses.run();
      for (const [at, index] of indices.entries()) workspace.unknowns[index] = guesses[at] + nudge;
      return this.converges();
    });
    if (this.isWarm) return;
    for (const index of indices) workspace.unknowns[index] = NaN;
    const origin = workspace.model.unknowns[indices[this.worst]];
    workspace.trouble = { origin, message: failure(origin) };
  }

  /** A damped step is accepted once the next Newton step, with the same matrix, is shorter than it. */
  private converges(): boolean {
    const { indices, step, from, trial, slots, matrix } = this;
    const { unknowns } = this.workspace;
    let values = this.equations.run();
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (let at = 0; at < slots.length; at++) matrix[slots[at]] = values[indices.length + at];
      const singular = this.lu.factor(matrix, 1e-14);
      if (singular >= 0) this.worst = singular;
      if (singular >= 0) return false;
      for (let at = 0; at < indices.length; at++) from[at] = unknowns[indices[at]];
      const length = this.newtonStep(values, step);
      let remaining = Infinity;
      for (let halvings = 0; !(remaining < length); halvings++) {
        if (halvings > MOST_HALVINGS) return false;
        for (let at = 0; at < indices.length; at++) unknowns[indices[at]] = from[at] - step[at] / 2 ** halvings;
        if (length <= 1e-11) return true;
        values = this.equations.run();
        remaining = this.newtonStep(values, trial);
        // Rounding in the residual sets a floor under the steps.
        if (length <= 1e-8 && remaining >= length) return true;
      }
      if (remaining <= 1e-15) return true;
    }
    return false;
  }

  /** Writes the step to `out`, and returns its length relative to the unknowns. */
  private newtonStep(residuals: Float64Array, out: Float64Array): number {
    for (let at = 0; at < out.length; at++) out[at] = residuals[at];
    this.lu.solve(out);
    let length = 0;
    for (let at = 0; at < out.length; at++) {
      const share = Math.abs(out[at]) / (1e-3 + Math.abs(this.from[at]));
      if (share > length) this.worst = at;
      length = Math.max(length, share);
    }
    return length;
  }
}

function failure({ loop, name }: Unknown): string {
  return loop.length > 0
    ? `the algebraic loop ${describePath(loop)} has no single solution. Put a filter, a delay or an integrator into it.`
    : `the contact point "${name}" cannot be found. The surface must be smooth, and curve less than the body on it.`;
}
