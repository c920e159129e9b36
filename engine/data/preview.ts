/** What the window shows of a file while its settings are chosen. However long the file is, this is small. */
import type { Curve, Params } from "../block.ts";
import { attempt, type Diagnostic } from "../diagnostic.ts";
import type { LoadedFile } from "../diagram/diagram.ts";
import { type ColumnKey, matchingColumns } from "./find-column.ts";
import { isTimeName } from "./headers.ts";
import { openTable, sheetsOf, tablesIn } from "./open-table.ts";
import { rowsWhere } from "./prepare/prepare.ts";
import { readSeries, type Series } from "./series.ts";
import { seriesSettings } from "./settings.ts";
import type { Heading, Table } from "./table.ts";

const MOST_COLUMNS = 400;
const SHOWN_ROWS = 30;
const BUCKETS = 1000;

export interface PreviewColumn extends Pick<Heading, "name" | "unit" | "kind"> {
  /** What a block's parameter must be to mean it: its name if that is unique, and else its position. */
  key: ColumnKey;
  /** Of the first rows. */
  cells: string[];
}

export interface DataPreview {
  /** The settings, with the sheet and the columns filled in that they left open. */
  params: Params;
  form: string;
  sheets: string[];
  columns: PreviewColumn[];
  /** The indices of the chosen ones, or −1. */
  chosen: { time: number; column: number };
  lines: number[];
  /** Its curves are thinned. */
  series?: Omit<Series, "notes" | "warnings"> & { rowCount: number; outlierCount: number };
  notes: string[];
  diagnostics: Diagnostic[];
}

export function previewData(file: LoadedFile, params: Params): DataPreview {
  const chosen = { time: -1, column: -1 };
  const preview: DataPreview = {
    params,
    form: "",
    sheets: [],
    columns: [],
    chosen,
    lines: [],
    notes: [],
    diagnostics: [],
  };
  attempt(preview.diagnostics, () => {
    const table = openFirstTable(file, preview);
    describeColumns(table, preview);
    chooseColumns(table, preview);
    const { all, kept, removed, zero, unit, notes, warnings } = readSeries(file, seriesSettings(preview.params));
    const counts = { rowCount: kept.x.length, outlierCount: removed.x.length };
    preview.series = { all: thinned(all), kept: thinned(kept), removed: thinned(removed), zero, unit, ...counts };
    preview.notes = notes;
    preview.diagnostics.push(...warnings.map((message) => ({ severity: "warning" as const, message })));
  });
  return preview;
}

function openFirstTable(file: LoadedFile, preview: DataPreview): Table {
  const settings = seriesSettings(preview.params);
  const wanted = [settings.time, settings.column];
  const tables = tablesIn(sheetsOf(file, wanted, settings.separator));
  preview.sheets = tables.flatMap(({ sheet }) => sheet ?? []);
  const table = attempt([], () => openTable(file, wanted, settings)) ?? tables[0];
  if (tables.length > 1 || settings.sheet) preview.params = { ...preview.params, sheet: table.sheet ?? "" };
  preview.form = table.form;
  return table;
}

function describeColumns(table: Table, preview: DataPreview): void {
  const headings = table.headings.slice(0, MOST_COLUMNS);
  const firstRows = (columns: number[]): { line: number; cells: string[] }[] => {
    const rows: { line: number; cells: string[] }[] = [];
    attempt([], () => {
      for (const { line, cells } of table.rows(columns, SHOWN_ROWS)) {
        if (cells.some((cell) => cell !== "")) rows.push({ line, cells: columns.map((at) => cellText(cells[at])) });
        if (rows.length === SHOWN_ROWS) break;
      }
    });
    return rows;
  };
  // Columns that each have a length of their own can only be read one by one.
  const together = headings[0].length === undefined ? firstRows([...headings.keys()]) : undefined;
  preview.columns = headings.map(({ name, unit, kind }, at) => {
    const isUnique = !table.doubt && table.headings.every((other, index) => index === at || other.name !== name);
    const cells = together?.map((row) => row.cells[at]) ?? firstRows([at]).map((row) => row.cells[0]);
    return { name, unit, kind, key: name && isUnique ? name : at + 1, cells };
  });
  const longest = Math.max(...preview.columns.map(({ cells }) => cells.length));
  preview.lines = together?.map(({ line }) => line) ?? Array.from({ length: longest }, (_, row) => row + 1);
}

function cellText(cell: string | number = ""): string {
  return typeof cell === "number" ? String(Number(cell.toPrecision(12))) : cell.slice(0, 40);
}

function chooseColumns({ headings }: Table, preview: DataPreview): void {
  const { columns, chosen, params } = preview;
  const settings = seriesSettings(params);
  const usable = [...columns.keys()].filter((at) => columns[at].kind !== "text" && columns[at].cells.some(Boolean));
  const isTime = (at: number): boolean => columns[at].kind !== "number" || isTimeName(columns[at].name);
  const choose = (name: "time" | "column", suggested: number | undefined): void => {
    if (params[name] !== undefined) chosen[name] = matchingColumns(headings, settings[name])[0] ?? -1;
    else if (suggested !== undefined) {
      chosen[name] = suggested;
      preview.params = { ...preview.params, [name]: columns[suggested].key };
    }
  };
  if (usable.length === 1 && params.time === undefined && params.period === undefined)
    preview.params = { ...preview.params, period: 1 };
  else if (settings.period === 0) choose("time", usable.find(isTime) ?? usable[0]);
  const fits = (at: number): boolean => chosen.time < 0 || headings[at].length === headings[chosen.time].length;
  const values = usable.filter((at) => at !== chosen.time && columns[at].kind === "number" && fits(at));
  const later = values.filter((at) => at > chosen.time);
  choose("column", later.find((at) => !isTime(at)) ?? later[0] ?? values[0]);
}

/** The ends, and the lowest and the highest row of each stretch, so that no spike is lost from sight. */
function thinned(curve: Curve): Curve {
  const { y } = curve;
  if (y.length <= 2 * BUCKETS) return curve;
  const isKept = new Uint8Array(y.length).fill(1, 0, 1).fill(1, -1);
  const width = Math.ceil(y.length / BUCKETS);
  for (let first = 0; first < y.length; first += width) {
    let [low, high] = [first, first];
    for (let row = first; row < Math.min(y.length, first + width); row++) {
      if (y[row] < y[low]) low = row;
      if (y[row] > y[high]) high = row;
    }
    isKept[low] = isKept[high] = 1;
  }
  return rowsWhere(curve, (row) => isKept[row] === 1);
}
