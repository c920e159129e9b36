/** Turns chosen columns of a table into numbers. Whatever it leaves out is either empty or is reported. */
import { fail } from "../diagnostic.ts";
import { quoted } from "../diagram/faults.ts";
import { LIMITS } from "../limits.ts";
import { ClockColumn } from "./cells/clock-column.ts";
import { isMissing, isValue, kindOf } from "./cells/kind.ts";
import { NumberColumn, Numbers } from "./cells/number-column.ts";
import { titleOf } from "./find-column.ts";
import type { Cell, ReadingOptions, Row, Table } from "./table.ts";

export interface ReadColumn {
  name: string;
  unit?: string;
  /** It held dates or times of day, and now holds seconds. */
  isClock: boolean;
  /** NaN where a cell is empty. */
  values: Float64Array;
}

export interface Columns {
  columns: ReadColumn[];
  /** The row of the file that each entry came from. */
  lines: Float64Array;
  /** Each line of text among the data, with the entry that follows it. */
  remarks: { line: number; entry: number }[];
  warnings: string[];
}

/** Rows that are left out for one reason. */
class Omissions {
  private count = 0;
  private first = "";

  add(line: number, cell: Cell): void {
    if (this.count++ === 0) this.first = `Row ${line} has ${quoted(String(cell))}`;
  }

  warnings(reason: string): string[] {
    const others = this.count === 1 ? "It is" : `It and ${this.count - 1} more like it are`;
    return this.count === 0 ? [] : [`${this.first} ${reason}. ${others} left out.`];
  }
}

/** The first of `chosen` leads: a row with text there is no data. With `keepsGaps`, one that is empty there is kept. */
export function readColumns(table: Table, chosen: number[], options: ReadingOptions, keepsGaps = false): Columns {
  const titles = chosen.map((column) => titleOf(table, column));
  const gatherers = chosen.map((column, at) =>
    ["number", "text"].includes(table.headings[column].kind)
      ? new NumberColumn(titles[at])
      : new ClockColumn(titles[at]),
  );
  const leadOf = leadingCell(table, chosen[0]);
  const [marked, unplaced, trailing, lines] = [new Omissions(), new Omissions(), new Omissions(), new Numbers()];
  const remarks: Columns["remarks"] = [];
  /** A row that is only harmless if no data follows it, as a total or a line that was cut short is. */
  let suspect: string | undefined;
  const complaint = (line: number, cell: Cell, at: number): string =>
    `Row ${line} has ${quoted(String(cell))} in ${titles[at]}, which is not a ${gatherers[at] instanceof ClockColumn ? "date or time" : "number"}. Correct it, or empty the cell.`;

  function setAside({ line, cells, fault }: Row, lead: Cell): void {
    const value = chosen.map((column) => cells[column]).find((cell) => isValue(kindOf(cell)));
    if (isMissing(lead)) {
      if (value !== undefined) unplaced.add(line, value);
    } else if (value !== undefined || (chosen.length === 1 && /\d/.test(String(lead)))) {
      suspect ??= fault ? `Row ${line} ${fault}` : complaint(line, lead, 0);
      trailing.add(line, lead);
    } else if (remarks.at(-1)?.entry !== lines.length) remarks.push({ line, entry: lines.length });
  }

  for (const row of table.rows(chosen)) {
    const { line, cells, fault } = row;
    const lead = leadOf(cells);
    if (!gatherers[0].add(lead, line)) {
      if (!keepsGaps || !isMissing(lead) || (cells.length > 1 && cells.every((cell) => cell === ""))) {
        setAside(row, lead);
        continue;
      }
      gatherers[0].addGap();
    }
    if (suspect || fault) fail(suspect ?? `Row ${line} ${fault}`);
    for (let at = 1; at < chosen.length; at++) {
      const cell = cells[chosen[at]] ?? "";
      if (gatherers[at].add(cell, line)) continue;
      if (!isMissing(cell)) suspect ??= complaint(line, cell, at);
      if (cell !== "") (suspect ? trailing : marked).add(line, cell);
      gatherers[at].addGap();
    }
    if (!suspect) lines.push(line);
    if (lines.length > LIMITS.dataRows)
      fail(`It has more than ${LIMITS.dataRows} rows, which is the limit. Cut or split it.`);
  }
  if (suspect && lines.length === 0) fail(suspect);

  const columns = gatherers.map((gatherer, at): ReadColumn => {
    const { name, unit } = table.headings[chosen[at]];
    return gatherer instanceof ClockColumn
      ? {
          name,
          unit: "s",
          isClock: true,
          values: gatherer.finish(`${name} ${unit}`, options).subarray(0, lines.length),
        }
      : {
          name,
          unit: gatherer.unit ?? unit,
          isClock: false,
          values: gatherer.finish(table, options.decimal).subarray(0, lines.length),
        };
  });
  const warnings = [
    ...table.warnings,
    ...marked.warnings("in place of a number"),
    ...unplaced.warnings(`but nothing in ${titles[0]}`),
    ...trailing.warnings("in place of a number, after the last row of data"),
  ];
  return { columns, lines: lines.toArray(), remarks, warnings };
}

/** A date and a time of day in neighbouring columns are one time, whichever of them is asked for. */
function leadingCell({ headings }: Table, column: number): (cells: Cell[]) => Cell {
  const { kind } = headings[column];
  const wanted = kind === "clock" ? "date" : kind === "date" ? "clock" : undefined;
  const partner = wanted && [column - 1, column + 1].find((at) => headings[at]?.kind === wanted);
  if (partner === undefined) return (cells) => cells[column] ?? "";
  const [date, clock] = kind === "date" ? [column, partner] : [partner, column];
  return (cells) => (isMissing(cells[clock] ?? "") ? "" : `${cells[date] ?? ""} ${cells[clock]}`.trim());
}
