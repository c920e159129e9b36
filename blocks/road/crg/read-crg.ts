/** An OpenCRG file as heights over the distance along its reference line, and the offset to its left. */
import type { Curve, Surface } from "../../../engine/block.ts";
import { type Header, numberIn, quoted, readHeader, type Source } from "./header.ts";
import { readNumbers } from "./records.ts";
import { headingOf } from "./reference-line.ts";

export interface Crg {
  /** From distance 0, with the reference line's slope and banking included. */
  heights: Surface;
  heading: Curve;
}

/** In m. No road is so high, long or wide, and no spacing so fine. */
const [FARTHEST, FINEST] = [1e7, 1e-6];
const SCALES = ["z_grid", "slope", "banking", "length", "width", "curvature"];
/** They place the road in the world, or only concern the program that reads it. */
const IRRELEVANT = /^(refpoint_|refline_(offset|rotcenter|search)_|warn_|log_|check_)/;

/** The columns that hold heights, from right to left. */
function sectionsOf(source: Source, { channels, road }: Header): { column: number; v: number }[] {
  const names = [...channels.entries()].filter(([, name]) => name.startsWith("long section"));
  if (names.length === 0) source.fail('It defines no "long section", so it holds no heights.');
  const [right, left] = [road.get("long_section_v_right"), road.get("long_section_v_left")];
  const spread = right !== undefined && left !== undefined && names.length > 1 && (left - right) / (names.length - 1);
  const step = road.get("long_section_v_increment") ?? (spread || 0.01);
  const first = right ?? (left ?? (step * (names.length - 1)) / 2) - step * (names.length - 1);
  const sections = names.map(([column, name]) => {
    const [, given] = name.split("=");
    const v = given ? numberIn(given.trim()) : first + step * (numberIn(name.slice("long section".length).trim()) - 1);
    if (!(Math.abs(v) < FARTHEST)) source.fail(`It does not say where ${quoted(name)} lies across the road.`);
    return { column, v };
  });
  sections.sort((a, b) => a.v - b.v);
  if (sections.some(({ v }, index) => index > 0 && v - sections[index - 1].v < FINEST))
    source.fail("Two of its long sections lie at the same place.");
  return sections;
}

function countRows(source: Source, { road, channels }: Header, numbers: Float64Array, step: number): number {
  const width = channels.length;
  let present = Math.floor(numbers.length / width);
  while (present > 0 && numbers.subarray((present - 1) * width, present * width).every(Number.isNaN)) present--;
  const [start = 0, end] = [road.get("reference_line_start_u"), road.get("reference_line_end_u")];
  const rows = end === undefined ? present : Math.round((end - start) / step) + 1;
  if (rows > numbers.length / width || rows < present)
    source.fail(`Its header promises ${rows} rows, but it has ${present}. It may be cut short.`);
  if (rows < 2) source.fail("It needs at least two rows of heights.");
  return rows;
}

/** Gaps at a border take the outermost height, or zero, as the file asks. One between two heights is bridged. */
function fillRow(row: Float64Array, v: Float64Array, { modifiers }: Header): void {
  const offset = modifiers.get("grid_nan_offset") ?? 0;
  const outside = (edge: number): number => (modifiers.get("grid_nan_mode") === 1 ? 0 : edge) + offset;
  let known = -1;
  for (const [at, height] of row.entries()) {
    if (Number.isNaN(height)) continue;
    for (let gap = known + 1; gap < at; gap++) {
      row[gap] =
        known < 0 ? outside(height) : row[known] + ((height - row[known]) * (v[gap] - v[known])) / (v[at] - v[known]);
    }
    known = at;
  }
  row.fill(outside(row[known]), known + 1);
}

function warnOfIgnored(source: Source, { modifiers, options }: Header): void {
  const obeyed = [...SCALES.map((name) => `scale_${name}`), "grid_nan_mode", "grid_nan_offset"];
  const ignored = [...modifiers.keys(), ...options.keys()].filter(
    (name) => !obeyed.includes(name) && !IRRELEVANT.test(name),
  );
  if (ignored.length > 0)
    source.warn(
      `Not applied: ${ignored.slice(0, 5).map(quoted).join(", ")}. Beyond its borders the road keeps their height.`,
    );
}

export function readCrg(source: Source): Crg {
  const header = readHeader(source);
  const { road, modifiers, channels } = header;
  const sections = sectionsOf(source, header);
  const [zScale, slopeScale, bankingScale, lengthScale, widthScale, turnScale] = SCALES.map(
    (name) => modifiers.get(`scale_${name}`) ?? 1,
  );
  const increment = road.get("reference_line_increment") ?? 0.01;
  const step = increment * lengthScale;
  if (!(increment > 0 && step >= FINEST && step < FARTHEST && widthScale >= FINEST && widthScale < FARTHEST))
    source.fail(
      "Its increment along the road, and any scale of its length or width, must be positive and of a real size.",
    );
  const numbers = readNumbers(source, header);
  const rows = countRows(source, header, numbers, increment);
  warnOfIgnored(source, header);

  /** A direction or a slope leads up to its row, so the first row needs none. */
  const alongLine = (name: string, usual: number, firstNeeded = 1): Float64Array => {
    const column = channels.indexOf(`reference line ${name}`);
    return new Float64Array(rows).map((_, row) => {
      const value = row < firstNeeded ? 0 : column < 0 ? usual : numbers[row * channels.length + column];
      return Math.abs(value) < FARTHEST ? value : source.fail(`Row ${row + 1} has no usable "reference line ${name}".`);
    });
  };
  const slopes = alongLine("slope", road.get("reference_line_start_s") ?? 0);
  const bankings = alongLine("banking", road.get("reference_line_start_b") ?? 0, 0);
  const [east, north] = ["x", "y"].map((name) => alongLine(name, 0, 0));
  const sides = channels.includes("reference line phi")
    ? alongLine("phi", 0)
    : east.map((x, row) => Math.atan2(north[row] - north[row - 1], x - east[row - 1]));

  const y = Float64Array.from(sections, ({ v }) => v * widthScale);
  const z = new Float64Array(rows * y.length);
  let level = (road.get("reference_line_start_z") ?? 0) + (road.get("reference_line_offset_z") ?? 0);
  for (let index = 0; index < rows; index++) {
    const row = z.subarray(index * y.length, (index + 1) * y.length);
    for (const [at, { column }] of sections.entries()) row[at] = zScale * numbers[index * channels.length + column];
    if (row.every(Number.isNaN))
      source.fail(`Row ${index + 1} has no height at all. Cut the file there, or fill it in.`);
    fillRow(row, y, header);
    level += step * slopeScale * slopes[index];
    for (const [at, v] of y.entries()) row[at] += level + bankingScale * bankings[index] * v;
    if (!row.every((height) => Math.abs(height) < FARTHEST))
      source.fail(`Row ${index + 1} has a height that no road has.`);
  }
  const heading = headingOf(sides, step);
  if (!(Math.abs(turnScale) < FARTHEST)) source.fail("Its scale of curvature is not of a real size.");
  return {
    heights: { x: new Float64Array(rows).map((_, row) => row * step), y, z },
    heading: { x: heading.x, y: heading.y.map((angle) => angle * turnScale * lengthScale) },
  };
}
