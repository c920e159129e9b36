/** A low-pass filter that delays nothing, for rows at any times. */
import type { Curve } from "../../block.ts";

/** Two passes of the second-order filter are 3 dB down at this share of its own frequency: (√2 − 1)^¼. */
const TWO_PASS_CUTOFF = (Math.SQRT2 - 1) ** 0.25;
/** In periods of the cutoff. By then the filter has forgotten its start. */
const PADDING = 3;

/** Second-order Butterworth, forward and then backward. Each end is mirrored through its point, which keeps a slope. */
export function lowPass({ x, y }: Curve, cutoff: number): Float64Array {
  const [last, reach] = [x.length - 1, PADDING / cutoff];
  let [before, after] = [0, 0];
  while (before < last && x[before] - x[0] < reach) before++;
  while (after < last && x[last] - x[last - after] < reach) after++;
  const [times, values] = [x, y].map((column) => {
    const padded = new Float64Array(before + column.length + after);
    padded.set(column, before);
    for (let k = 1; k <= before; k++) padded[before - k] = 2 * column[0] - column[k];
    for (let k = 1; k <= after; k++) padded[before + last + k] = 2 * column[last] - column[last - k];
    return padded;
  });
  const rate = (2 * Math.PI * cutoff) / TWO_PASS_CUTOFF / Math.SQRT2;
  sweep(times, values, rate);
  sweep(times.reverse(), values.reverse(), rate);
  return values.reverse().slice(before, before + x.length);
}

/** Solves z̈ + 2a ż + 2a² z = 2a² u exactly, for u that is straight between rows. `speed` is ż / a. */
function sweep(times: Float64Array, values: Float64Array, a: number): void {
  let [input, z, speed] = [values[0], values[0], 0];
  for (let row = 1; row < values.length; row++) {
    const angle = a * Math.abs(times[row] - times[row - 1]);
    if (angle > 1e-9) {
      // Behind a ramp, z settles at u − slope.
      const slope = (values[row] - input) / angle;
      const [offset, drift] = [z - input + slope, speed - slope];
      const decay = Math.exp(-angle);
      const [cos, sin] = [decay * Math.cos(angle), decay * Math.sin(angle)];
      z = values[row] - slope + offset * cos + (offset + drift) * sin;
      speed = slope + drift * cos - (2 * offset + drift) * sin;
    }
    input = values[row];
    values[row] = z;
  }
}
