/** Random roads after ISO 8608: a sum of waves with the standard's amplitudes and seeded phases. */
import FFT from "fft.js";
import type { ModelBuilder } from "../compile/builder.ts";
import { compare } from "../compile/switches.ts";
import { seededRandom } from "../parallel/random.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { algebraOf } from "./algebra.ts";
import { stoppingAt } from "./locating.ts";
import { nudge } from "./nudge.ts";
import type { Relief, Spot } from "./road.ts";

/** In cycles/m: the standard's reference frequency, and the band that it covers. */
const REFERENCE = 0.1;
const BAND = [0.011, 2.83];
/** In m. A cubic spline with knots this near follows the shortest wave within 0.3%. */
const WIDEST_SPACING = 0.06;
/** In m: points this far apart across the road share only the long waves. */
const TRACK = 1.5;
/** In cycles/m: two tracks share half the power at this frequency, more below it and less above. */
const HALF_SHARED = 0.1;
/** In m: the road rises from flat over this distance, so that a vehicle can start at rest. */
const LEAD_IN = 5;
const LONGEST_PERIOD = 60_000;

/**
 * The number of knots, then for each knot the spline coefficients of three profiles with Gd(n0) = 1 m³: the shared
 * waves, and the others as they are on the centre line and one track to the left. The first three knots are repeated.
 */
function splineTable([seed, period]: Float64Array): Float64Array {
  if (!(period > 0 && period <= LONGEST_PERIOD)) return new Float64Array(1);
  const count = 2 ** Math.max(4, Math.ceil(Math.log2(period / WIDEST_SPACING)));
  const random = seededRandom(Math.round(seed));
  const spectra = [0, 1, 2].map(() => new Float64Array(2 * count));
  for (let k = 1; k / period <= BAND[1]; k++) {
    const frequency = k / period;
    const [phase, draw, turn] = [2 * Math.PI * random(), random(), random() < 0.5 ? 1 : -1];
    if (frequency < BAND[0]) continue;
    const splineGain = (Math.sin((Math.PI * k) / count) / ((Math.PI * k) / count)) ** 4;
    const amplitude = (Math.sqrt(2 / period) * (REFERENCE / frequency)) / splineGain;
    const [real, imaginary] = [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
    const isShared = draw < 1 / (1 + (frequency / HALF_SHARED) ** 2);
    spectra[isShared ? 0 : 1].set([real, imaginary], 2 * k);
    if (!isShared) spectra[2].set([-turn * imaginary, turn * real], 2 * k);
  }
  const fft = new FFT(count);
  const table = new Float64Array(1 + 3 * (count + 3));
  const profile = new Float64Array(2 * count);
  table[0] = count;
  for (const [which, spectrum] of spectra.entries()) {
    fft.inverseTransform(profile, spectrum);
    for (let knot = 0; knot < count + 3; knot++)
      table[1 + 3 * knot + which] = count * profile[2 * ((knot + count - 1) % count)];
  }
  return table;
}

let latest: { key: string; table: Float64Array } | undefined;

/** Sweeps and fits run one road many times. */
function rememberedTable(numbers: Float64Array): Float64Array {
  if (latest?.key !== numbers.join()) latest = { key: numbers.join(), table: splineTable(numbers) };
  return latest.table;
}

/** `density` is Gd(n0) in m³. The road repeats after `length`, or after a lap of a closed circuit. */
export function roughRelief(builder: ModelBuilder, density: Node, seed: Node, start: Node, length: Node): Relief {
  const { graph } = builder;
  const { add, minus, times, over, sqrt, square, sin, cos, floor, ease, number, choose, entry } = algebraOf(graph);
  const tables = new Map<Node, number>();
  const height = ({ s, n, lap }: Spot): Node => {
    const period = choose(lap, lap, length);
    const table = tables.get(period) ?? graph.table({ entries: [seed, period], derive: rememberedTable });
    tables.set(period, table);
    const count = entry(table, ZERO);
    const place = times(s, over(count, period));
    const cell = floor(place);
    const first = times(number(3), minus(cell, times(count, floor(over(cell, count)))));
    const [p, q] = [minus(place, cell), minus(add(cell, ONE), place)];
    const inner = (x: Node): Node => add(number(4), times(square(x), minus(times(number(3), x), number(6))));
    const weights = [times(square(q), q), inner(p), inner(q), times(square(p), p)];
    const turn = times(number(Math.PI / 2 / TRACK), n);
    const profiles = [ONE, cos(turn), sin(turn)].map((share, which) => {
      const terms = weights.map((weight, knot) =>
        times(weight, entry(table, add(first, number(1 + 3 * knot + which)))),
      );
      return times(share, add(...terms));
    });
    const fade = ease(over(minus(s, start), number(LEAD_IN)));
    return times(choose(lap, ONE, fade), over(sqrt(density), number(6)), add(...profiles));
  };
  const begun = ({ s, isLocated }: Spot, z: Node): Node =>
    isLocated ? stoppingAt(graph, z, [compare(builder, ">=", s, start, false)]) : z;
  return {
    height: (spot) => begun(spot, height(spot)),
    // The road curves less than a wheel, so moving to where the rim has the road's slope soon finds the contact.
    rolled(spot, radius) {
      let [u, cosine] = [spot.s, ONE];
      for (let move = 0; move < 2; move++) {
        const { at, slope } = nudge(graph, u);
        const rise = slope(height({ ...spot, s: at }));
        cosine = over(ONE, sqrt(add(ONE, square(rise))));
        u = add(spot.s, times(radius, rise, cosine));
      }
      return begun(spot, add(height({ ...spot, s: u }), times(radius, minus(cosine, ONE))));
    },
    start,
    length: number(100),
  };
}
