/** The data files that `--save` puts in a project. Each is named as it is stored, so that none gets there unseen. */
import { library } from "../../blocks/index.ts";
import { filesInUse } from "../../engine/data/files-in-use.ts";
import { namedFiles } from "../../engine/diagram/data-files.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { Project } from "../../engine/project/project.ts";
import { plain } from "./output.ts";

/** A project that has a file of that name keeps its own, as it keeps its diagram. */
export function storeData(project: Project, diagram: Diagram): void {
  const [named, present] = [namedFiles(diagram), project.dataFileNames()];
  let used: Set<string> | undefined;
  for (const [name, file] of diagram.files ?? []) {
    if ("fault" in file) continue;
    const tell = (text: string): void => console.error(plain(text));
    if (present.includes(name)) {
      const own = project.readDataFile(name);
      if ("digest" in own && own.digest !== file.digest)
        tell(
          `${project.path} keeps its own "${name}", which differs from the one used now. Save to a new project to have this one.`,
        );
      continue;
    }
    used ??= filesInUse(diagram, library);
    // One that the diagram does not name was given by --set.
    if (named.includes(name) && !used.has(name)) continue;
    project.writeDataFile(name, file);
    tell(
      `Stored "${name}" in ${project.path}${file.outside ? `. It comes from outside the diagram's folder: ${file.outside}` : "."}`,
    );
  }
}
