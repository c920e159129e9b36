/** The path of a wheel's lowest point over measured heights, as a table of its own. */
import type { Surface } from "../block.ts";
import { rank } from "../symbolic/operations.ts";

/** In m. Straight lines between rows this near miss the turn of a car's wheel about an edge by 0.04 mm. */
const SPACING = 0.01;
/** In m. The path goes on this far beyond both ends. */
export const LARGEST_RADIUS = 5;
const MOST_ADDED_HEIGHTS = 2 ** 23;

/** The measured distances, with more between those that are far apart. They do not depend on the radius. */
function distancesFor({ x, y }: Surface): Float64Array {
  const [first, last] = [x[0] - LARGEST_RADIUS, x[x.length - 1] + LARGEST_RADIUS];
  const spacing = Math.max(SPACING, ((last - first) * y.length) / MOST_ADDED_HEIGHTS);
  const distances = [first];
  for (let row = 0; row <= x.length; row++) {
    const [from, to] = [x[row - 1] ?? first, x[row] ?? last];
    const parts = Math.max(1, Math.round((to - from) / spacing));
    for (let part = parts - 1; part >= 0; part--) distances.push(to - ((to - from) * part) / parts);
  }
  return Float64Array.from(distances);
}

/** For each distance and each long section, the highest that the wheel is held by a corner or by a face. */
function heightsFor({ x, y, z }: Surface, distances: Float64Array, radius: number): Float64Array {
  const width = y.length;
  const heights = new Float64Array(distances.length * width).fill(-Infinity);
  for (const [at, s] of distances.entries()) {
    const held = heights.subarray(at * width, (at + 1) * width);
    if (s <= x[0] || s >= x[x.length - 1]) held.set(s <= x[0] ? z.subarray(0, width) : z.subarray(-width));
    for (let row = Math.max(0, rank(x, s - radius) - 1); x[row] <= s + radius; row++) {
      const [ahead, run] = [x[row] - s, x[row + 1] - x[row]];
      const drop = Math.abs(ahead) <= radius ? Math.sqrt(radius ** 2 - ahead ** 2) - radius : -Infinity;
      for (let section = 0; section < width; section++) {
        const height = z[row * width + section];
        const slope = (z[(row + 1) * width + section] - height) / run;
        const secant = Math.sqrt(1 + slope * slope);
        const intoFace = (radius * slope) / secant - ahead;
        const onFace = intoFace >= 0 && intoFace <= run ? radius * (secant - 1) - slope * ahead : -Infinity;
        held[section] = Math.max(held[section], height + Math.max(drop, onFace));
      }
    }
  }
  return heights;
}

export interface Envelope {
  distances: Float64Array;
  /** By rows, like the surface's own. */
  heights(radius: number): Float64Array;
}

const envelopes = new WeakMap<Surface, Envelope>();

/** It keeps the heights for the last few radii, since a sweep or a fit runs one road many times. */
export function envelopeOf(surface: Surface): Envelope {
  const known = envelopes.get(surface);
  if (known) return known;
  const distances = distancesFor(surface);
  const byRadius = new Map<number, Float64Array>();
  const heights = (radius: number): Float64Array => {
    const found = byRadius.get(radius) ?? heightsFor(surface, distances, radius);
    if (byRadius.set(radius, found).size > 3) byRadius.delete(byRadius.keys().next().value as number);
    return found;
  };
  envelopes.set(surface, { distances, heights });
  return { distances, heights };
}
