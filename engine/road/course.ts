/** What a course adds to its line: slope, banking, and the shifts of the driving line. */
import type { ModelBuilder } from "../compile/builder.ts";
import { requireRange } from "../compile/parameters.ts";
import type { Matrix } from "../compile/values.ts";
import { fail, shown } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { algebraOf } from "./algebra.ts";
import { warnOfCrossing } from "./crossing.ts";
import { type Line, lineOf } from "./line.ts";
import type { Road } from "./road.ts";

/** Slope and banking change linearly from `reach` before a joint to `reach` after it. */
interface Blend {
  at: Node;
  reach: Node;
  slope: Node;
  banking: Node;
}

export interface Course {
  /** Before the first blend. */
  slope: Node;
  banking: Node;
  blends: Blend[];
  /** Rows of start, length and shift. */
  lanes: Matrix;
}

export function withCourse(builder: ModelBuilder, base: Road, given: Matrix, transition: Node, lanes: Matrix): Road {
  const { graph } = builder;
  const { times, minus, half, min, abs, less, number, choose } = algebraOf(graph);
  if (base.course) fail("The road already has a course. List all segments in one block.");
  if (given[0].length < 2 || given[0].length > 4)
    fail("A segment is a row [length, curvature, slope, banking], of which the last two may be left out.");
  if (lanes.some((row) => row.length !== 3)) fail("A lane change is a row [start, length, shift].");
  if (given.length > LIMITS.roadSegments || lanes.length > LIMITS.roadSegments)
    fail(`A course has at most ${LIMITS.roadSegments} segments and as many lane changes. Join some of them.`);
  const segments = given.map(([length, curvature, slope = ZERO, banking = ZERO], index) => {
    requireRange(builder, length, { above: 0 }, `The length of segment ${index + 1}`);
    builder.require(
      less(abs(times(length, curvature)), number(2 * Math.PI + 2e-3)),
      () => `Segment ${index + 1} turns more than a full circle. Give one circle: it is driven lap after lap.`,
    );
    return { length, curvature, slope, banking };
  });
  for (const [index, row] of lanes.entries())
    requireRange(builder, row[1], { above: 0 }, `The length of lane change ${index + 1}`);
  const line = lineOf(graph, segments);
  warnOfCrossing(builder, segments);

  const [first, last] = [segments[0], segments[segments.length - 1]];
  // Only a closed circuit has a joint at its ends.
  const seam = (field: "slope" | "banking"): Node => choose(line.lap, last[field], first[field]);
  const before = { length: last.length, slope: seam("slope"), banking: seam("banking") };
  const after = {
    length: first.length,
    slope: choose(line.lap, first.slope, last.slope),
    banking: choose(line.lap, first.banking, last.banking),
  };
  const all = [before, ...segments, after];
  const blends = line.joints.map((at, index) => ({
    at,
    reach: half(min(transition, min(all[index].length, all[index + 1].length))),
    slope: minus(all[index + 1].slope, all[index].slope),
    banking: minus(all[index + 1].banking, all[index].banking),
  }));
  const course = { slope: before.slope, banking: before.banking, blends, lanes };
  requireClosing(builder, line, course, graph.sum(segments.map(({ length, slope }) => times(length, slope))));
  return { ...base, line, course };
}

function requireClosing(builder: ModelBuilder, { lap }: Line, { lanes }: Course, rise: Node): void {
  const { abs, less, number, choose, add } = algebraOf(builder.graph);
  const closes = (mismatch: Node, message: (size: string) => string): void =>
    builder.require(choose(lap, less(abs(mismatch), number(1e-3)), ONE), ([size]) => message(shown(size)), {
      values: [mismatch],
    });
  closes(rise, (size) => `The circuit ends ${size} m above its start. Make the sum of length × slope zero.`);
  closes(
    add(...lanes.map((row) => row[2])),
    (size) => `The circuit's driving line ends ${size} m left of its start. Make the sum of the shifts zero.`,
  );
}

/** The height that slope and banking give. */
export function gradeAt(graph: Graph, course: Course | undefined, s: Node, n: Node): Node {
  if (!course) return ZERO;
  const { add, minus, times, over, square, clamp, max } = algebraOf(graph);
  const terms = course.blends.map(({ at, reach, slope, banking }) => {
    const past = minus(s, at);
    const share = clamp(over(add(past, reach), add(reach, reach)), ZERO, ONE);
    const climbed = add(times(reach, square(share)), max(ZERO, minus(past, reach)));
    return add(times(slope, climbed), times(banking, share, n));
  });
  return add(times(course.slope, s), times(course.banking, n), ...terms);
}

/** The offset of the driving line. */
export function laneAt(graph: Graph, course: Course | undefined, s: Node): Node {
  const { add, minus, times, over, ease } = algebraOf(graph);
  return add(
    ...(course?.lanes ?? []).map(([start, length, shift]) => times(shift, ease(over(minus(s, start), length)))),
  );
}
