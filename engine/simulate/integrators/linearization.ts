import { Pattern } from "../../linalg/sparse.ts";
import { SparseLU } from "../../linalg/sparse-lu.ts";
import type { Ode } from "./integrator.ts";

/**
 * The Jacobian of ẏ = f(y, z), 0 = g(y, z), with y first. Keeping z (accelerations, forces, unknowns of loops) as
 * variables keeps it sparse, where ∂f/∂y alone would hold the dense inverse of the mass matrix.
 */
export interface Linearization {
  size: number;
  entries: readonly { row: number; column: number }[];
  /** The entries' values. Those at one place add up. */
  evaluate(t: number, y: Float64Array, rate: Float64Array): Float64Array;
}

/** A dense Jacobian by forward differences. */
export function differenced(ode: Ode): Linearization {
  const { size } = ode;
  const entries = Array.from({ length: size * size }, (_, at) => ({ row: at % size, column: Math.floor(at / size) }));
  const values = new Float64Array(size * size);
  const evaluate = (t: number, y: Float64Array, rate: Float64Array): Float64Array => {
    for (let column = 0; column < size; column++) {
      const step = 1e-8 * Math.max(Math.abs(y[column]), 1e-3);
      const out = values.subarray(column * size, (column + 1) * size);
      ode.rates(t, y.with(column, y[column] + step), out);
      for (let row = 0; row < size; row++) out[row] = (out[row] - rate[row]) / step;
    }
    return values;
  };
  return { size, entries, evaluate };
}

/** Solves (S ⊗ I − I ⊗ J) x = b for a small matrix S. One of 2×2 stands for a complex number. */
export class ShiftedSystem {
  private readonly copies: number;
  private readonly differential: number;
  private readonly lu: SparseLU;
  private readonly matrix: Float64Array;
  private readonly entrySlots: Int32Array;
  private readonly shiftSlots: Int32Array;
  private readonly work: Float64Array;

  constructor({ size, entries }: Linearization, differential: number, copies: number) {
    const range = (length: number): number[] => [...Array(length).keys()];
    const copied = entries.flatMap(({ row, column }) =>
      range(copies).map((copy) => ({ row: row * copies + copy, column: column * copies + copy })),
    );
    const shifts = range(differential).flatMap((i) =>
      range(copies * copies).map((at) => ({
        row: i * copies + Math.floor(at / copies),
        column: i * copies + (at % copies),
      })),
    );
    const pattern = new Pattern(size * copies, [...copied, ...shifts]);
    this.copies = copies;
    this.differential = differential;
    this.lu = new SparseLU(pattern);
    this.matrix = new Float64Array(pattern.rows.length);
    this.entrySlots = Int32Array.from(copied, ({ row, column }) => pattern.indexOf(row, column));
    this.shiftSlots = Int32Array.from(shifts, ({ row, column }) => pattern.indexOf(row, column));
    this.work = new Float64Array(size * copies);
  }

  /** `shift` is S by rows. An entry of J that is not finite, as at a vertical tangent, is left out. */
  factor(jacobian: Float64Array, shift: number[]): boolean {
    const { matrix, entrySlots, shiftSlots, copies } = this;
    matrix.fill(0);
    for (let at = 0; at < entrySlots.length; at++) {
      const value = jacobian[Math.floor(at / copies)];
      if (Number.isFinite(value)) matrix[entrySlots[at]] -= value;
    }
    for (let at = 0; at < shiftSlots.length; at++) matrix[shiftSlots[at]] += shift[at % shift.length];
    return this.lu.factor(matrix) < 0;
  }

  /** In place, one vector for each row of S. */
  solve(vectors: Float64Array[]): void {
    const { work, copies, differential } = this;
    work.fill(0);
    for (let copy = 0; copy < copies; copy++)
      for (let i = 0; i < differential; i++) work[i * copies + copy] = vectors[copy][i];
    this.lu.solve(work);
    for (let copy = 0; copy < copies; copy++)
      for (let i = 0; i < differential; i++) vectors[copy][i] = work[i * copies + copy];
  }
}
