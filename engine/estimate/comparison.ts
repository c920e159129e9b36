import { dot } from "../linalg/dense.ts";
import type { Series } from "./problem.ts";
import type { Comparison } from "./result.ts";

/** Each keeps three rows at most. */
const BUCKETS = 500;

/** `initial` and `fitted` are the series' weighted differences. */
export function compare(series: Series, initial: Float64Array, fitted: Float64Array): Comparison {
  const { block, experiment, unit, times, values, weight } = series;
  const kept = tellingRows(values, fitted);
  const unweighted = (differences: Float64Array): number[] =>
    kept.map((row) => Number((differences[row] / weight).toPrecision(6)));
  return {
    block,
    experiment,
    ...(unit && { unit }),
    rows: times.length,
    rms: Math.sqrt(dot(fitted, fitted) / times.length) / Math.abs(weight),
    time: kept.map((row) => times[row]),
    measured: kept.map((row) => values[row]),
    initial: unweighted(initial),
    differences: unweighted(fitted),
  };
}

/** In each bucket: the least value, the greatest, and the greatest difference. */
function tellingRows(values: Float64Array, differences: Float64Array): number[] {
  if (values.length <= 3 * BUCKETS) return [...values.keys()];
  return Array.from({ length: BUCKETS }, (_, bucket) => {
    const [from, to] = [bucket, bucket + 1].map((edge) => Math.floor((edge * values.length) / BUCKETS));
    let [least, most, worst] = [from, from, from];
    for (let row = from + 1; row < to; row++) {
      if (values[row] < values[least]) least = row;
      if (values[row] > values[most]) most = row;
      if (Math.abs(differences[row]) > Math.abs(differences[worst])) worst = row;
    }
    return [...new Set([least, most, worst])].sort((first, second) => first - second);
  }).flat();
}
