/** The charts of a sweep that are made of cells: heat maps and histograms. */
import type { SweepPoint } from "../../../engine/sweep/result.ts";
import type { Surface } from "../plots/picture.ts";
import { type Figure, meanOf, outcomeOf, rangeOf } from "./figures.ts";
import { colourOf, cross, extent, type Range } from "./ink.ts";
import type { Ruler, Slice } from "./view.ts";

const MOST_BINS = 60;

/** Each step's cell reaches half way to its neighbours. */
function cellsAlong({ steps = [] }: Ruler): { of: Map<number, Range>; whole: Range } {
  const sorted = [...new Set(steps)].sort((a, b) => a - b);
  const cells = sorted.map((step, at): [number, Range] => {
    const [before, after] = [step - sorted[at - 1], sorted[at + 1] - step];
    return [step, [step - (before || after || 1) / 2, step + (after || before || 1) / 2]];
  });
  return { of: new Map(cells), whole: [cells[0][1][0], cells[cells.length - 1][1][1]] };
}

/** With random draws, a cell shows the mean of those that did not fail, and a cross if any did. */
export function heatMapOf({ head, design, across, points }: Slice, up: Ruler, outcome: number): Figure {
  const [columns, rows] = [across, up].map(cellsAlong);
  const nodes = new Map<number, SweepPoint[]>();
  for (const point of points) {
    const node = Math.floor(point.index / design.samples);
    nodes.get(node)?.push(point) ?? nodes.set(node, [point]);
  }
  const cells = [...nodes.values()].map((drawn) => ({
    point: drawn[0],
    x: columns.of.get(across.of(drawn[0])) ?? [0, 0],
    y: rows.of.get(up.of(drawn[0])) ?? [0, 0],
    value: meanOf(drawn.map((point) => outcomeOf(point, outcome)).filter(Number.isFinite)),
    hasFailed: drawn.some(({ outcomes }) => !outcomes),
  }));
  const range = extent(cells.map(({ value }) => value));
  const draw = (surface: Surface): void => {
    const { ctx, palette, ratio } = surface;
    const blank = palette("--body");
    for (const { x, y, value, hasFailed } of cells) {
      // Whole pixels, or seams would show between the cells.
      const [left, right] = x.map(surface.across).map(Math.round);
      const [bottom, top] = y.map(surface.up).map(Math.round);
      ctx.fillStyle = Number.isNaN(value) ? blank : colourOf(value, range);
      ctx.fillRect(left, top, right - left, bottom - top);
      if (hasFailed) cross(surface, (left + right) / 2, (top + bottom) / 2, Math.min(3 * ratio, (right - left) / 2));
    }
  };
  return {
    ...head.outcomes[outcome],
    kind: "heat map",
    axes: `${design.samples > 1 ? "mean; " : ""}${across.label} across, ${up.label} up`,
    picture: { x: columns.whole, y: rows.whole, lines: [], draw },
    marks: cells.length,
    scale: { range },
    pick: (atX, atY) => cells.find(({ x, y }) => atX >= x[0] && atX <= x[1] && atY >= y[0] && atY <= y[1])?.point,
    place: (point) => [across.of(point), up.of(point)],
  };
}

export function histogramOf({ head, points }: Slice, outcome: number): Figure {
  const values = points.map((point) => outcomeOf(point, outcome)).filter(Number.isFinite);
  const [least, most] = extent(values);
  const wanted = Math.min(MOST_BINS, Math.ceil(Math.sqrt(values.length)));
  // Counts get bins of whole numbers, or some bins would hold more of them than others.
  const areWhole = values.every(Number.isInteger);
  const width = areWhole ? Math.ceil((most - least + 1) / wanted) : (most - least) / wanted || Math.abs(least) / 10;
  const start = areWhole ? least - 0.5 : least;
  const counts: number[] = Array(areWhole ? Math.ceil((most - start) / width) || 0 : wanted).fill(0);
  for (const value of values) counts[Math.min(counts.length - 1, Math.floor((value - start) / width))]++;
  const draw = ({ ctx, across, up, palette, ratio }: Surface): void => {
    ctx.fillStyle = palette("--series-0");
    ctx.globalAlpha = 0.8;
    for (const [bin, count] of counts.entries()) {
      const [left, right] = [bin, bin + 1].map((edge) => Math.round(across(start + edge * width)));
      ctx.fillRect(left, up(count), right - left - ratio, up(0) - up(count));
    }
  };
  return {
    ...head.outcomes[outcome],
    kind: "histogram",
    axes: "number of draws",
    picture: {
      x: rangeOf([start, start + counts.length * width]),
      y: [0, 1.08 * Math.max(1, ...counts)],
      lines: [],
      draw,
    },
    marks: values.length,
    place: (point) => [outcomeOf(point, outcome)],
  };
}
