/** Turns the failures of the file system and of SQLite into messages that name the file, the cause and the remedy. */
import { fail } from "../diagnostic.ts";

/** Stored content that this program could not have written. */
export class Damage extends Error {}

const CAUSES: [RegExp, string][] = [
  [/^(ENOENT|ENOTDIR)$/, "cannot be found, or its folder cannot. Check the path."],
  [/^EISDIR$/, "is a folder. Give a file."],
  [
    /^(EACCES|EPERM|SQLITE_CANTOPEN|SQLITE_PERM)/,
    "cannot be reached with your permissions. Change them, or use another place.",
  ],
  [/^SQLITE_READONLY_DBMOVED$/, "was moved or replaced while it was open. Save under another name."],
  [/^(EROFS|SQLITE_READONLY)/, "is read-only. Save under another name."],
  [
    /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/,
    "cannot be written, as the disk is full. Free some space, or save on another disk.",
  ],
  [/^SQLITE_IOERR_(WRITE|FSYNC)$/, "cannot be written. The disk may be full or failing: save on another."],
  [/^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/, "is in use by another program. Try again when that has finished."],
];

export function withFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    return failWithFile(path, thrown);
  }
}

export function failWithFile(path: string, thrown: unknown): never {
  if (!(thrown instanceof Error)) throw thrown;
  const code = String((thrown as NodeJS.ErrnoException).code);
  if (thrown instanceof Damage || /^SQLITE_(CORRUPT|NOTADB|ERROR|CONSTRAINT|TOOBIG)/.test(code))
    fail(`"${path}" is damaged: ${thrown.message}. It was left as it is. Restore it from a copy.`);
  const cause = CAUSES.find(([pattern]) => pattern.test(code));
  if (cause) fail(`"${path}" ${cause[1]}`);
  if (code.startsWith("SQLITE_") || "syscall" in thrown) fail(`"${path}" cannot be used: ${thrown.message}.`);
  throw thrown;
}
