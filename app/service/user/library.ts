/** The personal library: a text diagram for each saved block, so that one can be sent to someone else. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail } from "../../../engine/diagnostic.ts";
import { nameComplaint, validateDiagram } from "../../../engine/diagram/schema.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { readTextDiagram, writeTextDiagram } from "../../../engine/project/text-file.ts";
import type { SavedBlock } from "../../protocol/protocol.ts";
import { makeUserFolder, userPath } from "./folder.ts";

const FOLDER = "library";

/** A file that is no diagram of one block is passed over, and left as it is. */
function readLibrary(): (SavedBlock & { path: string })[] {
  const folder = userPath(FOLDER);
  const files = existsSync(folder) ? withFile(folder, () => readdirSync(folder)) : [];
  return files
    .filter((file) => file.endsWith(".saltus.json"))
    .flatMap((file) => {
      const path = join(folder, file);
      const blocks = Object.entries(attempt([], () => readTextDiagram(path))?.blocks ?? {});
      return blocks.length === 1 ? [{ name: blocks[0][0], block: blocks[0][1], path }] : [];
    });
}

export function listSaved(): SavedBlock[] {
  const byName = new Map(readLibrary().map(({ name, block }) => [name, { name, block }]));
  return [...byName.values()].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
}

export function saveBlock(name: string, block: unknown): void {
  const complaint = nameComplaint(name);
  if (complaint) fail(complaint);
  const diagram = validateDiagram({ saltus: 1, blocks: { [name]: block } });
  // The digest tells apart names that differ only in letter case, or in what a file's name cannot hold.
  const digest = createHash("sha256").update(name).digest("hex").slice(0, 8);
  const file = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 40)}-${digest}.saltus.json`;
  const old = readLibrary().findLast((saved) => saved.name === name);
  writeTextDiagram(old?.path ?? join(makeUserFolder(FOLDER), file), diagram);
}

export function deleteSaved(name: string): void {
  for (const { path } of readLibrary().filter((saved) => saved.name === name)) withFile(path, () => rmSync(path));
}
