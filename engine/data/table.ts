/** What every format is read into. */

/** Text without the spaces around it, or a number where the format has numbers. An empty cell is "". */
export type Cell = string | number;

export interface Row {
  /** From 1, as an editor or a spreadsheet counts. */
  line: number;
  cells: Cell[];
  isComment?: boolean;
  /** In a text file: the line, without the mark of a comment. */
  text?: string;
  /** Why its cells cannot be given to the columns. */
  fault?: string;
}

export interface Heading {
  /** Empty if the column has no header. */
  name: string;
  unit?: string;
  /** What else stands above the column, by which it may be called too. */
  aliases: string[];
  /** A `clock` has no date, a `date` no time of day, and a `stamp` both. */
  kind: "number" | "clock" | "date" | "stamp" | "text";
  /** Where columns differ in it. */
  length?: number;
}

export interface Table {
  /** How the file was understood, in a few words. */
  form: string;
  sheet?: string;
  headings: Heading[];
  /** The decimal mark that the first rows show, if they agree on one. */
  decimal?: "." | ",";
  separator?: string;
  /** Why the names may stand above the wrong columns. */
  doubt?: string;
  warnings: string[];
  /** The rows of data, in which at least these columns are filled in. A row's cells are good until the next. */
  rows(columns: readonly number[], needed?: number): Iterable<Row>;
}

export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", spaces: " " } as const;
export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;

/** What settles a file that can be read in two ways. Each is empty or "auto" unless the user has said. */
export interface ReadingOptions {
  sheet: string;
  separator: string;
  decimal: string;
  dates: string;
  timeUnit: string;
}
