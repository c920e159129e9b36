/** A road as numbers on a grid, for the window to draw. */
import type { ModelBuilder } from "../compile/builder.ts";
import { laneAt } from "../road/course.ts";
import { pointAt } from "../road/line.ts";
import { elevation, gripAt, spotOn } from "../road/queries.ts";
import type { Road } from "../road/road.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import type { Statics } from "../symbolic/statics.ts";
import { Kind } from "../symbolic/variables.ts";
import { extractFormula } from "./extract-formula.ts";
import { evaluateFormula } from "./formula.ts";
import type { RoadMap } from "./scene.ts";

export type Span = [from: number, to: number];

/** In m. */
const USUAL_WIDTH = 7;
/** In m: an upright edge lies between two rows, or two sections, this far on each side of it. */
export const HAIR = 1e-4;
const EVEN_ROWS = 1000;
/** For all obstacles and surveys together, and the most for one obstacle. */
const [FEATURE_ROWS, ROWS_PER_OBSTACLE] = [2400, 400];

export function evenly([from, to]: Span, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, part) => from + ((to - from) * part) / parts);
}

export class RoadSurveyor {
  readonly width: number;
  /** The length of a closed circuit, or zero. */
  readonly lap: number;
  private readonly builder: ModelBuilder;
  private readonly statics: Statics;
  private readonly road: Road;

  constructor(builder: ModelBuilder, statics: Statics, road: Road) {
    this.builder = builder;
    this.statics = statics;
    this.road = road;
    this.width = road.width === undefined ? USUAL_WIDTH : statics.value(road.width);
    this.lap = statics.value(road.line?.lap ?? ZERO);
  }

  /** Where anything changes: the line, the lanes, the height or the grip. */
  span(): Span {
    const { line, course, reliefs } = this.road;
    const lanes = (course?.lanes ?? []).map(([start, length]) => this.spanOf(start, length));
    const joints = (line?.joints ?? []).map((joint) => this.statics.value(joint));
    const uneven = reliefs.map(({ start, length }) => this.spanOf(start, length));
    const marks = [...joints, ...lanes.flat(), ...uneven.flat(), ...this.edges()];
    return this.lap > 0 ? [0, this.lap] : marks.length > 0 ? [Math.min(...marks), Math.max(...marks)] : [0, 0];
  }

  /** Rising distances that show all that lies in the span. */
  rowsIn(span: Span): number[] {
    const { reliefs } = this.road;
    const features = reliefs.flatMap(({ start, length, spacing }) => {
      const stretch = this.spanOf(start, length);
      const wanted = spacing
        ? (stretch[1] - stretch[0]) / spacing
        : Math.min(ROWS_PER_OBSTACLE, 20 + 10 * (stretch[1] - stretch[0]));
      return evenly(stretch, 2 * Math.ceil(Math.min(wanted, FEATURE_ROWS / reliefs.length) / 2));
    });
    const rows = [...evenly(span, EVEN_ROWS), ...features, ...this.edges().flatMap((s) => [s - HAIR, s + HAIR])];
    return [...new Set(rows.filter((s) => s >= span[0] && s <= span[1]))].sort((a, b) => a - b);
  }

  /** Undefined if a parameter is so wrong that the road has no shape. */
  map(rows: number[], sections: number[]): RoadMap | undefined {
    const { builder, statics, road } = this;
    const { graph, declared } = builder;
    const [s, n] = [0, 1].map((which) => graph.variable(Kind.unknown, declared.unknowns.length + which));
    const sampled = (node: Node, across = [0]): Float64Array => {
      const formula = extractFormula(builder, statics, node, [s, n]);
      return Float64Array.from(
        rows.flatMap((row) => across.map((section) => evaluateFormula(formula, [row, section]))),
      );
    };
    const { x, y, heading } = pointAt(builder, road.line, s);
    const grids = {
      s: Float64Array.from(rows),
      n: Float64Array.from(sections),
      x: sampled(x),
      y: sampled(y),
      heading: sampled(heading),
      lane: sampled(laneAt(graph, road.course, s)),
      z: sampled(elevation(builder, road, s, n, ZERO), sections),
      grip: sampled(gripAt(builder, road, spotOn(road, s, n)), sections),
    };
    const isSound = rows.length > 1 && Object.values(grids).every((grid) => grid.every(Number.isFinite));
    return isSound ? { ...grids, width: this.width } : undefined;
  }

  private spanOf(start: Node, length: Node): Span {
    return [this.statics.value(start), this.statics.value(start) + this.statics.value(length)];
  }

  private edges(): number[] {
    const stretches = [...this.road.ledges, ...this.road.patches];
    return stretches
      .flatMap(({ from, to }) => [from, to].map((edge) => this.statics.value(edge)))
      .filter(Number.isFinite);
  }
}
