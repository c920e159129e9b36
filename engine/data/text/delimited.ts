/** Cuts text into lines, and lines into cells at a separator. */
import { fail } from "../../diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import { limitColumns } from "../grid-table.ts";
import type { Row } from "../table.ts";

const COMMENT = /^\s*(?:#+|%+|\/\/+|!|\*+|;+|```)/;
/** A spreadsheet's error, or a header such as "#" or "%" for the first column. */
const NO_COMMENT = /^\s*(?:#(?:N\/A|NV|[A-Z/]{3,8}0?[!?])|[#%*]+[,;|]|[#%]\t)/;
const LONGEST_QUOTATION = 10_000;

/** Cuts the line from `start` to `end`. It may take further lines, and then says where it stopped. */
type Splitter = (line: string, start: number) => { cells: string[]; end?: number; fault?: string };

export function* rowsOf(text: string, separator: string, split: Splitter): Generator<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnd(text, start);
    if (end - start > LIMITS.dataLineLength)
      fail(
        `Row ${line} is longer than ${LIMITS.dataLineLength} characters, which is the limit. Save each signal as a column.`,
      );
    const whole = text.slice(start, end);
    const mark = commentMark(whole, separator);
    const content = mark ? whole.slice(mark.length) : whole;
    const { cells, end: reached = end, fault } = split(content, start + mark.length);
    limitColumns(cells.length, line);
    yield { line, cells, isComment: mark !== "", text: content, fault };
    for (let at = end; at < reached; at = lineEnd(text, at + 1)) line++;
    start = reached + 1;
  }
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

function commentMark(line: string, separator: string): string {
  const first = line.charCodeAt(0);
  if (first >= 48 && first <= 57) return "";
  const mark = COMMENT.exec(line)?.[0] ?? "";
  return mark === "" || mark.endsWith(separator) || NO_COMMENT.test(line) ? "" : mark;
}

export function delimitedRows(text: string, separator: string): Generator<Row> {
  return rowsOf(text, separator, (line, start) =>
    line.includes('"') ? quotedCells(text, start, separator) : { cells: plainCells(line, separator) },
  );
}

/** Quicker than `split`, which calls into the runtime for each line. */
function plainCells(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end).trim());
    start = end + 1;
  }
  cells.push(line.slice(start).trim());
  return cells;
}

function quotedCells(text: string, from: number, separator: string): { cells: string[]; end: number } {
  const cells: string[] = [];
  let at = from;
  do {
    if (cells.length > 0) at++;
    while (text[at] === " ") at++;
    const close = text[at] === '"' ? closingQuote(text, at, separator) : -1;
    const start = at;
    at = Math.max(at, close);
    while (at < text.length && text[at] !== separator && text[at] !== "\n") at++;
    cells.push((close < 0 ? text.slice(start, at) : text.slice(start + 1, close).replaceAll('""', '"')).trim());
  } while (text[at] === separator && cells.length <= LIMITS.dataColumns);
  return { cells, end: at };
}

/** −1 where the quote is only a character, such as a ditto mark, which must not swallow the rows after it. */
function closingQuote(text: string, open: number, separator: string): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && close - open < LONGEST_QUOTATION && text[close + 1] === '"')
    close = text.indexOf('"', close + 2);
  if (close < 0 || close - open >= LONGEST_QUOTATION) return -1;
  let next = close + 1;
  while (text[next] === " " || text[next] === "\r") next++;
  if (next < text.length && text[next] !== separator && text[next] !== "\n") return -1;
  const inside = text.slice(open, close);
  const isData = (line: string): boolean =>
    line.includes(separator) && /^[-+\d.,:;|\s/Te]*\d[,;|\t]\s*[-+.\d]/.test(line);
  return inside.includes("\n") && inside.split("\n").slice(1).some(isData) ? -1 : close;
}
