/** The named blocks of text that precede an OpenCRG file's numbers. */
import type { FileAccess } from "../../../engine/block.ts";
import { LIMITS } from "../../../engine/limits.ts";

export type Source = Pick<FileAccess, "bytes" | "warn" | "fail">;

export interface Header {
  /** Of `$ROAD_CRG`, `$ROAD_CRG_MODS` and `$ROAD_CRG_OPTS`, by their names in lower case. */
  road: Map<string, number>;
  modifiers: Map<string, number>;
  options: Map<string, number>;
  /** Four letters, such as KRBI. */
  format: string;
  /** The names of the columns, in lower case. */
  channels: string[];
  /** The byte at which the numbers begin. */
  dataStart: number;
}

const NEWLINE = 10;
const latin1 = new TextDecoder("latin1");

/** NaN unless the whole text is a decimal number. Fortran writes the exponent of a double with a D. */
export function numberIn(text: string): number {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text) ? Number(text.replace(/d/i, "e")) : NaN;
}

export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/[^ -~]/g, "?")}"`;
}

/** Each line without its end, and the byte after it. */
export function* linesOf(source: Source, from: number): Generator<[line: string, next: number]> {
  const { bytes } = source;
  for (let start = from; start < bytes.length; ) {
    const found = bytes.subarray(start, start + LIMITS.roadLineBytes + 1).indexOf(NEWLINE);
    const end = found < 0 ? bytes.length : start + found;
    if (end - start > LIMITS.roadLineBytes)
      source.fail(`It has a line of more than ${LIMITS.roadLineBytes} bytes, so it is no OpenCRG file or is damaged.`);
    yield [latin1.decode(bytes.subarray(start, end)).trimEnd(), end + 1];
    start = end + 1;
  }
}

export function readHeader(source: Source): Header {
  const [road, modifiers, options] = [0, 1, 2].map(() => new Map<string, number>());
  const settings = new Map([
    ["$road_crg", road],
    ["$road_crg_mods", modifiers],
    ["$road_crg_opts", options],
  ]);
  const channels: string[] = [];
  let [section, format, number] = ["", "KRBI", 0];
  const hasMark = source.bytes[0] === 0xef && source.bytes[1] === 0xbb;
  for (const [whole, next] of linesOf(source, hasMark ? 3 : 0)) {
    if (next > LIMITS.roadHeaderBytes) source.fail(`Its header is longer than ${LIMITS.roadHeaderBytes} bytes.`);
    number++;
    if (whole.startsWith("$$$$")) return { road, modifiers, options, format, channels, dataStart: next };
    const line = whole.split("!")[0].trim().toLowerCase();
    const values = settings.get(section);
    if (whole.startsWith("$")) section = line;
    else if (line === "" || whole.startsWith("*")) continue;
    else if (section === "$road_crg_file") source.fail("It only refers to another file. Choose that file itself.");
    else if (section === "$kd_definition") {
      if (line.startsWith("#:")) format = line.slice(2).trim().toUpperCase();
      if (line.startsWith("d:")) channels.push(line.slice(2).split(",")[0].trim());
    } else if (values) {
      const [name, text = ""] = line.split("=").map((part) => part.trim());
      if (!Number.isFinite(numberIn(text)))
        source.fail(`Line ${number} should be "name = number", not ${quoted(line)}.`);
      values.set(name, numberIn(text));
    }
  }
  return source.fail('It has no line of "$$$$" before its numbers, so it is no OpenCRG file or is cut short.');
}
