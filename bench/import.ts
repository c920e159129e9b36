/** Importing a logger's file: a million rows, ten times that, and the other forms of the same rows. */

import { readSeries } from "../engine/data/series.ts";
import { seriesSettings } from "../engine/data/settings.ts";
import { loadedFile } from "../engine/project/data-files.ts";
import type { Measurement } from "./measure.ts";

const MILLION = 1_000_000;
const ROWS_PER_PIECE = 10_000;

type Line = (t: number, y: string, force: string) => string;

const plain: Line = (t, y, force) => `${t},${y},${force}\n`;
const FORMS: Record<string, Line> = {
  "semicolons and decimal commas": (t, y, force) => `${t};${y};${force}\r\n`.replaceAll(".", ","),
  "aligned text": (t, y, force) => `${t.toFixed(3).padStart(10)}${y.padStart(12)}${force.padStart(10)}\n`,
  "dates and times": (t, y, force) => `${new Date(1.7e12 + Math.round(1000 * t)).toISOString()},${y},${force}\n`,
};

/** Seconds from the file's bytes to the rows that a model gets, the file's digest included. Each file is read once. */
function importing(rows: number, line: Line): number {
  const pieces = [Buffer.from("t,y,force\n")];
  for (let first = 0; first < rows; first += ROWS_PER_PIECE) {
    const times = Array.from({ length: ROWS_PER_PIECE }, (_, row) => (first + row) / 1000);
    pieces.push(Buffer.from(times.map((t) => line(t, Math.sin(t).toFixed(6), (t % 97).toFixed(2))).join("")));
  }
  const bytes = Buffer.concat(pieces);
  const started = performance.now();
  const { kept } = readSeries(loadedFile(bytes), seriesSettings({ time: "t", column: "y" }));
  const seconds = (performance.now() - started) / 1000;
  const last = (rows - 1) / 1000;
  if (kept.x.length !== rows || kept.x[rows - 1] !== last || Math.abs(kept.y[rows - 1] - Math.sin(last)) > 1e-6)
    throw new Error("The rows were misread.");
  return seconds;
}

export default async function measureImport(): Promise<Measurement[]> {
  const first = importing(MILLION, plain);
  const baseline = { name: "a million rows of CSV", value: first };
  return [
    { name: "a million rows of CSV, cold", value: first, unit: "s", aim: 2 },
    ...Object.entries(FORMS).map(([form, line]) => ({
      name: `a million rows: ${form}`,
      value: importing(MILLION, line),
      unit: "s",
      aim: 2,
      baseline,
    })),
    { name: "ten million rows of CSV", value: importing(10 * MILLION, plain), unit: "s", aim: 20, baseline },
  ];
}
