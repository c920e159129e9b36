/** Columns that only spaces separate. An empty cell leaves no trace but its place, and a cell may hold spaces itself. */
import { parseClock } from "../cells/clock.ts";
import { isValue, kindOf } from "../cells/kind.ts";
import type { Layout } from "../layout.ts";
import type { Row } from "../table.ts";
import { unitOf } from "../units.ts";
import { rowsOf } from "./delimited.ts";

interface Span {
  start: number;
  end: number;
}

interface Word extends Span {
  text: string;
}

const TAB_STOP = 8;
const LONGEST_PHRASE = 200;

function matchesIn(line: string, pattern: RegExp): Word[] {
  let shift = 0;
  const spaced = line.replace(/\t/g, (_, at: number) => {
    const width = TAB_STOP - ((at + shift) % TAB_STOP);
    shift += width - 1;
    return " ".repeat(width);
  });
  return Array.from(spaced.matchAll(pattern), ({ 0: text, index: start }) => ({
    text: text.replace(/^"(.*)"$/, "$1"),
    start,
    end: start + text.length,
  }));
}

function endsInDigit(word: string): boolean {
  const code = word.charCodeAt(word.length - 1);
  return code >= 48 && code <= 57;
}

function joined(words: Word[]): Word {
  return { text: words.map(({ text }) => text).join(" "), start: words[0].start, end: words[words.length - 1].end };
}

