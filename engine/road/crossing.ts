import type { ModelBuilder } from "../compile/builder.ts";
import { shown } from "../diagnostic.ts";
import { ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { Arc } from "./line.ts";

type Corner = [x: number, y: number, s: number];

/** In rad: the most that one side of the polygon turns. */
const SIDE_TURN = 0.2;
const MOST_SIDES_PER_ARC = 32;

function polygonOf(numbers: Float64Array): Corner[] {
  const corners: Corner[] = [[0, 0, 0]];
  let heading = 0;
  for (let at = 0; at < numbers.length; at += 2) {
    const [length, curvature] = numbers.subarray(at);
    const sides = Math.min(MOST_SIDES_PER_ARC, Math.ceil(Math.abs(length * curvature) / SIDE_TURN) || 1);
    const turn = (length * curvature) / sides;
    const chord = turn === 0 ? length / sides : (2 * Math.sin(turn / 2)) / curvature;
    for (let side = 0; side < sides; side++, heading += turn) {
      const [x, y, s] = corners[corners.length - 1];
      const direction = heading + turn / 2;
      corners.push([x + chord * Math.cos(direction), y + chord * Math.sin(direction), s + length / sides]);
    }
  }
  return corners;
}

/** About how far along the line it first crosses an earlier part of itself, or zero. */
function firstCrossing(numbers: Float64Array): Float64Array {
  const corners = polygonOf(numbers);
  const side = (a: Corner, b: Corner, c: Corner): number =>
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const last = corners.length - 1;
  const endsAtStart = Math.hypot(corners[last][0], corners[last][1]) < 0.1;
  for (let late = 3; late <= last; late++) {
    const [c, d] = [corners[late - 1], corners[late]];
    for (let early = late === last && endsAtStart ? 2 : 1; early < late - 1; early++) {
      const [a, b] = [corners[early - 1], corners[early]];
      const [before, after] = [side(a, b, c), side(a, b, d)];
      if (before * after < -1e-9 && side(c, d, a) * side(c, d, b) < -1e-9)
        return Float64Array.of(c[2] + ((d[2] - c[2]) * before) / (before - after));
    }
  }
  return Float64Array.of(0);
}

export function warnOfCrossing(builder: ModelBuilder, arcs: Arc[]): void {
  const { graph } = builder;
  const entries = arcs.flatMap(({ length, curvature }) => [length, curvature]);
  const distance = graph.read(Op.entry, graph.table({ entries, derive: firstCrossing }), ZERO);
  builder.require(
    graph.apply(Op.equal, distance, ZERO),
    ([s]) =>
      `The road crosses itself after about ${shown(Math.round(s))} m. There a wheel or a driver takes the branch whose ` +
      "centre line is nearer, which may be the wrong one. End the road before it.",
    { values: [distance], severity: "warning" },
  );
}
