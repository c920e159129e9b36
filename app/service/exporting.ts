/** Writes runs and pictures to files, which appear whole or not at all. */
import { writeFile } from "node:fs/promises";
import { csvHeader, csvRows } from "../../engine/export/csv.ts";
import { matFile } from "../../engine/export/mat.ts";
import { refuseDiagram, replaceFileLater } from "../../engine/project/files.ts";
import { TIME } from "../../engine/project/format.ts";
import type { RowPlan } from "../../engine/project/rows.ts";
import type { Workspace } from "./document/workspace.ts";
import { chunksOf, rowCountOf, withPauses } from "./measuring.ts";

type Pieces = Iterable<string | Uint8Array>;

export function runFile(workspace: Workspace, id: number, names: string[], format: "csv" | "mat"): Pieces {
  const holder = workspace.holderOf(id);
  const plan = holder.planRows(id, { signals: names, from: -Infinity, to: Infinity });
  if (format === "csv") return csvFile(workspace, plan, names);
  const units = new Map(holder.readRun(id).signals.map(({ name, unit }) => [name, unit]));
  const signals = names.map((name) => ({ name, unit: units.get(name) }));
  return matFile(signals, rowCountOf(plan), function* (signal) {
    for (const [rows] of chunksOf(workspace, plan, [signal < 0 ? TIME : plan.columns[signal]])) yield rows;
  });
}

function* csvFile(workspace: Workspace, plan: RowPlan, names: string[]): Pieces {
  yield csvHeader(names);
  for (const [time, ...values] of chunksOf(workspace, plan, [TIME, ...plan.columns])) yield csvRows(time, values);
}

export async function exportFile(path: string, pieces: Pieces): Promise<void> {
  refuseDiagram(path);
  await replaceFileLater(path, (temporary) => writeFile(temporary, withPauses(pieces), { flush: true }));
}
