/** The charts of one step of a homotopy, as data. */
import type { Curves } from "../../../../engine/optimize/mpcc/report.ts";
import type { Line, Picture } from "../../plots/picture.ts";
import { valueRange } from "../../plots/ticks.ts";

/** A series that stays below this share of the largest of its group is left out, like the spin of a smooth ball. */
const NEGLIGIBLE = 1e-6;

export type Time = "numerical" | "physical";

export interface Figure {
  title: string;
  /** What runs along the horizontal axis: a time, or else the first of `series`. */
  time?: Time;
  series: Pick<Curves["series"][number], "name" | "values">[];
  picture: Picture;
}

/** The first row at or after a time. */
export function rowAt(times: number[], time: number): number {
  const row = times.findIndex((value) => value >= time);
  return row < 0 ? times.length - 1 : row;
}

function columnOf(curves: Curves, name: string): number[] {
  return curves.series.find((series) => series.name === name)?.values ?? [];
}

function lineOf(x: number[], y: number[], colour: number, overlay = 0): Line {
  return { x: Float64Array.from(x), y: Float64Array.from(y), colour, overlay };
}

/** What happens while the clock stands still is no part of the physical motion, so only its ends are kept. */
function thawed({ numerical, frozen }: Curves, column: number[]): number[] {
  return column.filter((_, row) => !frozen.some(([from, to]) => numerical[row] > from && numerical[row] < to));
}

function rangeOver(all: Curves[], names: string[]): [number, number] {
  return valueRange(all.flatMap((curves) => names.map((name) => Float64Array.from(columnOf(curves, name)))));
}

/** A frozen stretch of numerical time is one instant of physical time. */
function axisOf(curves: Curves, time: Time): Pick<Picture, "x" | "marks"> {
  const { numerical, physical, frozen } = curves;
  const marks =
    time === "numerical"
      ? { phases: frozen.map(([from, to]) => ({ from, to })), impacts: [] }
      : { phases: [], impacts: frozen.map(([from]) => physical[rowAt(numerical, from)]) };
  return { x: [0, curves[time].at(-1) || 1], marks };
}

function namesIn(all: Curves[], group: string): string[] {
  const members = all.flatMap(({ series }) => series.filter((one) => one.group === group));
  const sizes = members.map(({ values }) => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0));
  const least = NEGLIGIBLE * sizes.reduce((most, size) => Math.max(most, size), 0);
  return [...new Set(members.filter((_, at) => sizes[at] >= least).map(({ name }) => name))];
}

/**
 * `all` has the curves of every step. The vertical axes hold them all, so that only the lines move from step to step,
 * and the last step is drawn dashed behind an earlier one wherever the two share an axis.
 */
export function figuresOf(curves: Curves, all: Curves[]): Figure[] {
  const last = all.at(-1) ?? curves;
  const drawn = last === curves ? [curves] : [curves, last];
  const seriesOf = (names: string[]): Figure["series"] =>
    names.map((name) => ({ name, values: columnOf(curves, name) }));
  const groups = [...new Set(curves.series.map(({ group }) => group))];
  const figures = groups.flatMap((title) => {
    const names = namesIn(all, title);
    return (["numerical", "physical"] as const).map((time): Figure => {
      const lines = (time === "physical" ? drawn : [curves]).flatMap((step, overlay) =>
        names.map((name, colour) =>
          time === "physical"
            ? lineOf(thawed(step, step.physical), thawed(step, columnOf(step, name)), colour, overlay)
            : lineOf(step.numerical, columnOf(step, name), colour),
        ),
      );
      const picture = { ...axisOf(curves, time), y: rangeOver(all, names), lines };
      return { title, time, series: seriesOf(names), picture };
    });
  });

  const clock = lineOf(curves.numerical, curves.physical, 0);
  figures.push({
    title: "Clock",
    time: "numerical",
    series: [{ name: "physical time", values: curves.physical }],
    picture: { ...axisOf(curves, "numerical"), y: valueRange([clock.y]), lines: [clock] },
  });

  // Two coordinates of one block are taken for a point in a plane.
  const [across, up] = namesIn(all, "Positions");
  const blockOf = (name: string): string => name.slice(0, name.lastIndexOf("."));
  if (up !== undefined && blockOf(across) === blockOf(up)) {
    const lines = drawn.map((step, overlay) =>
      lineOf(thawed(step, columnOf(step, across)), thawed(step, columnOf(step, up)), 0, overlay),
    );
    const picture = { x: rangeOver(all, [across]), y: rangeOver(all, [up]), lines };
    figures.push({ title: "Path", series: seriesOf([across, up]), picture });
  }
  return figures;
}
