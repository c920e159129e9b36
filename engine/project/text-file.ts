/** A diagram in a `.saltus.json` file. */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { attempt, fail } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { decodeText } from "../diagram/encoding.ts";
import { checkDiagramSize, formatDiagram, parseDiagram } from "../diagram/text.ts";
import { withFile } from "./file-errors.ts";
import { hasContent, replaceFile } from "./files.ts";

export function readTextDiagram(path: string): Diagram {
  return withFile(path, () => {
    checkDiagramSize(statSync(path).size);
    return parseDiagram(decodeText(readFileSync(path)));
  });
}

/** A file that already holds this diagram keeps its bytes, however its author laid them out. */
export function writeTextDiagram(path: string, diagram: Diagram): void {
  const text = formatDiagram(diagram);
  if (hasContent(path)) {
    const old = attempt([], () => readTextDiagram(path));
    if (!old)
      fail(`"${path}" is not a diagram that this Saltus can read, so it was not replaced. Save under another name.`);
    if (formatDiagram(old) === text) return;
  }
  replaceFile(path, (temporary) => writeFileSync(temporary, text, { flush: true }));
}
