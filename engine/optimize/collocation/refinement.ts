/** Where a mesh is too coarse. */
import { FEASIBLE, type Judged } from "../problem.ts";
import type { Mesh } from "./mesh.ts";
import { basis, POINTS, SLOPES, STAGES } from "./radau.ts";
import { dataAt, type Stages } from "./stages.ts";
import { magnitudes, type Trajectory } from "./trajectory.ts";

const MOST_PARTS = 4;
/** The stages' parabola, at the start of the element. */
const BACKWARDS = basis(0, POINTS.slice(1));

/**
 * For each element, how far its cubics miss the equations at its start, where they were not made to hold: the largest
 * share of a state's size or of the cost. It falls with the fourth power of the length.
 */
export function elementErrors(stages: Stages, trajectory: Trajectory, costSize: number): number[] {
  const { x, mesh, values } = trajectory;
  const { stage, rates } = stages.inner;
  const sizes = magnitudes(trajectory);
  return mesh.map((element, index) => {
    const choices = stages.choices(element).map((at) => x[at]);
    const evaluate = (point: number): Float64Array => {
      stage.inputs.set(values[index][point].concat(choices, dataAt(element, point, 1)));
      return stage.values.run();
    };
    const extrapolated = STAGES.reduce((sum, point, at) => sum + BACKWARDS[at] * evaluate(point)[0], 0);
    const atStart = evaluate(0);
    let error = Math.abs(atStart[0] - extrapolated) / costSize;
    for (let i = 0; i < rates; i++) {
      const slope = SLOPES[0].reduce((sum, weight, point) => sum + weight * values[index][point][i], 0);
      error = Math.max(error, Math.abs(slope + atStart[1 + i]) / sizes[i]);
    }
    return Number.isNaN(error) ? Infinity : error;
  });
}

/** Into how many parts to cut each element for its error to fall to `allowed`. */
export function partsForErrors(errors: readonly number[], allowed: number): number[] {
  return errors.map((error) => (error > allowed ? Math.min(MOST_PARTS, Math.ceil((error / allowed) ** 0.25)) : 1));
}

/** The same for path constraints that bulge between the points, by the square of their distance. */
export function partsForPeaks(mesh: Mesh, { peaks, infeasibility }: Judged): number[] {
  const count = Math.min(MOST_PARTS, Math.ceil(1.2 * Math.sqrt(infeasibility / (FEASIBLE / 10))));
  const hasPeak = mesh.map(({ start, end }) => peaks.some((peak) => peak >= start && peak <= end));
  return hasPeak.map((isHit) => (isHit ? count : 1));
}
