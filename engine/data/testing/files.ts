/** Small files in each format, built as other programs lay them out. */
import { crc32, deflateSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import type { Params } from "../../block.ts";
import { loadedFile } from "../../project/data-files.ts";
import { readSeries } from "../series.ts";
import { seriesSettings } from "../settings.ts";

export function imported(content: string | Uint8Array, params: Params = { time: "t", column: "y" }) {
  const { kept, warnings, unit } = readSeries(loadedFile(Buffer.from(content)), seriesSettings(params));
  return { t: [...kept.x], y: [...kept.y], warnings, unit };
}

/** A number, a text for the shared table, nothing, or the attributes and the inside of a cell as XML. */
export type SheetCell = number | string | null | [attributes: string, inside: string];

export const STYLE = { stamp: 's="1"', duration: 's="2"', millimetres: 's="3"' };

export function workbookParts(sheets: Record<string, SheetCell[][]>, settings = ""): Record<string, string> {
  const strings: string[] = [];
  const cell = (value: SheetCell, column: number, row: number): string => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return `<c ${place} s="0"/>`;
    if (typeof value === "string") return `<c ${place} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return typeof value === "number" ? `<c ${place}><v>${value}</v></c>` : `<c ${place} ${value[0]}>${value[1]}</c>`;
  };
  const pages = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/sheet${at + 1}.xml`,
    `<?xml version="1.0"?><worksheet><cols><col min="1" max="1"/></cols><sheetData>${rows
      .map((cells, row) => `<row r="${row + 1}">${cells.map((value, at) => cell(value, at, row)).join("")}</row>`)
      .join("")}</sheetData></worksheet>`,
  ]);
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const entries = names.map(
    (name, at) =>
      `<sheet name="${name}"${name.startsWith("_") ? ' state="hidden"' : ""} sheetId="${at + 7}" r:id="s${at}"/>`,
  );
  return {
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><workbookPr ${settings}/><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet", `worksheets/sheet${at + 1}.xml`)).join("")}${link("t", "sharedStrings", "/xl/sharedStrings.xml")}${link("f", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss.000"/><numFmt formatCode="[Red][>1]0.00 &quot;mm&quot;" numFmtId="165"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(pages),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si>${text.startsWith("<") ? text : `<t>${text}</t>`}</si>`).join("")}</sst>`,
  };
}

export function zipped(parts: Record<string, string>, level: 0 | 1 = 1): Uint8Array {
  const files = Object.entries(parts).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(files), { level, mtime: "2024-01-01" });
}

export function workbook(sheets: Record<string, SheetCell[][]>, settings = ""): Uint8Array {
  return zipped(workbookParts(sheets, settings));
}

/** As streaming writers do: the sizes stand in Zip64 fields of the directory alone. */
export function zipped64(parts: Record<string, string>): Uint8Array {
  const [bodies, entries]: Buffer[][] = [[], []];
  for (const [name, text] of Object.entries(parts)) {
    const [content, local, entry] = [
      Buffer.from(text),
      Buffer.alloc(30),
      Buffer.alloc(46).fill(0xff, 20, 28).fill(0xff, 42),
    ];
    const extra = Buffer.from(
      BigUint64Array.from([content.length, content.length, Buffer.concat(bodies).length], BigInt).buffer,
    );
    local.writeUInt32LE(0x04034b50);
    entry.writeUInt32LE(0x02014b50);
    entry.writeUInt32LE(crc32(content), 16);
    entry.writeUInt16LE(name.length, 28);
    entry.writeUInt16LE(28, 30);
    bodies.push(local, content);
    entries.push(entry, Buffer.from(name), Buffer.of(1, 0, 24, 0), extra);
  }
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt32LE(Buffer.concat(bodies).length, 16);
  return Buffer.concat([...bodies, ...entries, end]);
}

export type MatValue =
  | string
  | number[]
  | { size: number[]; numbers: number[]; as?: "int16"; flags?: number }
  | { cell: MatValue[]; size?: number[] }
  | { struct: Record<string, MatValue>[] };

export function matFile(variables: Record<string, MatValue>, { isCompressed = true, isLittle = true } = {}): Buffer {
  const packed = (array: Uint32Array | Float64Array | Int16Array | Uint16Array): Buffer => {
    const bytes = Buffer.from(array.buffer);
    return isLittle ? bytes : bytes[`swap${(8 * array.BYTES_PER_ELEMENT) as 16 | 32 | 64}`]();
  };
  const words = (...values: number[]): Buffer => packed(Uint32Array.from(values));
  const element = (type: number, data: Buffer): Buffer =>
    data.length > 0 && data.length <= 4
      ? Buffer.concat([words(type + (data.length << 16)), data], 8)
      : Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
  const matrix = (value: MatValue, name = ""): Buffer => {
    const made = (flags: number, size: number[], ...parts: Buffer[]): Buffer =>
      element(
        14,
        Buffer.concat([
          element(6, words(flags, 0)),
          element(5, words(...size)),
          element(1, Buffer.from(name)),
          ...parts,
        ]),
      );
    if (typeof value === "string")
      return made(4, [1, value.length], element(4, packed(Uint16Array.from(value, (letter) => letter.charCodeAt(0)))));
    if (Array.isArray(value)) return matrix({ size: [value.length, 1], numbers: value }, name);
    if ("cell" in value)
      return made(1, value.size ?? [value.cell.length, 1], ...value.cell.map((item) => matrix(item)));
    if ("numbers" in value) {
      const data = value.as
        ? element(3, packed(Int16Array.from(value.numbers)))
        : element(9, packed(Float64Array.from(value.numbers)));
      return made(value.flags ?? 6, value.size, data);
    }
    const fields = Buffer.from(
      Object.keys(value.struct[0])
        .map((field) => field.padEnd(32, "\0"))
        .join(""),
    );
    const items = value.struct.flatMap((record) => Object.values(record).map((item) => matrix(item)));
    return made(2, [1, value.struct.length], element(5, words(32)), element(1, fields), ...items);
  };
  const arrays = Object.entries(variables).map(([name, value]) => matrix(value, name));
  const stored = isCompressed
    ? arrays.map((array) => deflateSync(array)).flatMap((data) => [words(15, data.length), data])
    : arrays;
  return Buffer.concat([
    Buffer.from("MATLAB 5.0 MAT-file".padEnd(124)),
    packed(Uint16Array.of(0x0100, 0x4d49)),
    ...stored,
  ]);
}
