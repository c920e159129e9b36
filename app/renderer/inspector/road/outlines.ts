/** A road's drawings as SVG paths, in pixels. */
import { placeOn, type RoadMap } from "../../../../engine/scene/scene.ts";

export const WIDTH = 260;
const [HEIGHT, PLAN_HEIGHT, TEXT_HEIGHT] = [150, 84, 16];
/** The road is drawn at least this wide, however long it is. */
const LEAST_WIDTH = 8;

type Point = [number, number];

function pathOf(points: Point[]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
}

function rangeOf(values: Iterable<number>): Point {
  return [...values].reduce<Point>(
    ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity],
  );
}

export interface Plan {
  height: number;
  surface: string;
  patches: string;
  line: string;
  start: Point;
}

/** Undefined for a plain straight road. */
export function planOf(road: RoadMap): Plan | undefined {
  const { s, n, x, y, heading, lane, grip, width } = road;
  const isCurved = heading.some((angle) => angle !== 0);
  if (!isCurved && lane.every((offset) => offset === 0) && grip.every((factor) => factor === 1)) return undefined;
  const [[left, right], [low, high]] = [rangeOf(x), rangeOf(y)];
  const scale = Math.min(
    (WIDTH - LEAST_WIDTH) / (right - left + width),
    (PLAN_HEIGHT - LEAST_WIDTH) / (high - low + width),
  );
  // A straight road may be stretched across, which shows its lanes.
  const stretch = Math.max(1, (isCurved ? LEAST_WIDTH : PLAN_HEIGHT / 2) / (scale * width));
  const place = (row: number, offset: number): Point => {
    const [east, north] = placeOn(road, row, offset * stretch);
    return [WIDTH / 2 + scale * (east - (left + right) / 2), PLAN_HEIGHT / 2 - scale * (north - (low + high) / 2)];
  };
  const strip = (along: number[], from: number, to: number): string =>
    `${pathOf([...along.map((row) => place(row, from)), ...along.map((row) => place(row, to)).reverse()])}Z`;
  const rows = [...s.keys()];
  const patches = [...n.keys()].flatMap((section) => {
    const runs: number[][] = [];
    for (const row of rows.filter((at) => grip[at * n.length + section] !== 1)) {
      if (runs.at(-1)?.at(-1) !== row - 1) runs.push([]);
      runs.at(-1)?.push(row);
    }
    return runs.map((run) => strip(run, 0, (Math.sign(n[section]) * width) / 2));
  });
  return {
    height: PLAN_HEIGHT,
    surface: strip(rows, -width / 2, width / 2),
    patches: patches.join(""),
    line: pathOf(rows.map((row) => place(row, lane[row]))),
    start: place(0, 0),
  };
}

export interface Profile extends Record<"height" | "top" | "bottom" | "least" | "most", number> {
  left: string;
  /** Where it differs from the left track. */
  right?: string;
}

/** It takes the room that is left below `above`. */
export function profileOf({ s, n, z }: RoadMap, above: number): Profile {
  const [least, most] = rangeOf(z);
  const [top, bottom] = [above + TEXT_HEIGHT, HEIGHT - TEXT_HEIGHT];
  const track = (section: number): string =>
    pathOf(
      Array.from(s, (distance, row) => [
        (WIDTH * (distance - s[0])) / (s[s.length - 1] - s[0]),
        top + (bottom - top) * (most > least ? (most - z[row * n.length + section]) / (most - least) : 0),
      ]),
    );
  const [left, right] = [track(n.length - 1), track(0)];
  return { height: HEIGHT, top, bottom, least, most, left, right: left === right ? undefined : right };
}
