/** Hands a file to the reader that a block declares. */
import type { Column, FileAccess, FileContent, FileParameter, Params } from "../block.ts";
import { fail } from "../diagnostic.ts";
import type { LoadedFile } from "../diagram/diagram.ts";
import { Memo } from "./memo.ts";

interface Reading {
  content: FileContent;
  warnings: string[];
}

const readings = new Memo<Reading>(2 ** 28, ({ content }) =>
  Object.values(content)
    .flatMap((item) => Object.values(item))
    .reduce((bytes: number, field) => bytes + (field instanceof Float64Array ? field.byteLength : 0), 0),
);

export function readBlockFile(parameter: FileParameter, name: string, file: LoadedFile, params: Params): Reading {
  return readings.get(JSON.stringify([parameter.gives, name, file.digest, params]), () => {
    const warnings: string[] = [];
    const text = (): string => new TextDecoder().decode(file.bytes);
    const columns = (wanted: readonly (string | number)[]): Column[] => {
      const rows = text()
        .trim()
        .split(/\r?\n/)
        .map((line) => line.trim().split(/\s*,\s*|\s+/));
      const header = Number.isNaN(Number(rows[0][0])) ? (rows.shift() as string[]) : [];
      return wanted.map((key) => {
        const at = typeof key === "number" ? key - 1 : header.findIndex((h) => h.toLowerCase() === key.toLowerCase());
        if (at < 0) fail(`"${name}" has no column "${key}".`);
        const values = Float64Array.from(rows, (row) => Number(row[at]));
        if (!values.every(Number.isFinite)) fail(`Column "${key}" of "${name}" holds something that is no number.`);
        return { name: header[at] ?? String(key), toSi: 1, values };
      });
    };
    const access: FileAccess = {
      name,
      bytes: file.bytes,
      text,
      columns,
      series() {
        const [time, column] = columns([params.time, params.column] as (string | number)[]);
        return { x: time.values, y: column.values };
      },
      warn: (message) => void warnings.push(`"${name}": ${message}`),
      fail: (message) => fail(`"${name}": ${message}`),
    };
    return { content: parameter.read(access, params), warnings };
  });
}
