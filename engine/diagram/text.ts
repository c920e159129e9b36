/** A diagram as the text of a `.saltus.json` file. */
import { DiagnosticError, fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Diagram } from "./diagram.ts";
import { writeDiagram } from "./format.ts";
import { linesAt, parseJson } from "./json.ts";
import { completed, findFaults, validateDiagram } from "./schema.ts";

export function parseDiagram(text: string): Diagram {
  checkDiagramSize(text.length);
  const json = text.replace(/^\ufeff+/, "");
  if (json.trim() === "") fail('The file is empty. The smallest diagram is {"saltus": 1}.', { line: 1 });
  const value = parseJson(json);
  const faults = findFaults(value);
  if (faults.length === 0) return completed(value);
  const lines = linesAt(
    json,
    faults.map(({ path }) => path),
  );
  throw new DiagnosticError(
    // On a block, `line` means a line of its equations, so the file's line goes in the message.
    faults.map(({ diagnostic }, index) =>
      diagnostic.block === undefined
        ? { ...diagnostic, line: lines[index] }
        : { ...diagnostic, message: `${diagnostic.message} See line ${lines[index]} of the file.` },
    ),
  );
}

/** Refuses whatever `parseDiagram` would not read back. */
export function formatDiagram(diagram: Diagram): string {
  const text = writeDiagram(validateDiagram(diagram));
  checkDiagramSize(new TextEncoder().encode(text).length);
  return text;
}

export function checkDiagramSize(bytes: number): void {
  if (bytes > LIMITS.diagramBytes)
    fail(`The diagram is larger than ${LIMITS.diagramBytes / 2 ** 20} MiB, which is the limit.`);
}
