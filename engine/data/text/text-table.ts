/** A table in a text file. */
import { fail } from "../../diagnostic.ts";
import { isValue, kindOf } from "../cells/kind.ts";
import { gridTable, type Rows, transposedTable } from "../grid-table.ts";
import { HEADER_ROWS, readHeader } from "../headers.ts";
import { findLayout, type Layout, sampleOf } from "../layout.ts";
import { type Row, SEPARATORS, type Table } from "../table.ts";
import { Alignment, commonLength, wordRows } from "./aligned.ts";
import { delimitedRows } from "./delimited.ts";
import { bestDialect, type Dialect, filledWidth, type SeparatorName } from "./dialect.ts";

/** A spreadsheet that was given the wrong separator puts each whole line in quotes, the header too. */
const QUOTED_LINES = /^"\p{L}[^"\n,;\t]*[,;\t][^"\n]*"[,;]*\r?\n"[^"\n]*"[,;]*\r?\n/u;

export function textTable(saved: string, encoding: string, asked: string): Table {
  const text = QUOTED_LINES.test(saved.slice(0, 2 ** 12)) ? saved.replace(/^"(.*)"[,;]{0,99}$/gm, "$1") : saved;
  const declared = /^"?sep=(.)"?[,;]*\r?\n/i.exec(text)?.[1];
  const all = Object.keys(SEPARATORS) as SeparatorName[];
  const given = all.find((name) => name === asked) ?? all.find((name) => SEPARATORS[name] === declared);
  const best = bestDialect(text, given ? [given] : all) ?? (asked === given ? undefined : bestDialect(text, all));
  if (!best) fail(text.trim() === "" ? "The file is empty." : "No rows of numbers were found in it.");
  const { name, layout } = best;
  const isAligned = name === "spaces" || (name === "tab" && isPaddedWithTabs(layout));
  const kind = layout.body.every(({ cells }) => cells.length === 1)
    ? "one column"
    : `separated by ${name.replace(/s?$/, "s")}`;
  const form = `${encoding.toUpperCase()} text, ${kind}`;
  const table =
    transposedTable(form, layout) ?? (isAligned ? alignedTable(text, form, best) : delimitedTable(text, form, best));
  return { ...table, separator: SEPARATORS[name] };
}

/** Tabs that were typed to line the columns up: all rows have as many cells, but in different places. */
function isPaddedWithTabs({ above, body }: Layout): boolean {
  const count = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const data = body.filter(({ valueCount }) => valueCount > 0);
  const header = above.findLast((row) => count(row) > 1);
  const rows = header ? [header, ...data] : data;
  const isUneven = new Set(rows.map(header ? filledWidth : ({ cells }) => cells.length)).size > 1;
  return isUneven && rows.every((row) => count(row) === count(rows[0]));
}

function alignedTable(text: string, form: string, dialect: Dialect): Table {
  const words = dialect.name === "spaces" ? dialect.layout : findLayout(sampleOf(wordRows(text)));
  if (!words) return delimitedTable(text, form, dialect);
  // Counting words misplaces what follows an empty cell, so the layout is found again once the columns are known.
  const placedBy = (found: Alignment): Layout => findLayout(sampleOf(found.rows(text))) ?? words;
  const alignment = new Alignment(placedBy(new Alignment(words)));
  const rows: Rows = () => alignment.rows(text);
  const layout = placedBy(alignment);
  const above = layout.above.slice(-HEADER_ROWS).flatMap((row) => {
    const cut = alignment.headerRows(row);
    return filledWidth(cut[0]) > 1
      ? cut
      : [withRowNames(recut(row, alignment.width) ?? row, layout, alignment.width) ?? cut[0]];
  });
  return gridTable(form, rows, layout, readHeader(above, layout));
}

function delimitedTable(text: string, form: string, { name, layout }: Dialect): Table {
  const data = layout.body.filter(({ valueCount }) => valueCount > 0);
  const width = commonLength(data.map(filledWidth));
  const above = layout.above
    .slice(-HEADER_ROWS)
    .map(
      (row) =>
        (row.cells.length === 1 && recut(row, width)) || withRowNames(row, layout, width) || withoutMark(row, width),
    );
  const header = readHeader(above, layout);
  const named = header.names?.cells.length ?? 0;
  const most = Math.max(named, commonLength(data.map(({ cells }) => cells.length)));
  const endsInText = header.headings[most - 1]?.kind === "text";
  const cause = name === "comma" ? "If commas stand inside its numbers, save it with semicolons." : "Correct the row.";
  function* rows(): Generator<Row> {
    for (const row of delimitedRows(text, SEPARATORS[name])) {
      const isTooWide = row.cells.length > most && !endsInText && isValue(kindOf(row.cells[most]));
      yield isTooWide ? { ...row, fault: `has ${row.cells.length} cells where the table has ${most}. ${cause}` } : row;
    }
  }
  const wider = name === "comma" && named > 0 && named < width && data.find(({ kinds }) => isValue(kinds[named]));
  const doubt = wider
    ? `Row ${wider.line} has ${filledWidth(wider)} cells, but the header has ${named}. ${cause} Otherwise give the columns by position.`
    : undefined;
  return { ...gridTable(form, rows, layout, header), doubt };
}

/** A header that was written by hand may have another separator than the rows that a program put under it. */
function recut(row: Row, width: number): Row | undefined {
  const cuts = [/[,;\t]/, /\s{2,}/, /\s+(?![[(])/].map((separator) => (row.text ?? "").trim().split(separator));
  const cells = width > 1 && cuts.find(({ length }) => length === width);
  return cells ? { ...row, cells: cells.map((cell) => cell.trim()) } : undefined;
}

/** A "#" in a cell of its own marks a comment if the data has no column for it. */
function withoutMark(row: Row, width: number): Row {
  return /^[#%]$/.test(String(row.cells[0])) && filledWidth(row) === width + 1
    ? { ...row, cells: row.cells.slice(1) }
    : row;
}

/** R numbers the rows in a first column that has no place in the header. Undefined for a header that is not R's. */
function withRowNames(row: Row, { body }: Layout, width: number): Row | undefined {
  if (row.cells.length === width) return row;
  const isNumbered = body.every(({ text = "" }, at) => text.startsWith(`"${at + 1}"`));
  return isNumbered && row.cells.length === width - 1 ? { ...row, cells: ["", ...row.cells] } : undefined;
}
