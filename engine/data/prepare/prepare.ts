/** From the rows of a file to the rows that a model sees: window, outliers, filter and resampling, in that order. */
import type { Curve } from "../../block.ts";
import { fail, shown } from "../../diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import { rank } from "../../symbolic/operations.ts";
import { lowPass } from "./low-pass.ts";
import { findOutliers } from "./outliers.ts";

/** Each of the last three is off at 0. */
export interface Preparation {
  from: number;
  to: number;
  outliers: number;
  cutoff: number;
  resample: number;
}

export function prepare(
  rows: Curve,
  { from, to, outliers, cutoff, resample }: Preparation,
): { kept: Curve; removed: Curve } {
  const { x } = rows;
  const within =
    x[0] >= from && x[x.length - 1] <= to ? rows : rowsWhere(rows, (row) => x[row] >= from && x[row] <= to);
  if (within.x.length === 0)
    fail(`No row lies between "from" and "to". The times go from ${shown(x[0])} to ${shown(x[x.length - 1])} s.`);
  const flags = outliers > 0 ? findOutliers(within, outliers) : undefined;
  let kept = flags ? rowsWhere(within, (row) => !flags[row]) : within;
  if (kept.x.length === 0) fail('Every row counts as an outlier. Raise "outliers".');
  if (cutoff > 0) kept = { x: kept.x, y: lowPass(kept, cutoff) };
  if (resample > 0) kept = resampled(kept, resample);
  const none = new Float64Array(0);
  return { kept, removed: flags ? rowsWhere(within, (row) => flags[row] === 1) : { x: none, y: none } };
}

export function indicesWhere(length: number, holds: (row: number) => boolean): Uint32Array {
  const indices = new Uint32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (holds(row)) indices[count++] = row;
  return indices.subarray(0, count);
}

export function picked(values: Float64Array, indices: Uint32Array): Float64Array {
  const result = new Float64Array(indices.length);
  for (let at = 0; at < indices.length; at++) result[at] = values[indices[at]];
  return result;
}

export function rowsWhere({ x, y }: Curve, holds: (row: number) => boolean): Curve {
  const indices = indicesWhere(x.length, holds);
  return indices.length === x.length ? { x, y } : { x: picked(x, indices), y: picked(y, indices) };
}

/** At equal steps from the first row, on the lines between the rows. */
function resampled({ x, y }: Curve, step: number): Curve {
  const last = x.length - 1;
  const count = Math.floor((x[last] - x[0]) / step + 1e-9) + 1;
  if (count > LIMITS.dataRows)
    fail(`A "resample" of ${shown(step)} s means more than ${LIMITS.dataRows} rows. Use a longer one.`);
  const times = new Float64Array(count).map((_, k) => Math.min(x[last], x[0] + k * step));
  const values = times.map((time) => {
    const low = rank(x, time) - 1;
    return low === last ? y[last] : y[low] + ((y[low + 1] - y[low]) * (time - x[low])) / (x[low + 1] - x[low]);
  });
  return { x: times, y: values };
}
