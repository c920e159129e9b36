import { join } from "node:path";
import { withFiles } from "../../engine/diagram/data-files.ts";
import { type Diagram, settingsOf } from "../../engine/diagram/diagram.ts";
import { DataFolder } from "../../engine/project/data-files.ts";
import { readTextDiagram } from "../../engine/project/text-file.ts";

const FOLDER = new DataFolder(join(import.meta.dirname, ".."));

/** With its data files, and with every setting spelt out, so that it runs in a test exactly as it does for a user. */
export function loadExample(file: string): Diagram {
  const diagram = withFiles(readTextDiagram(join(FOLDER.path, file)), (name) => FOLDER.find(name));
  return { ...diagram, simulation: settingsOf(diagram) };
}
