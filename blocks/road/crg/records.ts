/** The numbers of an OpenCRG file, which come in records of 80 bytes: as text or big-endian, single or double. */
import { LIMITS } from "../../../engine/limits.ts";
import { type Header, linesOf, numberIn, quoted, type Source } from "./header.ts";

const RECORD = 80;

interface Layout {
  /** Bytes of one number. */
  size: number;
  width: number;
  /** Each row starts a new record. */
  isLong: boolean;
}

function limit(source: Source, count: number): void {
  if (count > LIMITS.roadHeights) source.fail(`It has more than ${LIMITS.roadHeights} heights. Cut out a part of it.`);
}

function binaryNumbers(source: Source, from: number, { size, width, isLong }: Layout): Float64Array {
  const { bytes } = source;
  const pitch = isLong ? RECORD * Math.ceil((size * width) / RECORD) : size * width;
  const count = width * Math.floor(Math.max(0, bytes.length - from) / pitch);
  limit(source, count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Float64Array(count).map((_, index) => {
    const at = from + pitch * Math.floor(index / width) + size * (index % width);
    return size === 4 ? view.getFloat32(at) : view.getFloat64(at);
  });
}

function textNumbers(source: Source, from: number, { size, width, isLong }: Layout): Float64Array {
  const room = Math.ceil(Math.max(0, source.bytes.length - from) / size);
  limit(source, (room * RECORD) / (RECORD + 2));
  const numbers: number[] = [];
  for (const [line] of linesOf(source, from)) {
    const row = Math.floor(numbers.length / width) + 1;
    const fields = Math.ceil(line.length / size);
    const expected = Math.min(RECORD / size, width - (numbers.length % width));
    if (isLong && fields > 0 && fields !== expected)
      source.fail(
        `A line of row ${row} should have ${expected} numbers of ${size} characters each, but has ${fields}.`,
      );
    for (let field = 0; field < fields; field++) {
      const text = line.slice(field * size, (field + 1) * size).trim();
      const value = numberIn(text);
      if (Number.isNaN(value) && !text.startsWith("*"))
        source.fail(`Row ${row} has ${quoted(text)} in place of a number.`);
      limit(source, numbers.push(value));
    }
  }
  return Float64Array.from(numbers);
}

/** Row after row, with NaN where a value is missing. There may be padding at the end. */
export function readNumbers(source: Source, { format, channels, dataStart }: Header): Float64Array {
  if (!/^[LK][RD][FB]I$/.test(format))
    source.fail(`Its format ${quoted(format)} is none of LRFI, LDFI, KRBI and KDBI.`);
  const isText = format[2] === "F";
  const size = (isText ? 10 : 4) * (format[1] === "D" ? 2 : 1);
  const layout = { size, width: channels.length, isLong: format[0] === "L" };
  return (isText ? textNumbers : binaryNumbers)(source, dataStart, layout);
}
