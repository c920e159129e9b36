/** Every vector in a MAT-file as a column, named by the expression that gives it in MATLAB. */
import { fail } from "../../diagnostic.ts";
import { quoted } from "../../diagram/faults.ts";
import { LIMITS } from "../../limits.ts";
import { commonKind, kindOf } from "../cells/kind.ts";
import { splitUnit } from "../headers.ts";
import type { Cell, Heading, Row, Table } from "../table.ts";
import { type MatArray, matVariables } from "./arrays.ts";

interface Vector {
  heading: Heading & { length: number };
  /** Or why it cannot be read. */
  cells: ((needed: number) => ArrayLike<Cell>) | string;
}

/** What the struct around an array says about it, as Simulink's, importdata's and many loggers' do. */
interface Notes {
  labels?: string[];
  unit?: string;
}

export function matTable(bytes: Uint8Array): Table {
  const vectors: Vector[] = [];
  for (const variable of matVariables(bytes)) {
    for (const vector of vectorsIn(variable, variable.name, {})) {
      if (vectors.push(vector) > LIMITS.dataColumns)
        fail(`It holds more than ${LIMITS.dataColumns} vectors, which is the limit. Save only those that are needed.`);
    }
  }
  if (vectors.length === 0) fail("It holds no numbers.");
  // Single numbers go last, so that positions count the signals.
  vectors.sort((a, b) => Number(a.heading.length <= 1) - Number(b.heading.length <= 1));
  return {
    form: "MAT-file",
    headings: vectors.map(({ heading }) => heading),
    warnings: [],
    rows: (columns, needed = Infinity) => rowsOf(vectors, columns, needed),
  };
}

function* rowsOf(vectors: Vector[], columns: readonly number[], needed: number): Generator<Row> {
  const [lead] = columns.map((column) => vectors[column].heading);
  const sources = columns.map((column) => {
    const { heading, cells } = vectors[column];
    if (typeof cells === "string") fail(`${quoted(heading.name)} is ${cells}. Save its numbers as plain real vectors.`);
    if (heading.length > LIMITS.dataRows)
      fail(`It has more than ${LIMITS.dataRows} rows, which is the limit. Cut or split it.`);
    if (heading.length !== lead.length) {
      const remedy = lead.length === 1 ? 'For the time between rows, set "period".' : "Choose two of one length.";
      fail(
        `${quoted(lead.name)} has ${lead.length} entries, but ${quoted(heading.name)} has ${heading.length}. ${remedy}`,
      );
    }
    return cells(needed);
  });
  const row: Row = { line: 0, cells: [] };
  for (; row.line < Math.min(lead.length, needed); yield row) {
    for (let at = 0; at < columns.length; at++) row.cells[columns[at]] = sources[at][row.line];
    row.line++;
  }
}

function vector(
  name: string,
  length: number,
  cells: Vector["cells"],
  { labels = [], unit }: Notes,
  kind?: Heading["kind"],
): Vector {
  // A field may be called without what holds it, and the only element of something without its index.
  const tails = name
    .split(".")
    .slice(-3)
    .map((_, at, parts) => parts.slice(at).join("."));
  const ownUnit = unit ?? splitUnit(labels[0] ?? tails[tails.length - 1]).unit;
  const written = /[)}]$/.test(name) && !labels[0] ? unit : ownUnit;
  return { heading: { name, unit: written, aliases: [...tails, ...labels], kind: kind ?? "number", length }, cells };
}

function listed(name: string, cells: Cell[], notes: Notes): Vector {
  return vector(name, cells.length, () => cells, notes, commonKind(cells.slice(0, 100).map(kindOf)));
}

