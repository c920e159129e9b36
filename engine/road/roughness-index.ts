/** The International Roughness Index: the stroke of a standard quarter car's suspension, per distance. */
import type { ModelBuilder } from "../compile/builder.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { spotOn, unevenness } from "./queries.ts";
import type { Road } from "./road.ts";
import { tableFromFunction } from "./table-from-function.ts";

/** The golden car, per unit of its sprung mass, at 80 km/h. */
const CAR = { tyre: 653, spring: 63.3, damper: 6, wheel: 0.15, speed: 80 / 3.6 };
/** In m: the length that the tyre averages over, and that whose mean slope the car starts on. */
const [FOOTPRINT, RUN_UP] = [0.25, CAR.speed / 2];
/** In m: the spacing at which a road that was not measured is sampled, and the finest for one that was. */
const [USUAL_SPACING, FINEST_SPACING] = [0.025, 0.005];
/** In s. The Runge-Kutta error is then below 1e-7. */
const LONGEST_STEP = 5e-4;
export const LONGEST_INDEXED = 50_000;

/** Heights and vertical speeds of body and wheel. */
type Motion = number[];

function rates([body, bodyRate, wheel, wheelRate]: Motion, ground: number): Motion {
  const suspension = CAR.spring * (wheel - body) + CAR.damper * (wheelRate - bodyRate);
  return [bodyRate, suspension, wheelRate, (CAR.tyre * (ground - wheel) - suspension) / CAR.wheel];
}

/** Over one straight piece of road, by the classical Runge-Kutta method. */
function driven(start: Motion, from: number, to: number, distance: number): Motion {
  const steps = Math.ceil(distance / CAR.speed / LONGEST_STEP);
  const h = distance / CAR.speed / steps;
  let motion = start;
  for (let step = 0; step < steps; step++) {
    const stage = (share: number, slopes: Motion): Motion =>
      rates(
        motion.map((value, index) => value + share * h * slopes[index]),
        from + ((to - from) * (step + share)) / steps,
      );
    const first = stage(0, motion);
    const second = stage(0.5, first);
    const third = stage(0.5, second);
    const fourth = stage(1, third);
    motion = motion.map((value, at) => value + (h / 6) * (first[at] + 2 * (second[at] + third[at]) + fourth[at]));
  }
  return motion;
}

/** In m/km, for each of `count` equal sections. The car goes on from one into the next. */
function indices(height: (s: number) => number, [start, length, spacing, count]: number[]): Float64Array {
  const results = new Float64Array(count);
  if (!(length > 0 && length <= LONGEST_INDEXED)) return results.fill(NaN);
  const samples = Math.max(1, Math.round(length / count / spacing));
  const step = length / count / samples;
  const averaged = Math.max(1, Math.round(FOOTPRINT / Math.max(step, spacing)));
  const raw = new Float64Array(samples * count + averaged).map((_, at) =>
    height(start + step * (at - (averaged >> 1))),
  );
  const ground = (at: number): number => raw.subarray(at, at + averaged).reduce((sum, z) => sum + z) / averaged;
  const climb = (CAR.speed * (height(start + RUN_UP) - height(start))) / RUN_UP;
  let motion = [ground(0), climb, ground(0), climb];
  for (let at = 0; at < samples * count; at++) {
    motion = driven(motion, ground(at), ground(at + 1), step);
    results[Math.floor(at / samples)] += (1000 * Math.abs(motion[1] - motion[3])) / CAR.speed / samples;
  }
  return results;
}

/** Slope and banking of a course do not count: they are no roughness. */
export function roughnessIndices(builder: ModelBuilder, road: Road, [start, length, n]: Node[], count: number): Node[] {
  const { graph, time } = builder;
  const spacings = road.reliefs.map(({ spacing }) => spacing ?? USUAL_SPACING);
  const finest = Math.min(...spacings, road.ledges.length > 0 ? USUAL_SPACING : FOOTPRINT);
  const { lap } = spotOn(road, time, n);
  const laps = graph.select(lap, graph.apply(Op.floor, graph.divide(time, lap)), ZERO);
  const height = unevenness(
    builder,
    road,
    spotOn(road, graph.subtract(time, graph.multiply(lap, laps)), n, false),
    ZERO,
  );
  const table = tableFromFunction(graph, height, [start, length], (profile, given) =>
    indices(profile, [...given, Math.max(FINEST_SPACING, finest), count]),
  );
  return Array.from({ length: count }, (_, section) => graph.read(Op.entry, table, graph.constant(section)));
}
