import type { Curve } from "../../../engine/block.ts";

const MOST_ARCS = 100;
/** In rad. It is doubled until the arcs are few enough. */
const TOLERANCE = 1e-3;

/** The points at which a straight line from the last one would first miss an earlier point by more than `tolerance`. */
function cornersOf({ x, y }: Curve, tolerance: number): number[] {
  const corners = [0];
  let [least, most] = [-Infinity, Infinity];
  for (let point = 1; point < x.length; point++) {
    const from = corners[corners.length - 1];
    const run = x[point] - x[from];
    const slope = (y[point] - y[from]) / run;
    if (slope < least || slope > most) {
      corners.push(--point);
      [least, most] = [-Infinity, Infinity];
    } else [least, most] = [Math.max(least, slope - tolerance / run), Math.min(most, slope + tolerance / run)];
  }
  return [...corners, x.length - 1];
}

/**
 * The heading over the distance, with few corners: each stretch between two is an arc. `sides[i]` is the direction
 * from row i − 1 to row i, and is taken to hold midway between them.
 */
export function headingOf(sides: Float64Array, step: number): Curve {
  const last = sides.length - 1;
  const x = new Float64Array(last + 2).map((_, row) => step * Math.min(last, Math.max(0, row - 0.5)));
  const y = new Float64Array(last + 2);
  for (let row = 2; row <= last; row++) {
    const turn = sides[row] - sides[row - 1];
    y[row] = y[row - 1] + Math.atan2(Math.sin(turn), Math.cos(turn));
  }
  y[last + 1] = y[last];
  for (let tolerance = TOLERANCE; ; tolerance *= 2) {
    const corners = cornersOf({ x, y }, tolerance);
    if (corners.length <= MOST_ARCS + 1)
      return { x: Float64Array.from(corners, (at) => x[at]), y: Float64Array.from(corners, (at) => y[at]) };
  }
}
