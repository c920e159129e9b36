/** A sweep's points for people, for programs and for spreadsheets. */
import { appendFileSync } from "node:fs";
import { shown } from "../../engine/diagnostic.ts";
import { replaceFile } from "../../engine/project/files.ts";
import type { Column, SweepHead, SweepPoint, SweepProgress } from "../../engine/sweep/result.ts";
import { csvPieces, inOrder, spreadOf } from "../../engine/sweep/table.ts";
import { counted, plain, printSection } from "./output.ts";

const SPREAD = ["mean", "stdev", "min", "p5", "median", "p95", "max"] as const;

function byName<T>(columns: Column[], values: T[]): Record<string, T> {
  return Object.fromEntries(columns.map(({ name }, at) => [name, values[at]]));
}

export function sweepJson(head: SweepHead, points: SweepPoint[]): object {
  return {
    sweep: head.setup,
    points: inOrder(points).map(({ index, values, outcomes, impacts, traces, diagnostics }) => ({
      index,
      status: outcomes ? "ok" : "error",
      parameters: byName(head.parameters, values),
      outcomes: outcomes && byName(head.outcomes, outcomes),
      impacts,
      overlays: traces && byName(head.overlays, traces),
      diagnostics,
    })),
    spread: byName(
      head.outcomes,
      head.outcomes.map((_, outcome) => spreadOf(points, outcome) ?? null),
    ),
  };
}

/** `true` is standard output. */
export function writeSweepCsv(path: string | true, head: SweepHead, points: SweepPoint[]): void {
  const writeAll = (write: (text: string) => void): void => {
    for (const piece of csvPieces(head, points)) write(piece);
  };
  if (path === true) writeAll((text) => process.stdout.write(text));
  else replaceFile(path, (temporary) => writeAll((text) => appendFileSync(temporary, text)));
}

export function printSweep(title: string, head: SweepHead, points: SweepPoint[], progress: SweepProgress): void {
  const { count, done, failed, seconds } = progress;
  const share = `${done < count ? `${done} of ` : ""}${counted(count, "point")}${failed > 0 ? `, ${failed} failed` : ""}`;
  console.log(plain(`${title}: ${share} (${Number(seconds.toPrecision(2))} s).`));
  const label = ({ name, unit }: Column): string => (unit ? `${name} [${unit}]` : name);
  const cell = (value: number | null): string => (value === null ? "none" : shown(value));
  const struck = head.bifurcation ? [`impact ${label(head.bifurcation)}`] : [];
  const heading = [...[...head.parameters, ...head.outcomes].map(label), ...struck];
  const rows = inOrder(points).map(({ values, outcomes, impacts }) => {
    const cells = [
      ...values.map(shown),
      ...(outcomes?.map(cell) ?? ["failed"]),
      ...(impacts ? [branches(impacts)] : []),
    ];
    return heading.map((_, column) => cells[column] ?? "");
  });
  printSection(heading, rows);
  const spreads = head.outcomes.flatMap((column, outcome) => {
    const spread = spreadOf(points, outcome);
    return spread ? [[label(column), String(spread.count), ...SPREAD.map((key) => shown(spread[key]))]] : [];
  });
  if (points.length > 1) printSection(["outcome", "points", ...SPREAD], spreads);
}

/** The few values of a periodic motion, or else their range. */
function branches(impacts: number[]): string {
  const distinct = [...new Set(impacts.map((value) => Number(value.toPrecision(4))))].sort((a, b) => a - b);
  if (distinct.length === 0) return "none";
  return distinct.length <= 4 ? distinct.join(" ") : `${distinct.length} from ${distinct[0]} to ${distinct.at(-1)}`;
}
