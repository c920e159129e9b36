/** The cells of a worksheet. Dates and times, which it stores as numbers of days, become text like any other file's. */
import { limitColumns } from "../grid-table.ts";
import type { Cell, Row } from "../table.ts";
import { Tags } from "./xml.ts";

export interface Shared {
  strings: string[];
  /** By style: whether its number format shows a date or a time. */
  showsTime: boolean[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

export function* sheetRows(xml: string, shared: Shared): Generator<Row> {
  const tags = new Tags(xml);
  let row: Row = { line: 0, cells: [] };
  let column = -1;
  while (tags.next()) {
    if (tags.name === "row") {
      if (!tags.isClosing) {
        row = { line: Number(tags.attribute("r")) || row.line + 1, cells: [] };
        column = -1;
      }
      if (tags.endsElement && row.cells.length > 0) yield row;
    } else if (tags.name === "c" && !tags.isClosing) {
      column = columnOf(tags.attribute("r")) ?? column + 1;
      limitColumns(column + 1, row.line);
      const cell = readCell(tags, shared);
      if (cell !== "") row.cells[column] = cell;
    }
  }
}

function columnOf(reference = ""): number | undefined {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}

function readCell(tags: Tags, { strings, showsTime, epoch }: Shared): Cell {
  const [type, style] = [tags.attribute("t"), tags.attribute("s")];
  let [text, formula] = ["", ""];
  while (!(tags.name === "c" && tags.endsElement) && tags.next()) {
    if (tags.isClosing) continue;
    if (tags.name === "v") text = tags.text().trim();
    else if (tags.name === "is") text = tags.richText("is");
    else if (tags.name === "f") formula = `=${tags.text()}`;
  }
  // A formula that was never calculated has no value, which is not the same as an empty one.
  if (text === "") return type === "str" ? "" : formula;
  if (type === "s") return strings[Number(text)] ?? "#REF!";
  if (type !== undefined && type !== "n" && type !== "b") return text;
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  return showsTime[Number(style ?? 0)] && Math.abs(value) < 3e6 ? timeText(value, epoch) : value;
}

/** Below a year it is a time of day or a duration. */
function timeText(serial: number, epoch: number): string {
  const days = Math.abs(serial) < 366 ? 0 : Math.floor(serial);
  const exact = Math.abs(serial - days) * 86_400e6;
  // Fifteen digits of a date resolve ten microseconds, so a time that near to a millisecond is that millisecond.
  const nearest = 1000 * Math.round(exact / 1000);
  const microseconds = days > 0 && Math.abs(exact - nearest) < 10 ? nearest : Math.round(exact);
  const seconds = Math.floor(microseconds / 1e6);
  const clock = `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
  const fraction = String(1e6 + (microseconds % 1e6))
    .slice(1)
    .replace(/0+$/, "");
  const time = fraction ? `${clock}.${fraction}` : clock;
  if (days === 0) return serial < 0 ? `-${time}` : time;
  const date = new Date((days - epoch) * 86_400_000).toISOString().slice(0, 10);
  return microseconds === 0 ? date : `${date} ${time}`;
}

function two(value: number): string {
  return String(Math.floor(value)).padStart(2, "0");
}
