/** The variables of a level 5 MAT-file, which MATLAB writes with -v6 and -v7, as do Octave and SciPy. */
import { fail } from "../../diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import { adler32, damaged, inflateInto, readingBinary, Unpacker } from "../unpack.ts";

export type MatArray = { name: string; size: number[] } & (
  | { kind: "numbers"; read(first: number, stride: number, count: number): Float64Array }
  | { kind: "text"; lines: string[] }
  | { kind: "cell"; items: MatArray[] }
  /** The items run through the fields of one element, and then of the next. */
  | { kind: "struct"; fields: string[]; items: MatArray[] }
  | { kind: "other"; what: string }
);

interface Element {
  type: number;
  data: DataView;
}

type Getter = (data: DataView, at: number, isLittle: boolean) => number;

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const CLASS = { cell: 1, struct: 2, object: 3, char: 4, sparse: 5, double: 6, uint64: 15, opaque: 17 } as const;
const IS_COMPLEX = 0x800;
/** By the type of an element: the bytes of a number, and how to read one. */
const NUMBERS: Record<number, [number, Getter] | undefined> = {
  1: [1, (data, at) => data.getInt8(at)],
  2: [1, (data, at) => data.getUint8(at)],
  3: [2, (data, at, isLittle) => data.getInt16(at, isLittle)],
  4: [2, (data, at, isLittle) => data.getUint16(at, isLittle)],
  5: [4, (data, at, isLittle) => data.getInt32(at, isLittle)],
  6: [4, (data, at, isLittle) => data.getUint32(at, isLittle)],
  7: [4, (data, at, isLittle) => data.getFloat32(at, isLittle)],
  9: [8, (data, at, isLittle) => data.getFloat64(at, isLittle)],
  12: [8, (data, at, isLittle) => Number(data.getBigInt64(at, isLittle))],
  13: [8, (data, at, isLittle) => Number(data.getBigUint64(at, isLittle))],
  17: [2, (data, at, isLittle) => data.getUint16(at, isLittle)],
  18: [4, (data, at, isLittle) => data.getUint32(at, isLittle)],
};

export function isMatFile(bytes: Uint8Array): boolean {
  return ["0,1,73,77", "1,0,77,73", "0,2,73,77"].includes(String(bytes.subarray(124, HEADER_BYTES)));
}

