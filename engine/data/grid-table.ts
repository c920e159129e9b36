/** Makes a table of rows of cells, whether they come from text or from a sheet. */
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { isValue } from "./cells/kind.ts";
import { parseNumeral } from "./cells/numeral.ts";
import { HEADER_ROWS, type Header, readHeader } from "./headers.ts";
import { findLayout, type Layout, type SampledRow, sampleOf } from "./layout.ts";
import type { Row, Table } from "./table.ts";

export type Rows = () => Iterable<Row>;

export function limitColumns(count: number, line: number): void {
  if (count > LIMITS.dataColumns)
    fail(`Row ${line} has more than ${LIMITS.dataColumns} cells, which is the limit. Save each signal as a column.`);
}

export function gridTable(form: string, rows: Rows, layout: Layout, header?: Header): Table {
  const { headings, warnings } = header ?? readHeader(layout.above.slice(-HEADER_ROWS), layout);
  const first = layout.body[0].line;
  return {
    form,
    headings,
    decimal: decimalMarkOf(layout),
    warnings: [...layout.warnings, ...warnings],
    *rows() {
      for (const row of rows()) if (row.line >= first && !row.isComment) yield row;
    },
  };
}

function decimalMarkOf({ body, columns }: Layout): Table["decimal"] {
  const marks = new Set<Table["decimal"]>();
  for (const { cells, isComment } of body) {
    for (const cell of isComment ? [] : columns.map((column) => cells[column])) {
      const numeral = typeof cell === "string" ? parseNumeral(cell) : undefined;
      if (numeral?.mark && !numeral.isDoubtful) marks.add(numeral.mark);
    }
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** For a few long rows that each start with a name and hold a signal. */
export function transposedTable(form: string, { above, body }: Layout): Table | undefined {
  const isSignal = ({ kinds, valueCount }: SampledRow): boolean =>
    kinds[0] === "text" && isValue(kinds[1]) && valueCount > Math.max(4, 2 * body.length);
  const isHeader = ({ kinds }: SampledRow): boolean => kinds.filter((kind) => kind === "text").length > 4;
  if (body.length < 2 || !body.every(isSignal) || above.some(isHeader)) return undefined;
  const length = Math.max(...body.map(({ cells }) => cells.length));
  const rows = Array.from(
    { length },
    (_, at): Row => ({ line: at + 1, cells: body.map(({ cells }) => cells[at] ?? "") }),
  );
  const layout = findLayout(sampleOf(rows));
  return layout && gridTable(`${form}, a signal in each row`, () => rows, layout);
}
