/** A least-squares problem as the methods see it: numbers in, differences out. It knows no model. */

export interface Fitting {
  /** Within the bounds, which may be infinite. */
  start: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** The weighted data, one series after another, and the number of rows in each. */
  measured: Float64Array;
  lengths: number[];
  /** The relative error of a simulated value. */
  precision: number;
  /** A relative change of an unknown below which a simulation answers in jumps. 0 where it is smooth. */
  grain: number;
  /** How many points are simulated at once. No result may depend on it. */
  workers: number;
  /** weight · (simulated − measured), by row. Undefined where the simulation fails. */
  differences(x: Float64Array): Promise<Float64Array | undefined>;
  /** Their exact derivatives, by unknown and row, where there are any. `sizes` are the scales of the unknowns. */
  slopes?(x: Float64Array, sizes: Float64Array): Promise<Float64Array[] | undefined>;
}

/** A point that has been simulated. One that failed has no rows, and an infinite cost. */
export interface Trial {
  x: Float64Array;
  differences: Float64Array;
  /** The differences as the loss counts them. */
  residuals: Float64Array;
  /** The sum of their squares. */
  cost: number;
}

export interface Ending {
  trial: Trial;
  converged: boolean;
}

export function hasFailed({ cost }: Trial): boolean {
  return cost === Infinity;
}

export function withinBounds({ lower, upper }: Pick<Fitting, "lower" | "upper">, x: Float64Array): Float64Array {
  return x.map((value, index) => Math.min(upper[index], Math.max(lower[index], value)));
}

/** The scale on which each unknown varies at x: its own size, which near zero gives way to that of its start. */
export function sizesAt({ start, lower, upper }: Fitting, x: Float64Array, leastShare = 1e-3): Float64Array {
  return x.map((value, index) => {
    const range = upper[index] - lower[index];
    const usual = Math.abs(start[index]) || (Number.isFinite(range) ? range : 1);
    return Math.min(range, Math.max(Math.abs(value), leastShare * usual));
  });
}

/** How far a search should first reach in each unknown: over its bounds, or else as far as its size. */
export function spansAt(fitting: Fitting, x: Float64Array): Float64Array {
  return sizesAt(fitting, x, 1).map((size, index) => {
    const range = fitting.upper[index] - fitting.lower[index];
    return Number.isFinite(range) ? range : size;
  });
}

export function seriesOf({ lengths }: Pick<Fitting, "lengths">, rows: Float64Array): Float64Array[] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return rows.subarray(end - length, end);
  });
}

/** The first among those of least cost. */
export function lowest(trials: Trial[]): Trial {
  return trials.reduce((best, trial) => (trial.cost < best.cost ? trial : best));
}

export function byCost(first: Trial, second: Trial): number {
  return first.cost < second.cost ? -1 : first.cost > second.cost ? 1 : 0;
}