function* vectorsIn(array: MatArray, path: string, notes: Notes): Generator<Vector> {
  if (array.kind === "other") yield vector(path, 0, array.what, {}, "text");
  else if (array.kind === "numbers") yield* numberVectors(array, path, notes);
  else if (array.kind === "cell") yield* cellVectors(array, path);
  else if (array.kind === "struct") yield* structVectors(array, path);
  else if (array.lines.length > 1 && kindOf(array.lines[0]) !== "text") yield listed(path, array.lines, {});
}

/** Time runs along the longest dimension. */
function* numberVectors({ size, read }: MatArray & { kind: "numbers" }, path: string, notes: Notes): Generator<Vector> {
  const product = (lengths: number[]): number => lengths.reduce((a, b) => a * b, 1);
  const length = Math.max(...size);
  const along = size.indexOf(length);
  const [stride, count] = [product(size.slice(0, along)), product(size) / length];
  for (let at = 0; at < count; at++) {
    const first = (at % stride) + Math.floor(at / stride) * stride * length;
    const indices = size.map((extent, dimension) =>
      dimension === along ? ":" : (Math.floor(first / product(size.slice(0, dimension))) % extent) + 1,
    );
    const labels = notes.labels?.length === count ? [notes.labels[at]] : [];
    yield vector(
      count === 1 ? path : `${path}(${indices})`,
      length,
      (needed) => read(first, stride, Math.min(length, needed)),
      {
        ...notes,
        labels,
      },
    );
  }
}

/** Undefined unless the array is one number, one text or empty. */
function asCell(array: MatArray): Cell | undefined {
  if (array.size.includes(0)) return "";
  if (array.kind === "text") return array.lines.length === 1 ? array.lines[0] : undefined;
  return array.kind === "numbers" && array.size.every((length) => length === 1) ? array.read(0, 1, 1)[0] : undefined;
}

function asCells(items: MatArray[]): Cell[] | undefined {
  const cells = items.map(asCell);
  return cells.includes(undefined) ? undefined : (cells as Cell[]);
}

function* cellVectors({ items, size }: MatArray & { kind: "cell" }, path: string): Generator<Vector> {
  const cells = items.length > 1 ? asCells(items) : undefined;
  if (!cells) {
    for (const [at, item] of items.entries()) yield* vectorsIn(item, `${path}{${at + 1}}`, {});
    return;
  }
  // A cell for each value, as a spreadsheet is read into, perhaps with the names in its first row.
  const height = size[0] === 1 ? cells.length : size[0];
  for (let first = 0; first < cells.length; first += height) {
    const column = cells.slice(first, first + height);
    const labels = kindOf(column[0]) === "text" ? [String(column.shift())] : [];
    const found = listed(height === cells.length ? path : `${path}(:,${first / height + 1})`, column, { labels });
    if (found.heading.kind !== "text") yield found;
  }
}

function* structVectors({ fields, items }: MatArray & { kind: "struct" }, path: string): Generator<Vector> {
  const count = items.length / fields.length;
  const all = count > 1 ? asCells(items) : undefined;
  if (all) {
    for (const [field, name] of fields.entries()) {
      const cells = Array.from({ length: count }, (_, element) => all[element * fields.length + field]);
      yield listed(`${path}.${name}`, cells, {});
    }
    return;
  }
  for (let element = 0; element < count; element++) {
    const own = items.slice(element * fields.length, (element + 1) * fields.length);
    const texts = (pattern: RegExp): string[] => {
      const found = own[fields.findIndex((name) => pattern.test(name))];
      return (found?.kind === "cell" ? found.items : found ? [found] : []).flatMap((item) =>
        item.kind === "text" ? item.lines : [],
      );
    };
    const units = texts(/^units?$/i);
    const notes = { labels: texts(/^(label|name|colheaders)s?$/i), unit: units.length === 1 ? units[0] : undefined };
    for (const [field, name] of fields.entries()) {
      const inner = `${path}${count > 1 ? `(${element + 1})` : ""}.${name}`;
      yield* vectorsIn(own[field], inner, /^(values?|data)$/i.test(name) ? notes : {});
    }
  }
}
