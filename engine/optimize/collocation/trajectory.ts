import type { Problem } from "../problem.ts";
import type { Dae } from "./dae.ts";
import { type Mesh, parentsOf, timeIn, trace } from "./mesh.ts";
import { basis, POINTS } from "./radau.ts";

export interface Trajectory {
  /** As `Problem` has it. */
  x: Float64Array;
  mesh: Mesh;
  /** By element and point: the differential variables, then the algebraic ones. */
  values: number[][][];
}

/** The ends of an element are read this far inside it, on its own side of a jump. */
const INSIDE = 1e-7;

export function simulated(problem: Problem, { differential, algebraic }: Dae, x: Float64Array, mesh: Mesh): Trajectory {
  const shares = POINTS.map((point) => Math.min(1 - INSIDE, Math.max(INSIDE, point)));
  const times = mesh.flatMap((element) => shares.map((share) => timeIn(element, share) * x[x.length - 1]));
  const variables = [...differential, ...algebraic].map(({ variable }) => variable);
  const { rows } = trace(problem, x, variables, times);
  return { x, mesh, values: mesh.map((_, index) => rows.slice(index * POINTS.length, (index + 1) * POINTS.length)) };
}

/** The same cubics on a finer mesh. */
export function interpolated({ x, mesh: coarse, values }: Trajectory, mesh: Mesh): Trajectory {
  return {
    x,
    mesh,
    values: parentsOf(mesh, coarse).map((parent, index) => {
      const { start, end } = coarse[parent];
      return POINTS.map((point) => {
        const weights = basis((timeIn(mesh[index], point) - start) / (end - start));
        return values[parent][0].map((_, i) =>
          weights.reduce((sum, weight, j) => sum + weight * values[parent][j][i], 0),
        );
      });
    }),
  };
}

/** The magnitude of each variable. One that stays at zero, up to rounding, is taken to be of size 1. */
export function magnitudes({ values }: Trajectory): number[] {
  const sizes = values[0][0].map(() => 0);
  for (const element of values) {
    for (const point of element) {
      for (let i = 0; i < sizes.length; i++) sizes[i] = Math.max(sizes[i], Math.abs(point[i]));
    }
  }
  return sizes.map(usableSize);
}

export function usableSize(size: number): number {
  return size > 1e-7 && size < Infinity ? size : 1;
}
