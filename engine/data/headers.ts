/** Names and units of columns, from the rows above the data. */
import { commonKind, isValue } from "./cells/kind.ts";
import type { Layout } from "./layout.ts";
import type { Heading, Row } from "./table.ts";
import { unitOf } from "./units.ts";

/** So many rows above the data may be a part of its header. */
export const HEADER_ROWS = 12;
const LONGEST_NAME = 200;

const TIME_NAME =
  /^(t|x|sec\w*|millis|ms)$|time|zeit|temps|tiempo|tempo|tijd|czas|stamp|date|datum|время|时间|時間|時刻|시간/i;
const BRACKETED = /^(.*?)[\s,]*[[({]\s*(?:in )?([^()[\]{}]*?)\s*[\])}]$/;
/** Where no brackets say that it is a unit, the end of a name counts only if it can be nothing else: not x_min or p_in. */
const PLAIN_ENDING =
  /^(.+?)(?:[_ .-]|, )(m|mm|cm|km|[uμ]m|s|ms|[uμ]s|ns|m?sec|(?:milli|micro)?seconds|minutes|hours|deg|degrees|rad|rpm|k?N|m?V|k?Pa|bar|Hz|[ck]?m?m\/[sh][2²]?|(?:deg|rad)\/s)$/i;

export function isTimeName(name: string): boolean {
  return TIME_NAME.test(splitUnit(name).bare);
}

/** "t [s]", "t (s)", "t / s", "t in s" and "t_s" all give t and s. */
export function splitUnit(header: string): { bare: string; unit?: string } {
  const name = header.normalize("NFKC");
  if (name.length > 100) return { bare: name };
  const [, before, inside] = BRACKETED.exec(name) ?? [];
  if (before && inside && (name.endsWith("]") || unitOf(inside) || !/^\d+$/.test(inside)))
    return { bare: before, unit: inside };
  // A speed in m/s has no name "speed in m", and v/m/s is v in m/s.
  for (const pattern of [
    /^(.+?) in (.+)$/i,
    /^(.+?) \/ (.+)$/,
    PLAIN_ENDING,
    /^(.*[a-z])(Ms|Millis|Us|Micros)$/,
    /^(.+?)(?:, |\/)(.+)$/,
  ]) {
    const [, bare, unit] = pattern.exec(name) ?? [];
    if (unit && unitOf(unit)) return { bare: bare.trim(), unit };
  }
  const isUnitAlone = /^(ms|[uμ]s|msec|millis|micros|(milli|micro|nano)seconds|minutes|hours|mm|cm|deg|rpm)$/i.test(
    name,
  );
  return { bare: name, unit: isUnitAlone ? name : undefined };
}

function labelAt({ cells }: Row, column: number): string {
  const text = String(cells[column] ?? "").slice(0, LONGEST_NAME);
  return text.replace(/\s+/g, " ").replace(/^'(.*)'$/, "$1");
}

function unbracketed(label: string): string {
  return label.replace(/^[[({<]\s*(.*?)\s*[\])}>]$|^(?:in |\/ ?)(.+)$/, "$1$2");
}

function isUnitRow(row: Row, columns: number[]): boolean {
  const labels = columns.map((column) => labelAt(row, column)).filter((label) => !/^(-*|1|units?:?)$/i.test(label));
  const isUnit = (label: string): boolean => /^[[(].*[\])]$|^h+:mm|^m+:ss/i.test(label) || !!unitOf(unbracketed(label));
  const startsWithSeconds = /^([mμµu]?s|sec|seconds?)$/i.test(labels[0] ?? "");
  if (labels.some((label) => !isUnit(label) && /^(t|time|zeit)$/i.test(label))) return false;
  return labels.length > 0 && (startsWithSeconds || 2 * labels.filter(isUnit).length > labels.length);
}

/** The row that best names the columns, and the one that gives their units. */
function headerRows(rows: Row[], columns: number[]): { names?: Row; units?: Row } {
  const filled = (row: Row): number => columns.filter((column) => labelAt(row, column) !== "").length;
  const covering = rows.filter((row) => filled(row) >= Math.min(2, columns.length));
  const worth = (row: Row): number => {
    const labels = columns.map((column) => labelAt(row, column));
    const words = new Set(labels.filter((label) => /\p{L}/u.test(label))).size;
    const hasTime = labels.some((label) => !label.endsWith(":") && label.split(" ").length < 5 && isTimeName(label));
    return filled(row) + words / columns.length + (hasTime ? 0.2 : 0) - (row.isComment ? 0.1 : 0);
  };
  const worded = covering.filter((row) => !isUnitRow(row, columns));
  const candidates = worded.length > 0 ? worded : covering.slice(0, 1);
  const names = candidates.toSorted((a, b) => worth(a) - worth(b)).at(-1);
  const isUnits = (row: Row): boolean =>
    isUnitRow(row, columns) && !(filled(row) === 1 && row.cells.length === 1 && columns.length > 1);
  return { names, units: names && rows.findLast((row) => row.line > names.line && isUnits(row)) };
}

export interface Header {
  headings: Heading[];
  names?: Row;
  warnings: string[];
}

/** `rows` are those above the data, cut into the same columns as it is. */
export function readHeader(rows: Row[], { above, body, columns }: Layout): Header {
  const { names, units } = headerRows(rows, columns);
  const dataRows = body.filter(({ valueCount }) => valueCount > 0);
  const ends = [...dataRows, ...(names ? [names] : [])].map(({ cells }) => cells.findLastIndex((cell) => cell !== ""));
  const groups = names && rows[rows.indexOf(names) - 1];
  const hasOutlet = names?.cells.some((cell) => /\bout\W?$/i.test(String(cell)));
  let group = "";
  const headings = Array.from({ length: Math.max(...ends) + 1 }, (_, column): Heading => {
    const name = names ? labelAt(names, column) : "";
    const unit = units && unbracketed(labelAt(units, column));
    // Beside a signal that comes out, "(in)" is no inch.
    const isInlet = hasOutlet && /\bin\W?$/i.test(name);
    // A name above several columns stands in the first of them.
    group = (groups && labelAt(groups, column)) || group;
    return {
      name,
      unit: unit && !/^(-+|1|units?:?)$/i.test(unit) ? unit : isInlet ? undefined : splitUnit(name).unit,
      aliases: [group && name && `${group} ${name}`, ...rows.map((row) => labelAt(row, column))].filter(Boolean),
      kind: commonKind(dataRows.map(({ kinds }) => kinds[column])),
    };
  });
  const skipped = above.find(
    ({ line, kinds, valueCount }) =>
      names &&
      line > names.line &&
      line !== units?.line &&
      valueCount > 0 &&
      columns.some((column) => isValue(kinds[column])),
  );
  return {
    headings,
    names,
    warnings: skipped ? [`Row ${skipped.line} is taken for a part of the header, not for data.`] : [],
  };
}
