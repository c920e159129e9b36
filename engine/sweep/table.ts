/** A sweep's points as a table, and the spread of an outcome. */
import { csvCell } from "../export/csv.ts";
import type { SweepHead, SweepPoint } from "./result.ts";

const PIECE_CHARACTERS = 2 ** 16;

export interface Spread {
  /** The points that have the outcome. */
  count: number;
  mean: number;
  /** Of the sample: divided by count − 1. */
  stdev: number;
  min: number;
  p5: number;
  median: number;
  p95: number;
  max: number;
}

export function inOrder(points: readonly SweepPoint[]): SweepPoint[] {
  return points.toSorted((a, b) => a.index - b.index);
}

export function spreadOf(points: readonly SweepPoint[], outcome: number): Spread | undefined {
  const sorted = Float64Array.from(points.flatMap(({ outcomes }) => outcomes?.[outcome] ?? [])).sort();
  const count = sorted.length;
  if (count === 0) return undefined;
  const mean = sorted.reduce((sum, value) => sum + value, 0) / count;
  const squares = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const quantile = (share: number): number => {
    const place = share * (count - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  };
  const [min, p5, median, p95, max] = [0, 0.05, 0.5, 0.95, 1].map(quantile);
  return { count, mean, stdev: Math.sqrt(squares / Math.max(1, count - 1)), min, p5, median, p95, max };
}

/** A row for each point, or with a bifurcation diagram for each of its impacts. */
export function* csvPieces(head: SweepHead, points: readonly SweepPoint[]): Generator<string> {
  let held = "";
  for (const line of csvLines(head, points)) {
    held += line;
    if (held.length < PIECE_CHARACTERS) continue;
    yield held;
    held = "";
  }
  yield held;
}

function* csvLines({ parameters, outcomes, bifurcation }: SweepHead, points: readonly SweepPoint[]): Generator<string> {
  const names = [...parameters, ...outcomes].map(({ name }) => name);
  yield `${["point", ...names, ...(bifurcation ? [`impact ${bifurcation.name}`] : []), "status", "message"].map(csvCell).join(",")}\n`;
  for (const { index, values, outcomes: found, impacts = [], diagnostics } of inOrder(points)) {
    const start = [index, ...values, ...outcomes.map((_, outcome) => found?.[outcome] ?? "")].join(",");
    const end = `${found ? "ok" : "error"},${csvCell(diagnostics?.[0]?.message ?? "")}\n`;
    if (!bifurcation) yield `${start},${end}`;
    else for (const impact of impacts.length > 0 ? impacts : [""]) yield `${start},${impact},${end}`;
  }
}
