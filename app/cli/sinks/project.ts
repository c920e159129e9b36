import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Project } from "../../../engine/project/project.ts";
import type { RunWriter } from "../../../engine/project/run-writer.ts";
import { projectOpener } from "../load.ts";
import type { Sink } from "./sink.ts";

/** A new project gets `original` as its diagram; one that exists keeps its own. The run records `used`. */
export async function projectSink(
  path: string,
  original: Diagram,
  used: Diagram,
  result: Record<string, unknown>,
): Promise<Sink> {
  const open = await projectOpener(path, original);
  let project: Project;
  let writer: RunWriter;
  return {
    start(plan) {
      project = open();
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