export function matVariables(bytes: Uint8Array): MatArray[] {
  if (bytes[125] === 2) fail("This MAT-file has version 7.3, which cannot be read. Save it again with save(…, '-v7').");
  return readingBinary(() => new MatReader(bytes).variables());
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

function bytesOf({ buffer, byteOffset, byteLength }: DataView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

class MatReader {
  private readonly bytes: Uint8Array;
  private readonly isLittle: boolean;
  private readonly unpacker: Unpacker;
  private arrayCount = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.isLittle = bytes[126] === 73;
    this.unpacker = new Unpacker(bytes.length);
  }

  /** The one without a name holds the insides of objects. */
  variables(): MatArray[] {
    const elements = this.elements(viewOf(this.bytes.subarray(HEADER_BYTES)));
    const arrays = Array.from(elements, (element) =>
      this.array(element.type === COMPRESSED ? this.unpacked(element) : element, 0),
    );
    return arrays.filter(({ name }) => name !== "");
  }

  private *elements(view: DataView): Generator<Element, undefined> {
    for (let at = 0; at + 8 <= view.byteLength; ) {
      const tag = view.getUint32(at, this.isLittle);
      // Up to four bytes of data share the tag's eight.
      const isSmall = tag >>> 16 !== 0;
      const [type, start] = [tag & 0xffff, at + (isSmall ? 4 : 8)];
      const length = isSmall ? tag >>> 16 : view.getUint32(at + 4, this.isLittle);
      if (length > (isSmall ? 4 : view.byteLength - start)) damaged("an array is longer than what holds it");
      yield { type, data: new DataView(view.buffer, view.byteOffset + start, length) };
      at = isSmall ? at + 8 : start + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
    }
  }

  /** A zlib stream: two bytes, the deflated element, whose tag gives its size, and a checksum. */
  private unpacked({ data }: Element): Element {
    const [packed, tag] = [bytesOf(data).subarray(2, -4), new Uint8Array(8)];
    inflateInto(tag, packed, tag.length, 256);
    const bytes = this.unpacker.inflate(packed, 8 + viewOf(tag).getUint32(4, this.isLittle));
    if (adler32(bytes) !== data.getUint32(data.byteLength - 4)) damaged("a variable does not match its checksum");
    return this.elements(viewOf(bytes)).next().value as Element;
  }

  private array({ type, data }: Element, depth: number): MatArray {
    if (type !== MATRIX) damaged("something other than an array stands where one belongs");
    if (depth > LIMITS.matDepth)
      fail(`Cells and structs are nested more than ${LIMITS.matDepth} deep, which is the limit.`);
    if (++this.arrayCount > LIMITS.matArrays)
      fail(`It holds more than ${LIMITS.matArrays} arrays, which is the limit. Save each signal as one vector.`);
    if (data.byteLength === 0) return { name: "", size: [0, 0], kind: "cell", items: [] };
    const parts = this.elements(data);
    const next = (): Element => parts.next().value ?? damaged("an array lacks one of its parts");
    const flags = next().data.getUint32(0, this.isLittle);
    const arrayClass = flags & 0xff;
    const size = arrayClass === CLASS.opaque ? [1, 1] : [...this.numbers(next(), 64)];
    if (size.length < 2 || !size.every((length) => Number.isInteger(length) && length >= 0))
      damaged("an array has no size");
    const head = { name: nameIn(bytesOf(next().data)), size };
    const count = size.reduce((product, length) => product * length);
    const items = (expected: number): MatArray[] => {
      const found = Array.from(parts, (part) => this.array(part, depth + 1));
      return found.length === expected ? found : damaged("a cell or a struct has another size than it declares");
    };

    if (arrayClass === CLASS.cell) return { ...head, kind: "cell", items: items(count) };
    if (arrayClass === CLASS.char)
      return { ...head, kind: "text", lines: count > 0 ? this.lines(next(), size[0]) : [] };
    if (arrayClass === CLASS.struct || arrayClass === CLASS.object) {
      if (arrayClass === CLASS.object) next();
      const [[width], names] = [this.numbers(next(), 1), bytesOf(next().data)];
      const length = names.length === 0 ? 0 : Math.floor(names.length / width);
      if (!(length >= 0 && length <= LIMITS.dataColumns)) damaged("a struct has no list of fields");
      const fields = Array.from({ length }, (_, at) => nameIn(names.subarray(at * width, (at + 1) * width)));
      return { ...head, kind: "struct", fields, items: items(count * length) };
    }
    if (arrayClass === CLASS.opaque) {
      next();
      return { ...head, kind: "other", what: `a ${nameIn(bytesOf(next().data))} object` };
    }
    if (arrayClass < CLASS.double || arrayClass > CLASS.uint64)
      return { ...head, kind: "other", what: arrayClass === CLASS.sparse ? "sparse" : "not an array of numbers" };
    if (flags & IS_COMPLEX) return { ...head, kind: "other", what: "complex" };
    if (count === 0) return { ...head, kind: "cell", items: [] };
    const real = next();
    if (real.data.byteLength !== count * (NUMBERS[real.type]?.[0] ?? NaN))
      damaged("an array has another size than it declares");
    return { ...head, kind: "numbers", read: (first, stride, length) => this.numbers(real, length, first, stride) };
  }

  private numbers({ type, data }: Element, most: number, first = 0, stride = 1): Float64Array {
    const [width, get] = NUMBERS[type] ?? damaged("an array has an unknown type");
    const values = new Float64Array(Math.min(most, Math.floor(data.byteLength / width)));
    for (let at = 0; at < values.length; at++) values[at] = get(data, (first + at * stride) * width, this.isLittle);
    return values;
  }

  /** Characters are stored by columns, like numbers. */
  private lines(element: Element, count: number): string[] {
    const characters =
      element.type === UTF8
        ? new TextDecoder().decode(bytesOf(element.data))
        : new TextDecoder("utf-16le").decode(Uint16Array.from(this.numbers(element, LIMITS.dataRows)));
    if (count === 1) return [characters.trim()];
    const lines = Array.from({ length: Math.min(count, characters.length, LIMITS.matArrays) }, () => "");
    for (let at = 0; at < Math.min(characters.length, 64 * count); at++)
      if (at % count < lines.length) lines[at % count] += characters[at];
    return lines.map((line) => line.trim());
  }
}

function nameIn(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.subarray(0, LIMITS.nameLength)).split("\0")[0];
}
