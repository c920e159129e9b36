import { dirname } from "node:path";
import { fail } from "../../engine/diagnostic.ts";
import { FILE_PARAMETER, withFiles } from "../../engine/diagram/data-files.ts";
import { type DataFile, type Diagram, splitEnd } from "../../engine/diagram/diagram.ts";
import { DataFolder } from "../../engine/project/data-files.ts";
import { hasContent, isProjectFile, namesTextDiagram } from "../../engine/project/files.ts";
import type { Project } from "../../engine/project/project.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";
import type { Assignment } from "./arguments.ts";

/** SQLite is loaded only here, as most runs of the command need none. */
async function projectClass(): Promise<typeof Project> {
  return (await import("../../engine/project/project.ts")).Project;
}

export async function readProject<T>(path: string, read: (project: Project) => T): Promise<T> {
  return (await projectClass()).reading(path, read);
}

/** With the data files that it names, and those that `set` is going to name. */
export async function loadDiagram(path: string, set: Assignment[] = []): Promise<Diagram> {
  const asked = set.filter(({ name }) => splitEnd(name).port === FILE_PARAMETER).map(({ value }) => value);
  const folder = new DataFolder(dirname(path));
  if (!isProjectFile(path)) return withFiles(readTextDiagram(path), (name) => folder.find(name), asked);
  return readProject(path, (project) => {
    const isOnDisk = (name: string): boolean => asked.includes(name) && !project.dataFileNames().includes(name);
    const find = (name: string): DataFile => (isOnDisk(name) ? folder.find(name) : project.readDataFile(name));
    return withFiles(project.readDiagram(), find, asked);
  });
}

/** For `--save`. Nothing is made until the function is called, and then a new project gets `original` as its diagram. */
export async function projectOpener(path: string, original: Diagram): Promise<() => Project> {
  if (namesTextDiagram(path))
    fail(`"${path}" names a text diagram, which holds no runs. Give --save a name that ends in .saltus.`);
  // A file that will be refused should be refused before the work of compiling.
  if (hasContent(path)) await readProject(path, (project) => project.readDiagram());
  const Projects = await projectClass();
  if (!original.files) return () => Projects.openOrCreate(path, original);
  const { storeData } = await import("./stored-data.ts");
  return () => {
    // A new project appears with its data or not at all.
    const project = Projects.openOrCreate(path, original, (made) => storeData(made, original));
    storeData(project, original);
    return project;
  };
}
