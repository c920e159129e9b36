/** Hands a file to the reader that a block declares. */
import type { Column, FileAccess, FileContent, FileParameter, Params } from "../block.ts";
import { DiagnosticError, fail } from "../diagnostic.ts";
import type { LoadedFile } from "../diagram/diagram.ts";
import { type ColumnKey, findColumn } from "./find-column.ts";
import { Memo } from "./memo.ts";
import { openTable } from "./open-table.ts";
import { indicesWhere, picked } from "./prepare/prepare.ts";
import { readColumns } from "./read-columns.ts";
import { readSeries } from "./series.ts";
import { seriesSettings } from "./settings.ts";
import { decodeData } from "./text/encoding.ts";
import { unitOf } from "./units.ts";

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
    const access: FileAccess = {
      name,
      bytes: file.bytes,
      text: () => decodeData(file.bytes),
      columns: (wanted) => filledColumns(file, wanted, params, warnings),
      series() {
        const series = readSeries(file, seriesSettings(params));
        warnings.push(...series.warnings);
        return { ...series.kept, unit: series.unit };
      },
      warn: (message) => void warnings.push(message),
      fail,
    };
    const about = (message: string): string => `"${name}": ${message}`;
    try {
      return { content: parameter.read(access, params), warnings: warnings.map(about) };
    } catch (thrown) {
      if (thrown instanceof DiagnosticError) fail(about(thrown.message));
      throw thrown;
    }
  });
}

function filledColumns(file: LoadedFile, wanted: readonly ColumnKey[], params: Params, warnings: string[]): Column[] {
  const settings = seriesSettings(params);
  const table = openTable(file, wanted, settings);
  const found = readColumns(
    table,
    wanted.map((key) => findColumn(table, key)),
    settings,
  );
  warnings.push(...found.warnings);
  const filled = indicesWhere(found.lines.length, (row) =>
    found.columns.every(({ values }) => !Number.isNaN(values[row])),
  );
  if (filled.length === 0) fail("No row has numbers in all of the chosen columns.");
  return found.columns.map(({ name, unit, values }, at) => ({
    name: name || String(wanted[at]),
    unit,
    toSi: unitOf(unit ?? "")?.factor ?? 1,
    values: picked(values, filled),
  }));
}
