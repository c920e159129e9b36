/** Finds diagrams on disk: the examples, and the files of a folder. */
import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { attempt, fail } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { withFile } from "../../engine/project/file-errors.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";
import { suggestion } from "../../engine/suggest.ts";
import type { Example, FolderListing } from "../protocol/protocol.ts";
import { EXAMPLES_FOLDER } from "./paths.ts";

const TEXT_EXTENSION = ".saltus.json";

/** A path as typed into a dialog, where no shell has expanded `~`. */
export function absolutePath(path: string): string {
  return resolve(path.replace(/^~(?=$|[/\\])/, () => homedir()));
}

function exampleIds(): string[] {
  const names = readdirSync(EXAMPLES_FOLDER).filter((name) => name.endsWith(TEXT_EXTENSION));
  return names.map((name) => name.slice(0, -TEXT_EXTENSION.length)).sort();
}

export function readExample(id: string): Diagram {
  if (!exampleIds().includes(id)) fail(`There is no example "${id}".${suggestion(id, exampleIds())}`);
  return readTextDiagram(join(EXAMPLES_FOLDER, id + TEXT_EXTENSION));
}

export function listExamples(): Example[] {
  return exampleIds().map((id) => {
    const diagram = readExample(id);
    return { id, name: diagram.name ?? id, diagram };
  });
}

export function listFolder(folder: string, extension?: string): FolderListing {
  const endings = extension === undefined ? [".saltus", TEXT_EXTENSION] : [extension.toLowerCase()];
  const entries = withFile(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith("."))
    .map((name) => ({ name, path: join(folder, name), isFolder: isFolder(join(folder, name)) }))
    .filter((entry) => entry.isFolder || endings.some((ending) => entry.name.toLowerCase().endsWith(ending)))
    .sort(
      (a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, undefined, { numeric: true }),
    );
  return { folder, parent: dirname(folder) === folder ? undefined : dirname(folder), entries };
}

/** One broken link or forbidden entry must not hide the rest of a folder. */
function isFolder(path: string): boolean {
  return attempt([], () => withFile(path, () => statSync(path).isDirectory())) ?? false;
}
