/** What every command prints: one JSON object for programs, or text for people. */
import { type Diagnostic, hasErrors, shown } from "../../engine/diagnostic.ts";

/** Entries of an array in one write. The whole of a long run would not fit in a string. */
const JSON_SLICE = 16_384;
const LISTED = 40;

export interface Destination {
  json?: boolean;
  file?: string;
}

/** Prints the outcome of a command and sets its exit code. For people, only the diagnostics are printed. */
export function conclude(
  result: { diagnostics: Diagnostic[] } & Record<string, unknown>,
  { json, file }: Destination,
): void {
  const failed = hasErrors(result.diagnostics);
  process.exitCode = failed ? 1 : 0;
  if (json) printJson({ status: failed ? "error" : "ok", ...result });
  else for (const diagnostic of result.diagnostics) console.error(plain(described(diagnostic, file)));
}

function described({ severity, message, block, parameter, line, column, time }: Diagnostic, file?: string): string {
  const inFile = block === undefined && parameter === undefined && line !== undefined && file !== undefined;
  const places = [
    inFile && [file, line, column].filter((part) => part !== undefined).join(":"),
    block !== undefined && `block "${block}"`,
    !inFile && line !== undefined && `line ${line}`,
    time !== undefined && !message.includes("t = ") && `t = ${shown(time)} s`,
  ].filter(Boolean);
  return `${severity}: ${places.length > 0 ? `${places.join(", ")}: ` : ""}${message}`;
}

/** Text from a file must not steer the terminal. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  for (const row of rows)
    console.log(plain(row.map((cell, column) => cell.padEnd(widths[column])).join("  ")).trimEnd());
}

export function printSection(heading: string[], rows: string[][], most = LISTED): void {
  if (rows.length === 0) return;
  console.log();
  printTable([heading, ...rows.slice(0, most)]);
  if (rows.length > most) console.log(`… and ${rows.length - most} more, which --json gives.`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

let draining: Promise<void> | undefined;

/** What a slow reader of a pipe has not taken yet piles up in memory, unless the writer waits for this. */
export function whenOutputDrains(): Promise<void> | undefined {
  if (!process.stdout.writableNeedDrain) return undefined;
  // The callback comes after everything written before it, or when the pipe breaks.
  draining ??= new Promise((resolve) =>
    process.stdout.write("", () => {
      draining = undefined;
      resolve();
    }),
  );
  return draining;
}

function printJson(value: object): void {
  let held = "";
  for (const piece of jsonPieces(value)) {
    held += piece;
    if (held.length < JSON_SLICE) continue;
    process.stdout.write(held);
    held = "";
  }
  process.stdout.write(`${held}\n`);
}

function* jsonPieces(value: unknown): Generator<string> {
  if (Array.isArray(value)) {
    yield "[";
    for (let start = 0; start < value.length; start += JSON_SLICE)
      yield (start > 0 ? "," : "") + JSON.stringify(value.slice(start, start + JSON_SLICE)).slice(1, -1);
    yield "]";
  } else if (typeof value === "object" && value !== null) {
    yield "{";
    const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
    for (const [at, [key, entry]] of entries.entries()) {
      yield `${at > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* jsonPieces(entry);
    }
    yield "}";
  } else yield JSON.stringify(value);
}
