/** A centre line of straights and arcs that starts at the origin along x, and runs on straight beyond both ends. */
import type { ModelBuilder } from "../compile/builder.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { algebraOf } from "./algebra.ts";
import { cellOf } from "./locating.ts";

export interface Arc {
  length: Node;
  curvature: Node;
}

export interface LinePoint {
  s: Node;
  x: Node;
  y: Node;
  heading: Node;
  curvature: Node;
}

export interface Line {
  /** Each arc by its middle, between the two endless straights, which have the length zero. */
  pieces: (LinePoint & Arc)[];
  /** The distances at which the pieces meet. */
  joints: Node[];
  /** The length if the end meets the start, or else zero. */
  lap: Node;
}

export interface Station {
  s: Node;
  n: Node;
  /** The gradients of s and of n, by x and y. */
  along: [Node, Node];
  across: [Node, Node];
}

/** In m and in rad: how nearly the end must meet the start for a circuit to be closed. */
const CLOSING = { gap: 0.02, angle: 2e-3 };
/** In m: beyond the ends, a real part of the road that is nearer than this takes precedence. */
const YIELDING = 6;

function advanced(graph: Graph, from: LinePoint, distance: Node): LinePoint {
  const { add, times, half, over, sin, cos, choose } = algebraOf(graph);
  const { curvature } = from;
  const turn = times(curvature, distance);
  const chord = choose(curvature, over(sin(half(turn)), half(curvature)), distance);
  const direction = add(from.heading, half(turn));
  return {
    s: add(from.s, distance),
    x: add(from.x, times(chord, cos(direction))),
    y: add(from.y, times(chord, sin(direction))),
    heading: add(from.heading, turn),
    curvature,
  };
}

export function lineOf(graph: Graph, arcs: Arc[]): Line {
  const { add, half, square, less, and, abs, sin, number, choose } = algebraOf(graph);
  let end: LinePoint = { s: ZERO, x: ZERO, y: ZERO, heading: ZERO, curvature: ZERO };
  const pieces = [{ ...end, length: ZERO }];
  const joints = [ZERO];
  for (const { length, curvature } of arcs) {
    pieces.push({ ...advanced(graph, { ...end, curvature }, half(length)), length });
    end = advanced(graph, { ...end, curvature }, length);
    joints.push(end.s);
  }
  pieces.push({ ...end, curvature: ZERO, length: ZERO });
  const meets = and(
    and(less(ONE, abs(end.heading)), less(abs(sin(half(end.heading))), number(CLOSING.angle / 2))),
    less(add(square(end.x), square(end.y)), number(CLOSING.gap ** 2)),
  );
  return { pieces, joints, lap: choose(meets, end.s, ZERO) };
}

function isStraight({ pieces }: Line): boolean {
  return pieces.every(({ curvature }) => curvature === ZERO);
}

function pieceAt(graph: Graph, { pieces }: Line, index: Node): LinePoint {
  const { pick } = algebraOf(graph);
  const [s, x, y, heading, curvature] = (["s", "x", "y", "heading", "curvature"] as const).map((field) =>
    pick(
      pieces.map((piece) => piece[field]),
      index,
    ),
  );
  return { s, x, y, heading, curvature };
}

/** `s` must lie within the first lap. */
export function pointAt(builder: ModelBuilder, line: Line | undefined, s: Node): LinePoint {
  if (!line || isStraight(line)) return { s, x: s, y: ZERO, heading: ZERO, curvature: ZERO };
  const { graph } = builder;
  const piece = pieceAt(graph, line, cellOf(builder, graph.table({ entries: line.joints }), s, true, true));
  return advanced(graph, piece, graph.subtract(s, piece.s));
}

/** A point as seen from the middle of a piece: a ahead and b to the left. `closeness` is 1 − curvature · n. */
function seenFrom(
  graph: Graph,
  piece: LinePoint,
  [cos, sin]: Node[],
  [x, y]: Node[],
): Record<"a" | "inward" | "closeness" | "n", Node> {
  const { add, minus, times, over, square, sqrt } = algebraOf(graph);
  const { curvature } = piece;
  const [dx, dy] = [minus(x, piece.x), minus(y, piece.y)];
  const [a, b] = [add(times(cos, dx), times(sin, dy)), minus(times(cos, dy), times(sin, dx))];
  if (curvature === ZERO) return { a, inward: ONE, closeness: ONE, n: b };
  const inward = minus(ONE, times(curvature, b));
  const closeness = sqrt(add(square(times(curvature, a)), square(inward)));
  // (1 − closeness) / curvature, in a form that holds as the curvature goes to zero.
  const n = over(minus(add(b, b), times(curvature, add(square(a), square(b)))), add(ONE, closeness));
  return { a, inward, closeness, n };
}

/** Among the pieces on which the point has a foot, the one with the least offset. */
function nearestPiece(graph: Graph, { pieces, lap }: Line, point: Node[]): Node {
  const { add, minus, times, over, half, square, abs, less, min, sin, cos, number, choose } = algebraOf(graph);
  const far = number(Number.MAX_VALUE);
  let [best, least] = [ONE, far];
  for (const [index, piece] of pieces.entries()) {
    const { curvature, length, heading } = piece;
    const { a, inward, n } = seenFrom(graph, piece, [cos(heading), sin(heading)], point);
    let cost: Node;
    if (index === 0 || index === pieces.length - 1) {
      const isBeyond = index === 0 ? less(a, ZERO) : less(ZERO, a);
      cost = choose(lap, far, choose(isBeyond, add(square(n), min(square(a), number(YIELDING ** 2))), far));
    } else {
      const turn = half(times(curvature, length));
      const reach = choose(curvature, over(sin(turn), curvature), half(length));
      const slack = choose(lap, number(CLOSING.gap * 2), number(1e-9));
      cost = choose(less(minus(times(abs(a), cos(turn)), times(inward, reach)), slack), square(n), far);
    }
    best = choose(less(cost, least), number(index), best);
    least = min(least, cost);
  }
  return best;
}

export function stationOf(graph: Graph, line: Line | undefined, x: Node, y: Node): Station {
  if (!line || isStraight(line)) return { s: x, n: y, along: [ONE, ZERO], across: [ZERO, ONE] };
  const { add, minus, times, over, sin, cos, choose, pick } = algebraOf(graph);
  const index = nearestPiece(graph, line, [x, y]);
  const piece = pieceAt(graph, line, index);
  const [c, s] = [cos, sin].map((part) =>
    pick(
      line.pieces.map(({ heading }) => part(heading)),
      index,
    ),
  );
  const { a, inward, closeness, n } = seenFrom(graph, piece, [c, s], [x, y]);
  const sideways = times(piece.curvature, a);
  const travelled = choose(piece.curvature, over(graph.apply(Op.atan2, sideways, inward), piece.curvature), a);
  const tangent = [minus(times(c, inward), times(s, sideways)), add(times(s, inward), times(c, sideways))].map((part) =>
    over(part, closeness),
  );
  return {
    s: add(piece.s, travelled),
    n,
    along: [over(tangent[0], closeness), over(tangent[1], closeness)],
    across: [graph.negate(tangent[1]), tangent[0]],
  };
}
