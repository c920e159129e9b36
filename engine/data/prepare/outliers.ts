/** Finds spikes of one or two rows. The corner of an impact and a step are none, since one side of each leads up to it. */
import type { Curve } from "../../block.ts";

/** Pairs of rows, relative to one, whose line may explain it. */
const PAIRS = [
  [-1, 1],
  [-2, -1],
  [1, 2],
  [-2, 2],
];
const PAIRS_AT_ENDS = [...PAIRS, [2, 3], [-3, -2], [1, 3], [-3, -1]];
/** The noise is estimated for each so many rows. */
const STRETCH = 64;
/** From the median distance to the line through both neighbours, to the deviation of normal noise. */
const TO_DEVIATION = 1.4826 / Math.sqrt(1.5);

/** 1 for each row that lies more than `threshold` deviations of the noise from every line through its neighbours. */
export function findOutliers({ x, y }: Curve, threshold: number): Uint8Array {
  const count = x.length;
  const flags = new Uint8Array(count);
  if (count < 6) return flags;
  const distance = (row: number, a: number, b: number): number => {
    if (a < 0 || b >= count) return Infinity;
    const share = x[a] === x[b] ? 0.5 : (x[row] - x[a]) / (x[b] - x[a]);
    return Math.abs(y[row] - y[a] - share * (y[b] - y[a]));
  };
  const roughness = new Float64Array(count - 2).map((_, row) => distance(row + 1, row, row + 2));
  // Coarsely quantized rows mostly lie exactly on the line.
  const mean = roughness.reduce((sum, value) => sum + value) / roughness.length;
  for (let first = 0; first < count; first += STRETCH) {
    const near = roughness.slice(Math.max(0, Math.min(first, roughness.length - STRETCH)), first + STRETCH).sort();
    const limit = threshold * TO_DEVIATION * (near[near.length >> 1] || mean);
    for (let row = first; row < Math.min(count, first + STRETCH); row++) {
      const least = limit + 1e-9 * Math.abs(y[row]);
      const pairs = row < 2 || row >= count - 2 ? PAIRS_AT_ENDS : PAIRS;
      if (pairs.every(([a, b]) => distance(row, row + a, row + b) > least)) flags[row] = 1;
    }
  }
  return flags;
}
