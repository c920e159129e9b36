/** The files that were last opened or saved. The list is a convenience, so no trouble with it stops anything. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as z from "zod/mini";
import { attempt } from "../../../engine/diagnostic.ts";
import { replaceFile } from "../../../engine/project/files.ts";
import type { RecentFile } from "../../protocol/protocol.ts";
import { makeUserFolder, userPath } from "./folder.ts";

const FILE = "recent.json";
const MOST_RECENT = 12;
const listShape = z.array(z.object({ path: z.string(), used: z.iso.datetime() }));

function readList(): z.output<typeof listShape> {
  try {
    return z.parse(listShape, JSON.parse(readFileSync(userPath(FILE), "utf8")));
  } catch {
    return [];
  }
}

/** A file that is missing stays on the stored list, since its disk may come back. */
export function listRecent(): RecentFile[] {
  return readList()
    .filter(({ path }) => existsSync(path))
    .map((entry) => ({ ...entry, name: basename(entry.path) }));
}

export function noteRecent(path: string): void {
  const others = readList().filter((entry) => entry.path !== path);
  const text = JSON.stringify([{ path, used: new Date().toISOString() }, ...others].slice(0, MOST_RECENT));
  attempt([], () => replaceFile(join(makeUserFolder(), FILE), (temporary) => writeFileSync(temporary, text)));
}
