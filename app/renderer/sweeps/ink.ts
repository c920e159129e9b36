/** The marks that the charts of a sweep are made of. */
import type { Surface } from "../plots/picture.ts";

/** Brighter all the way, so it reads without colour vision, and with both ends clear of either theme's ground. */
const RAMP = [
  [82, 62, 176],
  [47, 116, 201],
  [31, 163, 155],
  [140, 192, 75],
  [242, 194, 48],
];

export const RAMP_GRADIENT = `linear-gradient(to right, ${RAMP.map((stop) => `rgb(${stop})`)})`;

export type Range = [least: number, most: number];

/** [∞, −∞] without a finite value. */
export function extent(values: Iterable<number>): Range {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values)
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return [least, most];
}

export function colourOf(value: number, [least, most]: Range): string {
  const place = (RAMP.length - 1) * (most > least ? Math.min(1, Math.max(0, (value - least) / (most - least))) : 0.3);
  const stop = Math.min(RAMP.length - 2, Math.floor(place));
  return `rgb(${RAMP[stop].map((level, channel) => Math.round(level + (place - stop) * (RAMP[stop + 1][channel] - level)))})`;
}

/** `size` is in pixels. A small square is quicker than a disc, and looks the same. */
export function dot({ ctx, across, up, ratio }: Surface, x: number, y: number, size: number): void {
  const radius = (size * ratio) / 2;
  if (size < 3) ctx.fillRect(across(x) - radius, up(y) - radius, 2 * radius, 2 * radius);
  else {
    ctx.beginPath();
    ctx.arc(across(x), up(y), radius, 0, 2 * Math.PI);
    ctx.fill();
  }
}

/** The mark of a failed point, at a place in pixels. */
export function cross({ ctx, palette, ratio }: Surface, left: number, top: number, size = 3 * ratio): void {
  ctx.strokeStyle = palette("--error");
  ctx.globalAlpha = 1;
  ctx.lineWidth = 1.3 * ratio;
  ctx.beginPath();
  for (const side of [-1, 1]) {
    ctx.moveTo(left - size, top - side * size);
    ctx.lineTo(left + size, top + side * size);
  }
  ctx.stroke();
}

/** A value that is not a number leaves a gap. */
export function stroke({ ctx, across, up }: Surface, x: readonly number[], y: readonly number[]): void {
  ctx.beginPath();
  for (let row = 0; row < x.length; row++) {
    if (row === 0 || Number.isNaN(y[row - 1])) ctx.moveTo(across(x[row]), up(y[row]));
    else ctx.lineTo(across(x[row]), up(y[row]));
  }
  ctx.stroke();
}
