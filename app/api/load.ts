/** SQLite needs a newer Node than a script may be running on. Then the Node that comes with Saltus reads for it. */
import { fork } from "node:child_process";
import { join } from "node:path";
import { type Diagnostic, DiagnosticError } from "../../engine/diagnostic.ts";
import type { DataFile, Diagram } from "../../engine/diagram/diagram.ts";
import { isProjectFile } from "../../engine/project/files.ts";
import { loadDiagram } from "../cli/load.ts";
import { unpackMessage } from "../service/channel.ts";
import { PACKAGE_ROOT } from "../service/paths.ts";
import { findModernNode, NO_MODERN_NODE } from "../setup/modern-node.js";

const READER = join(PACKAGE_ROOT, "dist", "api", "reader.cjs");

export type Loaded = { diagram: Diagram; files: [string, DataFile][] } | { diagnostics: Diagnostic[] };

export async function loadUnderAnyNode(path: string): Promise<Diagram> {
  const node = isProjectFile(path) ? findModernNode() : process.execPath;
  if (node === process.execPath) return loadDiagram(path);
  if (node === undefined) throw new Error(NO_MODERN_NODE);
  const loaded = await new Promise<Loaded>((resolve, reject) => {
    fork(READER, [path], { execPath: node, execArgv: [] })
      .on("message", (packed) => resolve(unpackMessage(packed) as Loaded))
      .on("error", reject)
      .on("close", (code) => reject(new Error(`The process that reads "${path}" ended with code ${code}.`)));
  });
  if ("diagnostics" in loaded) throw new DiagnosticError(loaded.diagnostics);
  return loaded.files.length > 0 ? { ...loaded.diagram, files: new Map(loaded.files) } : loaded.diagram;
}