/** A date stays with its time. Where wider gaps separate the cells, so does a number with its unit, and a phrase. */
function wordsOf(line: string): Word[] {
  const content = line.replace(/(?<=\s)#(?![A-Z/]{2}).*/, "").trimEnd();
  const hasWideGaps = /\S(?: {2}|\t)/.test(content);
  const words: Word[] = [];
  for (const word of matchesIn(content, /"[^"]{0,200}"|[^ ]+/g)) {
    const count = words.push(word);
    const before = words[count - 2];
    if (!before) continue;
    const endsClock = (length: number): boolean => length <= count && !!parseClock(joined(words.slice(-length)).text);
    const mayEndClock =
      word.text.includes(":") || (before.text.includes(":") && /^([a-z.]{1,4}|[+-]\d\d:?00)$/i.test(word.text));
    const isClose =
      hasWideGaps &&
      before.text.length < LONGEST_PHRASE &&
      word.start === before.end + 1 &&
      /^[\p{L}°%]/u.test(word.text);
    const isPhrase = isClose && kindOf(word.text) === "text" && (!!unitOf(word.text) || kindOf(before.text) === "text");
    const length = (mayEndClock && [2, 3, 4].find(endsClock)) || (isPhrase ? 2 : 1);
    if (length > 1) words.push(joined(words.splice(-length)));
  }
  return words;
}

/** For finding the layout, before the columns are known. */
export function wordRows(text: string): Generator<Row> {
  return rowsOf(text, " ", (line) => ({ cells: wordsOf(line).map((word) => word.text) }));
}

export class Alignment {
  readonly width: number;
  /** Where each column stands, if the rows agree on that. */
  private readonly spans?: Span[];
  private readonly isNumeric: boolean;
  private readonly stamp: number;

  constructor({ body, columns }: Layout) {
    const valued = body.filter(({ valueCount }) => valueCount > 0);
    const rows = valued.filter(({ kinds }) => isValue(kinds[columns[0]]));
    const spansOf = (some: Row[]): Span[] | undefined => sharedSpans(some.map(({ text = "" }) => wordsOf(text)));
    // A footer need not keep to the columns.
    this.spans = spansOf(valued) ?? spansOf(rows);
    this.width = this.spans?.length ?? commonLength(rows.map(({ kinds }) => kinds.findLastIndex(isValue) + 1));
    this.isNumeric = valued.every(({ kinds }) => kinds.every((kind) => kind === "number" || kind === "empty"));
    this.stamp = rows[0].kinds.indexOf("stamp");
  }

  rows(text: string): Generator<Row> {
    return rowsOf(text, " ", (line) => this.split(line, text.endsWith(line)));
  }

  /** The ways in which a line above the data can be cut into its columns. A date and its time may have a name each. */
  headerRows(row: Row): Row[] {
    const { text = "" } = row;
    const [phrases, words] = [/"[^"]{0,200}"|[^ \r]+(?: [^ \r]+)*/g, NAME_WITH_UNIT].map((pattern) =>
      matchesIn(text, pattern),
    );
    const cuts = [phrases, words].map((parts) => parts.map((part) => part.text));
    const unlabelled = cuts.filter(([first]) => /[:=]$/.test(first)).map((names) => names.slice(1));
    const fitting = [...unlabelled, ...cuts].find(({ length }) => length === this.width);
    if (fitting) return [{ ...row, cells: fitting }];
    const longer = this.stamp >= 0 && cuts.find(({ length }) => length === this.width + 1);
    if (longer) return [1, 0].map((drop) => ({ ...row, cells: longer.filter((_, at) => at !== this.stamp + drop) }));
    const placed = this.placed(phrases) ?? this.placed(words) ?? this.pastEmptyColumns(phrases);
    // Names that go on past the numbers belong to columns of text.
    const leading = cuts[1].length > this.width && !this.isNumeric ? cuts[1] : undefined;
    return [{ ...row, cells: placed ?? leading ?? [text.trim()] }];
  }

  private split(line: string, isLast: boolean): { cells: string[]; fault?: string } {
    if (this.isNumeric) {
      const cells = line.match(/[^ \t\r]+/g) ?? [];
      if (cells.length === this.width && cells.every(endsInDigit)) return { cells };
    }
    const words = wordsOf(line);
    const cells = words.map((word) => word.text);
    const placed = this.placed(words) ?? this.placedValues(words);
    if (placed || cells.length === this.width) return { cells: placed ?? cells };
    const kinds = cells.map(kindOf);
    const isRemark = !kinds.some(isValue) || kinds[this.width] === "text";
    if (isRemark || cells.length === 1 || (isLast && cells.length < this.width)) return { cells };
    const fault = `has ${cells.length} cells where the others have ${this.width}, and its spaces do not show which is which. Write NaN in an empty cell.`;
    return { cells, fault };
  }

  /** Names to the left of all cells belong to columns that nobody has filled in. */
  private pastEmptyColumns(names: Word[]): string[] | undefined {
    const rest = names.filter(({ end }) => end > (this.spans?.[0].start ?? 0));
    return rest.length === this.width ? this.placed(rest) : undefined;
  }

  /** A remark may stand where the first rows had none. */
  private placedValues(words: Word[]): string[] | undefined {
    const values = words.filter((word) => kindOf(word.text) !== "text");
    const isBeside = (word: Word): boolean =>
      !this.spans?.some(({ start, end }) => start < word.end && word.start < end);
    const remark =
      values.length > 0 && words.length - values.length === 1 && words.find((word, at) => word !== values[at]);
    return remark && isBeside(remark) ? this.placed(values) : undefined;
  }

  /** Each word in the one column that it stands under. */
  private placed(words: Word[]): string[] | undefined {
    const { spans } = this;
    if (!spans) return undefined;
    const cells: string[] = [];
    let column = 0;
    for (const word of words) {
      while (column < spans.length && spans[column].end <= word.start) column++;
      const isBeyond = column === spans.length && kindOf(word.text) === "text";
      if (!isBeyond && !(spans[column]?.start < word.end && !(spans[column + 1]?.start < word.end))) return undefined;
      if (cells[column] && isValue(kindOf(cells[column]))) return undefined;
      cells[column] = cells[column] ? `${cells[column]} ${word.text}` : word.text;
    }
    return cells;
  }
}

const NAME_WITH_UNIT =
  /"[^"]{0,200}"|[[(][^\])]{0,40}[\])]|[^ \r[(]+(?: ?[[(][^\])]{0,40}[\])]| (?:\/|in) [^ \r]+)?[^ \r]*/g;

/** The stretches between gaps that run down through all rows, unless one of them would hold two numbers. */
function sharedSpans(rows: Word[][]): Span[] | undefined {
  const spans: (Span & { rows: Set<number> })[] = [];
  const words = rows.flatMap((row, index) => row.map((word) => ({ ...word, index })));
  for (const { start, end, index, text } of words.sort((a, b) => a.start - b.start)) {
    if (!(start <= (spans.at(-1)?.end ?? -1))) spans.push({ start, end, rows: new Set() });
    const span = spans[spans.length - 1];
    span.end = Math.max(span.end, end);
    if (span.rows.has(index)) return undefined;
    if (kindOf(text) !== "text") span.rows.add(index);
  }
  // Ragged rows may leave such gaps by chance, but then no row fills all the columns of numbers.
  const numeric = spans.filter((span) => span.rows.size > 0);
  return rows.some((_, index) => numeric.every((span) => span.rows.has(index))) ? spans : undefined;
}

export function commonLength(lengths: number[]): number {
  const counts = new Map<number, number>();
  for (const length of lengths) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0];
}
