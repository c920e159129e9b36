/** The charts of a sweep along one parameter or along time, as data. */
import type { Column, SweepPoint } from "../../../engine/sweep/result.ts";
import type { Picture, Surface } from "../plots/picture.ts";
import type { Span } from "../plots/span.ts";
import { valueRange } from "../plots/ticks.ts";
import { colourOf, cross, dot, extent, type Range, stroke } from "./ink.ts";
import type { Ruler, Slice } from "./view.ts";

export interface Figure extends Column {
  kind: "curve" | "heat map" | "histogram" | "bifurcation diagram" | "overlay";
  /** What the axes are. */
  axes: string;
  picture: Picture;
  /** How many marks it has. */
  marks: number;
  /** What the colours stand for. */
  scale?: { label?: string; range: Range };
  /** The point at these values of the axes. */
  pick?(x: number, y: number): SweepPoint | undefined;
  /** Where a point is marked. */
  place?(point: SweepPoint): [x: number, y?: number];
}

export const rangeOf = (values: Iterable<number>): Range => valueRange([Float64Array.from(extent(values))]);
export const outcomeOf = ({ outcomes }: SweepPoint, outcome: number): number => outcomes?.[outcome] ?? Number.NaN;

function nearest(points: SweepPoint[], distanceOf: (point: SweepPoint) => number): SweepPoint | undefined {
  let best: { point?: SweepPoint; distance: number } = { distance: Infinity };
  for (const point of points) {
    const distance = distanceOf(point);
    if (distance < best.distance) best = { point, distance };
  }
  return best.point;
}

/** All of a grid, also while it fills. */
function spanOf(ruler: Ruler, points: SweepPoint[], zoom?: Span): Range {
  if (zoom) return [zoom.from, zoom.to];
  const [least, most] = extent(ruler.steps ?? points.map(ruler.of));
  return most > least ? [least - (most - least) / 40, most + (most - least) / 40] : rangeOf([least]);
}

function within({ across, points }: Slice, [from, to]: Range): SweepPoint[] {
  return points.filter((point) => across.of(point) >= from && across.of(point) <= to);
}

/** Failed points have no value, and lie along the bottom. */
function markFailed(surface: Surface, { across, points }: Slice, bottom: number): void {
  for (const point of points)
    if (!point.outcomes) cross(surface, surface.across(across.of(point)), surface.up(bottom) - 5 * surface.ratio);
}

/** A line along a grid. Random draws are dots, and along a grid the line joins their means. */
export function curveOf(slice: Slice, outcome: number, zoom?: Span): Figure {
  const { head, across, points, design } = slice;
  const read = (point: SweepPoint): number => outcomeOf(point, outcome);
  const x = spanOf(across, points, zoom);
  const y = rangeOf(within(slice, x).map(read));
  const nodes = new Map<number, number[]>();
  for (const point of across.steps ? points : []) {
    const values = nodes.get(across.of(point)) ?? [];
    nodes.set(across.of(point), values);
    if (!Number.isNaN(read(point))) values.push(read(point));
  }
  const places = [...nodes.keys()].sort((a, b) => a - b);
  const means = places.map((place) => meanOf(nodes.get(place) ?? []));
  const draw = (surface: Surface): void => {
    const { ctx, palette, ratio } = surface;
    ctx.strokeStyle = ctx.fillStyle = palette("--series-0");
    ctx.lineWidth = 1.3 * ratio;
    stroke(surface, places, means);
    ctx.globalAlpha = design.samples > 1 ? 0.5 : 1;
    for (const point of points) dot(surface, across.of(point), read(point), head.count > 100 ? 2.5 : 4.5);
    markFailed(surface, slice, y[0]);
  };
  const distance = (point: SweepPoint, atX: number, atY: number): number =>
    Math.hypot(
      (across.of(point) - atX) / (x[1] - x[0]),
      design.samples > 1 ? (0.4 * ((point.outcomes?.[outcome] ?? y[0]) - atY)) / (y[1] - y[0]) : 0,
    );
  return {
    ...head.outcomes[outcome],
    kind: "curve",
    axes: `against ${across.label}`,
    picture: { x, y, lines: [], draw },
    marks: points.length,
    pick: (atX, atY) => nearest(points, (point) => distance(point, atX, atY)),
    place: (point) => [across.of(point), point.outcomes?.[outcome] ?? undefined],
  };
}

/** Not a number without values. */
export function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function bifurcationOf(slice: Slice, column: Column, zoom?: Span): Figure {
  const { across, up, points } = slice;
  const x = spanOf(across, points, zoom);
  const shown = within(slice, x);
  const y = rangeOf(shown.flatMap(({ impacts = [] }) => extent(impacts)));
  const scale = up?.steps && { label: up.label, range: extent(up.steps) };
  const draw = (surface: Surface): void => {
    const { ctx, palette } = surface;
    ctx.fillStyle = palette("--ink");
    ctx.globalAlpha = 0.55;
    const size = (zoom ? shown.length : slice.head.count) > 100 ? 1.2 : 2.4;
    for (const point of shown) {
      if (up && scale) ctx.fillStyle = colourOf(up.of(point), scale.range);
      for (const value of point.impacts ?? []) dot(surface, across.of(point), value, size);
    }
    markFailed(surface, slice, y[0]);
  };
  return {
    name: `${column.name} at impact`,
    unit: column.unit,
    kind: "bifurcation diagram",
    axes: `against ${across.label}`,
    picture: { x, y, lines: [], draw },
    marks: shown.reduce((count, { impacts = [] }) => count + impacts.length, 0),
    scale,
    pick: (atX) => nearest(points, (point) => Math.abs(across.of(point) - atX)),
    place: (point) => [across.of(point)],
  };
}

export function overlayOf({ head, across, points }: Slice, overlay: number, chosen?: SweepPoint, zoom?: Span): Figure {
  const traced = points.filter(({ traces }) => traces);
  const traceOf = ({ traces = [] }: SweepPoint) => traces[overlay];
  const times = extent(traced.flatMap((point) => extent(traceOf(point).time)));
  const x: Range = zoom ? [zoom.from, zoom.to] : times[1] > times[0] ? times : [0, 1];
  const y = rangeOf(traced.flatMap((point) => extent(traceOf(point).values)));
  const range = extent(across.steps ?? points.map(across.of));
  const draw = (surface: Surface): void => {
    const { ctx, palette, ratio } = surface;
    const line = (point: SweepPoint, colour: string, width: number): void => {
      ctx.strokeStyle = colour;
      ctx.lineWidth = width * ratio;
      stroke(surface, traceOf(point).time, traceOf(point).values);
    };
    ctx.globalAlpha = traced.length > 30 ? 0.5 : 0.9;
    for (const point of traced) line(point, colourOf(across.of(point), range), 1.1);
    ctx.globalAlpha = 1;
    if (chosen && traced.includes(chosen)) line(chosen, palette("--text"), 1.8);
  };
  const distance = (point: SweepPoint, time: number, value: number): number => {
    const trace = traceOf(point);
    return Math.abs(trace.values[trace.time.findIndex((t) => t >= time)] - value);
  };
  return {
    ...head.overlays[overlay],
    kind: "overlay",
    axes: `against time in s${traced.length < points.filter(({ outcomes }) => outcomes).length ? `, ${traced.length} of the runs` : ""}`,
    picture: { x, y, lines: [], draw },
    marks: traced.length,
    scale: { label: across.label, range },
    pick: (time, value) => nearest(traced, (point) => distance(point, time, value)),
  };
}
