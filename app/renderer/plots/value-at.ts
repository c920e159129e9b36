import { rank } from "../../../engine/symbolic/operations.ts";

/** The height of the drawn line at a time: after the jump if there is one there, and nothing outside the rows. */
export function valueAt(time: Float64Array, values: Float64Array, at: number): number | undefined {
  const row = rank(time, at) - 1;
  if (row < 0) return undefined;
  if (time[row] === at) return values[row];
  if (row === time.length - 1) return undefined;
  return values[row] + ((values[row + 1] - values[row]) * (at - time[row])) / (time[row + 1] - time[row]);
}
