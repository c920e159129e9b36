/** Opens SQLite files with the distrust that a stranger's file deserves. */
import { statSync } from "node:fs";
import Sqlite, { type Database } from "better-sqlite3";
import { fail } from "../diagnostic.ts";
import { Damage, withFile } from "./file-errors.ts";
import { isSqlite, readHeader, SQLITE_HEADER_BYTES } from "./files.ts";
import { APPLICATION_ID, FORMAT_VERSION, TABLES } from "./format.ts";

/** Checking every page of a larger file would delay opening. Its damage is found when the damaged part is read. */
const CHECKED_WHOLE_BYTES = 64 * 2 ** 20;
const MOST_MEMORY_BYTES = 2 ** 30;

export function connect(path: string): Database {
  return withFile(path, () => {
    checkHeader(path);
    // Not read-only: SQLite has to roll back what a killed writer left half done. Nothing else here writes.
    const database = new Sqlite(path, { fileMustExist: true });
    try {
      database.pragma("trusted_schema = OFF");
      database.pragma("cell_size_check = ON");
      // 2 MB. Samples are read once, and filling a larger cache with them doubles the time to a long run's first plot.
      database.pragma("cache_size = -2000");
      checkSchema(database);
      if (statSync(path).size <= CHECKED_WHOLE_BYTES && database.pragma("quick_check(1)", { simple: true }) !== "ok")
        throw new Damage("its pages do not fit together");
      return database;
    } catch (thrown) {
      database.close();
      throw thrown;
    }
  });
}

/** Lays out the tables in an empty file that nobody else knows of yet, which therefore needs no journal. */
export function connectToNew(path: string): Database {
  return withTables(new Sqlite(path, { fileMustExist: true }));
}

export function connectInMemory(): Database {
  const database = withTables(new Sqlite(":memory:"));
  database.pragma(`max_page_count = ${MOST_MEMORY_BYTES / Number(database.pragma("page_size", { simple: true }))}`);
  return database;
}

function withTables(database: Database): Database {
  database.pragma("auto_vacuum = FULL");
  database.pragma("journal_mode = MEMORY");
  database.transaction(() => {
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${FORMAT_VERSION}`);
    for (const statement of Object.values(TABLES)) database.exec(statement);
  })();
  return database;
}

/** Reads the bytes directly, since SQLite may write to a file merely by opening it. */
function checkHeader(path: string): void {
  const header = readHeader(path);
  if (!isSqlite(header)) {
    const cause =
      header.length === 0 ? "it is empty" : "it does not start like one, so it is damaged or another kind of file";
    fail(`"${path}" is not a Saltus project: ${cause}. It was left as it is.`);
  }
  if (header.length < SQLITE_HEADER_BYTES) throw new Damage("it is cut short");
  if (header.readInt32BE(68) !== APPLICATION_ID)
    fail(`"${path}" is not a Saltus project but another program's SQLite file. It was left as it is.`);
  const version = header.readInt32BE(60);
  if (version > FORMAT_VERSION)
    fail(
      `"${path}" has format version ${version}, from a newer Saltus. It was left as it is. Update Saltus to open it.`,
    );
  if (version < 1) throw new Damage(`there is no format version ${version}`);
}

/** Triggers, views, generated columns and indexes on expressions would all run a stranger's SQL. */
function checkSchema(database: Database): void {
  const missing = new Map<unknown, string>(Object.entries(TABLES));
  const entries = database.prepare<[], Record<string, unknown>>("SELECT type, name, sql FROM sqlite_schema").all();
  for (const { type, name, sql } of entries) {
    const isSqlitesOwn = sql === null || /^CREATE TABLE sqlite_(sequence|stat\d)\([a-z,]+\)$/.test(String(sql));
    if (isSqlitesOwn) continue;
    if (missing.get(name) !== sql) throw new Damage(`its ${type} "${name}" is not one that Saltus wrote`);
    missing.delete(name);
  }
  for (const name of missing.keys()) throw new Damage(`its table "${name}" is missing`);
}
