import { shown } from "../../engine/diagnostic.ts";
import { isProjectFile } from "../../engine/project/files.ts";
import type { RunSummary } from "../../engine/project/stored-run.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";
import { readProject } from "./load.ts";
import { conclude, type Destination, printTable } from "./output.ts";

export async function runs(file: string, { json }: Destination): Promise<void> {
  const isProject = isProjectFile(file);
  if (!isProject) readTextDiagram(file);
  const found = isProject
    ? await readProject(file, (project) => project.runIds().map((id) => project.readSummary(id)))
    : [];
  if (json) conclude({ runs: found, diagnostics: [] }, { json });
  else if (found.length > 0)
    printTable([["run", "status", "started", "reached", "rows", "events", "name"], ...found.map(cells)]);
  else
    console.log(
      isProject ? "The project has no runs." : 'A text diagram holds no runs. Keep one with "saltus run --save".',
    );
}

function cells(run: RunSummary): string[] {
  const { id, name, pinned, status, started, reached, settings, rows, eventCount } = run;
  const label = [
    name,
    run.isOptimization && "(optimization)",
    run.isEstimation && "(fit)",
    run.sweep && "(sweep)",
    pinned && "(pinned)",
  ]
    .filter(Boolean)
    .join(" ");
  const progress = run.sweep
    ? `${run.sweep.done} of ${run.sweep.count} points`
    : `${shown(reached)} of ${shown(settings.stop)} s`;
  return [id, status, started, progress, rows, eventCount, label].map(String);
}
