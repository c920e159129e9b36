/** What a chart shows, and how that is painted inside its axes. */
import type uPlot from "uplot";
import type { Span } from "./span.ts";

const COLOURS = 6;
/** By `overlay`. The last is for a run behind a preview, on top of all that can be compared. */
const DASHES = [[], [6, 3], [1.5, 2.5], [8, 3, 1.5, 3], [13, 4], [3, 6]];

export interface Line {
  x: Float64Array;
  y: Float64Array;
  /** The signal's place in the legend. */
  colour: number;
  /** 0 for the shown run, and from 1 for those behind it. */
  overlay: number;
  /** Of a phase portrait: a step that takes no time is a jump. */
  time?: Float64Array;
  /** Rows are missing between the points, so a line would show a path that was never taken. */
  isDotted?: boolean;
  /** In pixels, 1 by default. */
  dotWidth?: number;
}

export interface Marks {
  phases: readonly Span[];
  impacts: readonly number[];
}

export interface Picture {
  x: [number, number];
  y: [number, number];
  lines: readonly Line[];
  marks?: Marks;
  /** Paints what is not a signal's line. */
  draw?(surface: Surface): void;
}

export interface Surface {
  ctx: CanvasRenderingContext2D;
  /** From values of the axes to pixels. */
  across(value: number): number;
  up(value: number): number;
  palette: Palette;
  ratio: number;
}

export type Palette = (variable: string) => string;

export function seriesColour(index: number): string {
  return `--series-${index % COLOURS}`;
}

export function dashOf(overlay: number): number[] {
  return DASHES[overlay % DASHES.length];
}

export function paint(plot: uPlot, { x, y, lines, marks, draw }: Picture, palette: Palette, ratio: number): void {
  const { ctx, bbox } = plot;
  const across = (value: number): number => bbox.left + (bbox.width * (value - x[0])) / (x[1] - x[0]);
  const up = (value: number): number => bbox.top + (bbox.height * (y[1] - value)) / (y[1] - y[0]);
  ctx.save();
  if (marks) paintImpacts(plot, marks.impacts.map(across), palette("--impact"), ratio);
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = palette("--contact-wash");
  ctx.beginPath();
  for (const { from, to } of marks?.phases ?? []) {
    const [start, end] = [Math.max(from, x[0]), Math.min(to, x[1])].map(across);
    if (end >= start) ctx.rect(start, bbox.top, Math.max(end - start, ratio), bbox.height);
  }
  ctx.fill();
  ctx.lineJoin = "round";
  for (const line of lines.toSorted((first, second) => second.overlay - first.overlay)) {
    ctx.strokeStyle = ctx.fillStyle = palette(seriesColour(line.colour));
    ctx.globalAlpha = line.overlay > 0 ? 0.62 : 1;
    paintLine(ctx, line, line.x.map(across), line.y.map(up), ratio);
  }
  draw?.({ ctx, across, up, palette, ratio });
  ctx.restore();
}

function paintLine(ctx: CanvasRenderingContext2D, line: Line, x: Float64Array, y: Float64Array, ratio: number): void {
  if (line.isDotted) {
    const width = (line.dotWidth ?? 1) * ratio;
    for (let row = 0; row < x.length; row++) ctx.fillRect(x[row] - width / 2, y[row] - width / 2, width, width);
    return;
  }
  const [flow, jumps] = [new Path2D(), new Path2D()];
  for (let row = 0; row < x.length; row++) {
    // In a time plot the two rows of a jump have one x, and the line between them is upright.
    if (row > 0 && line.time && line.time[row] === line.time[row - 1]) {
      jumps.moveTo(x[row - 1], y[row - 1]);
      jumps.lineTo(x[row], y[row]);
      flow.moveTo(x[row], y[row]);
    } else flow.lineTo(x[row], y[row]);
  }
  ctx.lineWidth = (line.overlay > 0 ? 1.2 : 1.5) * ratio;
  ctx.setLineDash(dashOf(line.overlay).map((length) => length * ratio));
  ctx.stroke(flow);
  ctx.lineWidth = ratio;
  ctx.setLineDash([ratio, 3 * ratio]);
  ctx.stroke(jumps);
}

/** A small triangle above the plot, and a faint line through it while those are few. */
function paintImpacts({ ctx, bbox }: uPlot, places: number[], colour: string, ratio: number): void {
  const size = 3 * ratio;
  const columns = new Set(places.map(Math.round).filter((x) => x >= bbox.left && x <= bbox.left + bbox.width));
  const areFew = columns.size < bbox.width / (4 * ratio);
  ctx.fillStyle = colour;
  for (const x of columns) {
    ctx.globalAlpha = 0.16;
    if (areFew) ctx.fillRect(x, bbox.top, ratio, bbox.height);
    ctx.globalAlpha = 1;
    ctx.beginPath();
    ctx.moveTo(x + 0.5, bbox.top);
    ctx.lineTo(x + 0.5 - size, bbox.top - 1.7 * size);
    ctx.lineTo(x + 0.5 + size, bbox.top - 1.7 * size);
    ctx.fill();
  }
}
