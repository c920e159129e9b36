import type { Diagram } from "../../engine/diagram/diagram.ts";
import { isProjectFile } from "../../engine/project/files.ts";
import type { Project } from "../../engine/project/project.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";

/** SQLite is loaded only here, as most runs of the command need none. */
export async function projectClass(): Promise<typeof Project> {
  return (await import("../../engine/project/project.ts")).Project;
}

export async function readProject<T>(path: string, read: (project: Project) => T): Promise<T> {
  return (await projectClass()).reading(path, read);
}

export async function loadDiagram(path: string): Promise<Diagram> {
  return isProjectFile(path) ? readProject(path, (project) => project.readDiagram()) : readTextDiagram(path);
}
