/** A block's parameters as the importer reads them. A block that lacks one gets what leaves the data as it is. */
import type { Params } from "../block.ts";
import type { ColumnKey } from "./find-column.ts";
import type { Preparation } from "./prepare/prepare.ts";
import type { ReadingOptions } from "./table.ts";

export interface SeriesSettings extends ReadingOptions, Preparation {
  time: ColumnKey;
  column: ColumnKey;
  /** Seconds between rows, in place of a time column. */
  period: number;
  unit: string;
  scale: number;
  offset: number;
  origin: string;
}

export function seriesSettings(params: Params): SeriesSettings {
  const text = (name: string, usual = ""): string => (typeof params[name] === "string" ? params[name].trim() : usual);
  const number = (name: string, usual = 0): number => (typeof params[name] === "number" ? params[name] : usual);
  return {
    sheet: text("sheet"),
    separator: text("separator", "auto"),
    decimal: text("decimal", "auto"),
    dates: text("dates", "auto"),
    time: text("time") || number("time", 1),
    column: text("column") || number("column", 2),
    period: number("period"),
    timeUnit: text("timeUnit"),
    unit: text("unit"),
    scale: number("scale", 1),
    offset: number("offset"),
    origin: text("origin"),
    from: number("from", -Infinity),
    to: number("to", Infinity),
    outliers: number("outliers"),
    cutoff: number("cutoff"),
    resample: number("resample"),
  };
}
