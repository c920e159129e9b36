/** The project file's format. A released version never changes: any change to the tables is a new version. */

/** "Salt" in ASCII. */
export const APPLICATION_ID = 0x53616c74;
export const FORMAT_VERSION = 1;

/** In `files`, what goes before the name by which a block calls a data file. */
export const DATA_PREFIX = "data/";

/** The `signal` under which the time column is stored. */
export const TIME = -1;
/** The `level` of a chunk's rows, and of their summary. */
export const ROWS = 0;
export const SUMMARY = 1;
/** A summary has four values for each piece of this many rows: the first, both extremes in order, and the last. */
export const PIECE_ROWS = 128;
export const MOST_CHUNK_ROWS = 4096;

/** Compared letter for letter with a file's own schema, so not even the spacing may change. */
export const TABLES = {
  document: `CREATE TABLE document (
  id INTEGER PRIMARY KEY,
  diagram TEXT NOT NULL
) STRICT`,
  files: `CREATE TABLE files (
  name TEXT PRIMARY KEY,
  content BLOB NOT NULL
) STRICT`,
  runs: `CREATE TABLE runs (
  run INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT,
  pinned INTEGER NOT NULL DEFAULT 0,
  status TEXT NOT NULL,
  started TEXT NOT NULL,
  settings TEXT NOT NULL,
  reached REAL NOT NULL DEFAULT 0,
  row_count INTEGER NOT NULL DEFAULT 0,
  event_count INTEGER NOT NULL DEFAULT 0,
  diagnostics TEXT NOT NULL,
  statistics TEXT,
  writer_pid INTEGER,
  writer_seen INTEGER
) STRICT`,
  run_parts: `CREATE TABLE run_parts (
  run INTEGER NOT NULL,
  part TEXT NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (run, part)
) STRICT`,
  signals: `CREATE TABLE signals (
  run INTEGER NOT NULL,
  signal INTEGER NOT NULL,
  name TEXT NOT NULL,
  block TEXT,
  unit TEXT,
  PRIMARY KEY (run, signal)
) STRICT, WITHOUT ROWID`,
  chunks: `CREATE TABLE chunks (
  run INTEGER NOT NULL,
  chunk INTEGER NOT NULL,
  first_time REAL NOT NULL,
  last_time REAL NOT NULL,
  row_count INTEGER NOT NULL,
  PRIMARY KEY (run, chunk)
) STRICT, WITHOUT ROWID`,
  samples: `CREATE TABLE samples (
  run INTEGER NOT NULL,
  signal INTEGER NOT NULL,
  level INTEGER NOT NULL,
  chunk INTEGER NOT NULL,
  crc32 INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run, signal, level, chunk)
) STRICT`,
  events: `CREATE TABLE events (
  run INTEGER NOT NULL,
  t REAL NOT NULL,
  position INTEGER NOT NULL,
  block TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT,
  impulse REAL,
  speed REAL,
  PRIMARY KEY (run, t, position)
) STRICT, WITHOUT ROWID`,
} as const;

export type Table = keyof typeof TABLES;

/** The tables whose first column is `run`, the parent first. */
export const RUN_TABLES = ["runs", "run_parts", "signals", "chunks", "samples", "events"] as const;
