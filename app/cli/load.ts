import { fail } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { hasContent, isProjectFile, namesTextDiagram } from "../../engine/project/files.ts";
import type { Project } from "../../engine/project/project.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";

/** SQLite is loaded only here, as most runs of the command need none. */
async function projectClass(): Promise<typeof Project> {
  return (await import("../../engine/project/project.ts")).Project;
}

export async function readProject<T>(path: string, read: (project: Project) => T): Promise<T> {
  return (await projectClass()).reading(path, read);
}

export async function loadDiagram(path: string): Promise<Diagram> {
  return isProjectFile(path) ? readProject(path, (project) => project.readDiagram()) : readTextDiagram(path);
}

/** For `--save`. Nothing is made until the function is called, and then a new project gets `original` as its diagram. */
export async function projectOpener(path: string, original: Diagram): Promise<() => Project> {
  if (namesTextDiagram(path))
    fail(`"${path}" names a text diagram, which holds no runs. Give --save a name that ends in .saltus.`);
  // A file that will be refused should be refused before the work of compiling.
  if (hasContent(path)) await readProject(path, (project) => project.readDiagram());
  const Projects = await projectClass();
  return () => Projects.openOrCreate(path, original);
}
