/** A lock that the operating system releases when its holder ends, however it ends. SQLite has one on every platform. */
import { existsSync, writeFileSync } from "node:fs";
import Sqlite, { type Database } from "better-sqlite3";
import { withFile } from "./file-errors.ts";

/** A connection that is collected as garbage would let go. */
const held: Database[] = [];

export function holdLock(path: string): void {
  withFile(path, () => {
    writeFileSync(path, "");
    const database = new Sqlite(path);
    held.push(database);
    database.pragma("journal_mode = MEMORY");
    database.exec("BEGIN EXCLUSIVE");
  });
}

/** In doubt, it is held. */
export function isLocked(path: string): boolean {
  let database: Database | undefined;
  try {
    database = new Sqlite(path, { readonly: true, timeout: 0 });
    database.pragma("schema_version");
    return false;
  } catch {
    return existsSync(path);
  } finally {
    database?.close();
  }
}
