/** What can be done with files without loading SQLite. */
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { fail } from "../diagnostic.ts";
import { failWithFile, withFile } from "./file-errors.ts";

const SQLITE_MAGIC = "SQLite format 3\0";
export const SQLITE_HEADER_BYTES = 100;

/** Reading a pipe or a device may never end, and neither may be replaced. */
function ordinaryFile(path: string): fs.Stats {
  const stats = fs.statSync(path);
  if (!stats.isFile()) fail(`"${path}" is ${stats.isDirectory() ? "a folder" : "not an ordinary file"}. Give a file.`);
  return stats;
}

export function readHeader(path: string): Buffer {
  return withFile(path, () => {
    ordinaryFile(path);
    const header = Buffer.alloc(SQLITE_HEADER_BYTES);
    const file = fs.openSync(path, "r");
    try {
      return header.subarray(0, fs.readSync(file, header));
    } finally {
      fs.closeSync(file);
    }
  });
}

/** An empty file, such as a save dialog may leave, can be written like a missing one. */
export function hasContent(path: string): boolean {
  return fs.existsSync(path) && readHeader(path).length > 0;
}

export function isSqlite(header: Buffer): boolean {
  return header.toString("latin1", 0, SQLITE_MAGIC.length) === SQLITE_MAGIC;
}

/** Content decides, so a renamed file still opens. A `.saltus` file that is not even JSON is a broken project. */
export function isProjectFile(path: string): boolean {
  const header = readHeader(path);
  const startsLikeJson = /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/.test(header.toString("latin1"));
  return isSqlite(header) || (/\.saltus$/i.test(path) && !startsLikeJson);
}

export function namesTextDiagram(path: string): boolean {
  return /\.json$/i.test(path);
}

/** For output of any other kind, which must not take the place of someone's model. */
export function refuseDiagram(path: string): void {
  const isFile = withFile(path, () => fs.statSync(path, { throwIfNoEntry: false })?.isFile());
  const header = isFile ? readHeader(path) : Buffer.alloc(0);
  if (/\.(saltus|json)$/i.test(path) || isSqlite(header) || header.includes('"saltus"'))
    fail(`"${path}" is the name of a diagram or a project, so nothing is exported to it. Give another name.`);
}

/** The same for every path that leads to one file, and absent when there is none. */
export function fileIdentity(path: string): string | undefined {
  const stats = withFile(path, () => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
  return stats && `${stats.dev}:${stats.ino}`;
}

/**
 * Has `write` fill a file beside `path`, then swaps it in. Whatever fails, `path` is the old file or the new one.
 * With `unlessPresent`, a file that someone else has put there meanwhile stays.
 */
export function replaceFile(path: string, write: (temporary: string) => void, unlessPresent = false): void {
  withFile(path, () => {
    const { temporary, swap } = prepareReplacement(path);
    try {
      write(temporary);
      swap(unlessPresent);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** Like `replaceFile`, for writing that takes a while. */
export async function replaceFileLater(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
  const { temporary, swap } = withFile(path, () => prepareReplacement(path));
  try {
    await write(temporary);
    swap(false);
  } catch (thrown) {
    fs.rmSync(temporary, { force: true });
    failWithFile(path, thrown);
  }
}

function prepareReplacement(path: string): { temporary: string; swap(unlessPresent: boolean): void } {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  if (old) checkWritable(path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID().slice(0, 8)}.tmp`);
  fs.writeFileSync(temporary, "", { flag: "wx" });
  return {
    temporary,
    swap(unlessPresent) {
      if (old) fs.chmodSync(temporary, old.mode);
      if (unlessPresent) placeIfAbsent(temporary, target);
      else fs.renameSync(temporary, target);
    },
  };
}

/** A file that nobody may write is meant to stay, although the system lets an administrator change it. */
export function checkWritable(path: string): void {
  withFile(path, () => {
    if ((ordinaryFile(path).mode & 0o222) === 0) fail(`"${path}" is read-only. Save under another name.`);
    fs.accessSync(path, fs.constants.W_OK);
  });
}

function placeIfAbsent(temporary: string, target: string): void {
  try {
    // Unlike a rename, a link fails in the same step if the name is taken.
    fs.linkSync(temporary, target);
  } catch {
    // The name is taken, or the file system has no links.
    if (fs.existsSync(target) && fs.statSync(target).size > 0) return;
    fs.renameSync(temporary, target);
  }
}
