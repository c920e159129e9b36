/** Derivatives from two more points along each unknown, which never leave the bounds. */
import { dot } from "../linalg/dense.ts";
import { type Fitting, hasFailed, type Trial, withinBounds } from "./fitting.ts";

export type Evaluate = (points: Float64Array[]) => Promise<Trial[]>;

/** The unknown to vary, and by how much. */
export interface Arm {
  index: number;
  width: number;
}

export interface Slope {
  column: Float64Array;
  /** The norm of the change over one width. */
  change: number;
  /** The second difference as a share of the first. Curvature raises it with the width, and noise lowers it. */
  bend: number;
  trials: Trial[];
}

/** Central where both sides can be simulated, and else of second order from one side. Undefined where neither can. */
export async function slopesAlong(
  fitting: Fitting,
  evaluate: Evaluate,
  centre: Trial,
  arms: Arm[],
): Promise<(Slope | undefined)[]> {
  const { lower, upper } = fitting;
  const moved = (index: number, shift: number): Float64Array =>
    withinBounds(fitting, centre.x.with(index, centre.x[index] + shift));
  const points = arms.flatMap(({ index, width: wanted }) => {
    const width = Math.min(wanted, (upper[index] - lower[index]) / 3);
    const value = centre.x[index];
    const shifts = value - width < lower[index] ? [1, 2] : value + width > upper[index] ? [-1, -2] : [1, -1];
    return shifts.map((shift) => moved(index, shift * width));
  });
  const trials = await evaluate(points);
  const pairs = arms.map((_, at) => trials.slice(2 * at, 2 * at + 2).filter((trial) => !hasFailed(trial)));
  const lone = [...arms.keys()].filter((at) => pairs[at].length === 1);
  if (lone.length > 0) {
    const halfWay = (at: number): Float64Array => pairs[at][0].x.map((value, index) => (value + centre.x[index]) / 2);
    const more = await evaluate(lone.map(halfWay));
    for (const [position, at] of lone.entries()) if (!hasFailed(more[position])) pairs[at].push(more[position]);
  }
  return arms.map(({ index }, at) => (pairs[at].length === 2 ? parabola(centre, pairs[at], index) : undefined));
}

function parabola(centre: Trial, trials: Trial[], index: number): Slope | undefined {
  const [a, b] = trials.map(({ x }) => x[index] - centre.x[index]);
  const [first, second] = trials.map(({ differences }, side) =>
    differences.map((value, row) => (value - centre.differences[row]) / (side === 0 ? a : b)),
  );
  const column = first.map((secant, row) => (secant * b - second[row] * a) / (b - a));
  const gap = first.map((secant, row) => secant - second[row]);
  const size = Math.sqrt(dot(column, column));
  if (!Number.isFinite(size)) return undefined;
  const bend = size > 0 ? Math.sqrt(dot(gap, gap)) / size / 2 : Infinity;
  return { column, change: size * Math.abs(a), bend, trials };
}
