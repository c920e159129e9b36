/** Finds the table in a file. Its content says what format it has, whatever its name ends in. */
import { fail } from "../diagnostic.ts";
import type { LoadedFile } from "../diagram/diagram.ts";
import { quoted } from "../diagram/faults.ts";
import { suggestion } from "../suggest.ts";
import { type ColumnKey, folded, matchingColumns } from "./find-column.ts";
import { isMatFile } from "./mat/arrays.ts";
import { matTable } from "./mat/mat-table.ts";
import { Memo } from "./memo.ts";
import type { ReadingOptions, Table } from "./table.ts";
import { cleanText, decodeData, encodingOf } from "./text/encoding.ts";
import { textTable } from "./text/text-table.ts";
import { type Sheet, workbookSheets } from "./xlsx/workbook.ts";

const REFUSED: [start: string, message: string][] = [
  ["\xd0\xcf\x11\xe0", "This is an old xls workbook, or one with a password. Save it as xlsx without one, or as CSV."],
  ["\x89HDF", "This is an HDF5 file, which cannot be read. Export the data as CSV."],
  ["\x1f\x8b", "This file is compressed with gzip. Unpack it first."],
  ["version https://git-lfs", 'This is only a pointer to the data. Fetch it with "git lfs pull".'],
  ["MATLAB 5.0 MAT-file", "This MAT-file is damaged or cut short. Save it again."],
];

/** Counted in bytes of the files. An open table holds its file's text. */
const opened = new Memo<{ sheets: Sheet[]; size: number }>(2 ** 26, ({ size }) => size);

/** A file that is no workbook has one sheet without a name. */
export function sheetsOf({ bytes, digest }: LoadedFile, wanted: readonly ColumnKey[], separator: string): Sheet[] {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const kept = (key: string, open: () => Sheet[], growth: number): Sheet[] =>
    opened.get(`${digest} ${key}`, () => ({ sheets: open(), size: growth * bytes.length })).sheets;
  const only = (table: Table): Sheet[] => [{ name: "", isHidden: false, table: () => table }];
  if (start.startsWith("PK\x03\x04")) return kept("xlsx", () => workbookSheets(bytes), 10);
  if (isMatFile(bytes)) return kept("mat", () => only(matTable(bytes)), 2);
  const refusal = REFUSED.find(([magic]) => start.startsWith(magic));
  if (refusal) fail(refusal[1]);
  const encoding = encodingOf(bytes, wanted.map(String));
  return kept(
    `${encoding} ${separator}`,
    () => only(textTable(cleanText(decodeData(bytes, encoding)), encoding, separator)),
    1,
  );
}

/** The sheets that the user can see and that have rows of numbers. */
export function tablesIn(sheets: Sheet[]): Table[] {
  const tables = sheets.flatMap((sheet) => (sheet.isHidden ? [] : (sheet.table() ?? [])));
  return tables.length > 0 ? tables : fail("No sheet has rows of numbers.");
}

export function openTable(file: LoadedFile, wanted: readonly ColumnKey[], { sheet, separator }: ReadingOptions): Table {
  const sheets = sheetsOf(file, wanted, separator);
  const names = sheets.map(({ name }) => name);
  if (sheet !== "" && names[0] !== "") {
    const found = sheets.find(({ name }) => folded(name) === folded(sheet));
    if (!found) fail(`There is no sheet ${quoted(sheet)}.${suggestion(sheet, names)}`);
    return found.table() ?? fail(`The sheet ${quoted(sheet)} has no rows of numbers.`);
  }
  const tables = tablesIn(sheets);
  const matches = ({ headings }: Table): number =>
    wanted.filter((key) => matchingColumns(headings, key).length > 0).length;
  const most = Math.max(...tables.map(matches));
  const best = tables.filter((table) => matches(table) === most);
  if (best.length > 1 && most === wanted.length)
    fail(
      `The sheets ${best
        .slice(0, 12)
        .map((table) => quoted(table.sheet ?? ""))
        .join(" and ")} have these columns. Set "sheet" to one of them.`,
    );
  return best[0];
}
