/** Writes a document to its file, unless that would silently undo what someone else has saved there. */
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { attempt } from "../../../engine/diagnostic.ts";
import type { Diagram, LoadedFile } from "../../../engine/diagram/diagram.ts";
import { formatDiagram } from "../../../engine/diagram/text.ts";
import { checkWritable, hasContent, isProjectFile } from "../../../engine/project/files.ts";
import { Project } from "../../../engine/project/project.ts";
import { readTextDiagram, writeTextDiagram } from "../../../engine/project/text-file.ts";
import type { DocumentState } from "./autosave.ts";
import { writeBytes } from "./document-data.ts";

export interface Saving {
  path: string;
  diagram: Diagram;
  /** The user has agreed to replace whatever diagram the file holds. */
  overwrite: boolean;
  state: DocumentState;
  /** The data files that go with it. */
  files: ReadonlyMap<string, LoadedFile>;
}

export interface SavedRuns {
  source?: Project;
  scratch: Project;
  newRuns: number[];
}

export function digestOf(diagram: Diagram): string {
  return createHash("sha256").update(formatDiagram(diagram)).digest("hex");
}

/** Absent if the file is gone or unreadable. */
export function digestOfFile(path: string): string | undefined {
  return attempt([], () =>
    digestOf(isProjectFile(path) ? Project.reading(path, (project) => project.readDiagram()) : readTextDiagram(path)),
  );
}

/** Those of the runs that the project still has. Another window may have deleted some, or replaced the file. */
export function runsStillIn(project: Project | undefined, runs: DocumentState["keptRuns"]): number[] {
  return [...(project?.startTimes() ?? [])].filter(([id, started]) => runs[id] === started).map(([id]) => id);
}

function mayReplace(found: Diagram, { diagram, overwrite, state }: Saving): boolean {
  return overwrite || [state.savedDigest, digestOf(diagram)].includes(digestOf(found));
}

/** False if the file holds someone else's changes, and so was left alone. */
export function saveText(saving: Saving): boolean {
  const found = hasContent(saving.path) ? attempt([], () => readTextDiagram(saving.path)) : undefined;
  if (found && !mayReplace(found, saving)) return false;
  for (const [name, file] of saving.files) writeBytes(join(dirname(saving.path), name), file);
  writeTextDiagram(saving.path, saving.diagram);
  return true;
}

/** The project as it is now, or nothing if it holds someone else's changes. */
export function saveProject(saving: Saving, runs: SavedRuns): Project | undefined {
  const { path, diagram, overwrite, state } = saving;
  const isOwnFile = path === state.path || runs.source?.isAt(path);
  if (hasContent(path) && (isOwnFile || !overwrite)) return updateProject(saving, runs);
  return Project.create(path, diagram, (project) => {
    if (runs.source) project.copyFilesFrom(runs.source);
    addRuns(project, saving, runs);
  });
}

/** Runs that others have added stay. Looking and writing are one transaction, so no other save can come between. */
function updateProject(saving: Saving, runs: SavedRuns): Project | undefined {
  checkWritable(saving.path);
  // Opened afresh, since another file may have taken the name, or its bytes may have been copied over.
  const project = Project.open(saving.path);
  let isSaved = false;
  try {
    isSaved = project.change(() => {
      if (!mayReplace(project.readDiagram(), saving)) return false;
      project.writeDiagram(saving.diagram);
      for (const id of runsStillIn(project, saving.state.deletedRuns)) project.deleteRun(id);
      const isSource = runs.source?.isAt(saving.path);
      addRuns(project, saving, isSource ? { ...runs, source: project } : runs);
      return true;
    });
    return isSaved ? project : undefined;
  } finally {
    if (!isSaved) project.close();
  }
}

function addRuns(project: Project, { state, files }: Saving, { source, scratch, newRuns }: SavedRuns): void {
  for (const id of runsStillIn(source, state.keptRuns)) {
    const newId = source && source !== project ? project.copyRunFrom(source, id) : id;
    if (state.labels[id]) project.labelRun(newId, state.labels[id]);
  }
  for (const id of newRuns) project.copyRunFrom(scratch, id);
  project.settleDataFiles(files);
}
