import { fail } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { hasContent, namesTextDiagram } from "../../../engine/project/files.ts";
import type { Project } from "../../../engine/project/project.ts";
import type { RunWriter } from "../../../engine/project/run-writer.ts";
import { projectClass, readProject } from "../load.ts";
import type { Sink } from "./sink.ts";

/** A new project gets `original` as its diagram; one that exists keeps its own. The run records `used`. */
export async function projectSink(
  path: string,
  original: Diagram,
  used: Diagram,
  result: Record<string, unknown>,
): Promise<Sink> {
  if (namesTextDiagram(path))
    fail(`"${path}" names a text diagram, which holds no runs. Give --save a name that ends in .saltus.`);
  // A file that will be refused should be refused before the work of compiling.
  if (hasContent(path)) await readProject(path, (project) => project.readDiagram());
  const Projects = await projectClass();
  let project: Project;
  let writer: RunWriter;
  return {
    start(plan) {
      project = Projects.openOrCreate(path, original);
      writer = project.startRun(used, plan);
    },
    add: (chunk, reached) => void writer.append(chunk, reached),
    finish(end) {
      try {
        writer.finish(end);
        result.run = writer.id;
      } finally {
        project.close();
      }
    },
  };
}
