/** A column of a file over time, in SI units. */
import type { Curve } from "../block.ts";
import { fail, shown } from "../diagnostic.ts";
import type { LoadedFile } from "../diagram/diagram.ts";
import { quoted } from "../diagram/faults.ts";
import { findColumn, titleOf } from "./find-column.ts";
import { Memo } from "./memo.ts";
import { openTable } from "./open-table.ts";
import { picked, prepare, rowsWhere } from "./prepare/prepare.ts";
import { type Columns, type ReadColumn, readColumns } from "./read-columns.ts";
import type { SeriesSettings } from "./settings.ts";
import { scaled, type Unit, unitOf } from "./units.ts";

export interface Series {
  /** Before the window, outliers, filter and resampling, but on the same clock as `kept`. */
  all: Curve;
  kept: Curve;
  removed: Curve;
  /** The time in the file that has become 0. */
  zero: number;
  unit?: string;
  /** What was done that the user need not be warned of. */
  notes: string[];
  warnings: string[];
}

const read = new Memo<Columns>(2 ** 28, ({ lines }) => 3 * lines.byteLength);

export function readSeries(file: LoadedFile, settings: SeriesSettings): Series {
  const { time, column, period, sheet, separator, decimal, dates, timeUnit, scale, offset } = settings;
  const wanted = period > 0 ? [column] : [time, column];
  const found = read.get(JSON.stringify([file.digest, wanted, sheet, separator, decimal, dates, timeUnit]), () => {
    const table = openTable(file, wanted, settings);
    const chosen = wanted.map((key) => findColumn(table, key));
    const columns = readColumns(table, chosen, settings, period > 0);
    const empty = columns.columns.findIndex(({ values }) => values.every(Number.isNaN));
    return empty < 0 ? columns : fail(`There are no numbers in ${titleOf(table, chosen[empty])}. Choose another.`);
  });
  const series: Pick<Series, "notes" | "warnings"> = { notes: [], warnings: [...found.warnings] };
  const measured = found.columns[wanted.length - 1];
  const x =
    period > 0
      ? scaled(
          measured.values.map((_, row) => row),
          period,
        )
      : secondsOf(found.columns[0], timeUnit, series);
  const unit = valueUnit(measured, settings.unit, series);
  const inSi = scaled(measured.values, unit?.factor ?? 1);
  const y = scale === 1 && offset === 0 ? inSi : inSi.map((value) => scale * value + offset);
  const sorted = inOrder({ x, y }, found, series);
  const all = rowsWhere(sorted, (row) => !Number.isNaN(sorted.y[row]));
  const { kept, removed } = prepare(all, settings);
  if (!kept.y.every(Number.isFinite) || !Number.isFinite(x[0] - x[x.length - 1]))
    fail('Its numbers are too large to work with. Look at "scale" and the units.');
  const zero = settings.origin === "window" ? Math.max(settings.from, sorted.x[0]) : 0;
  const moved = (curve: Curve): Curve => (zero === 0 ? curve : { x: since(curve.x, zero), y: curve.y });
  const written = settings.unit === "1" ? undefined : settings.unit || measured.unit;
  return {
    ...series,
    zero,
    all: moved(all),
    kept: moved(kept),
    removed: moved(removed),
    unit: scale === 1 ? (unit?.si ?? written) : undefined,
  };
}

/** The difference of two large times has only as many good digits as they had. */
function since(times: Float64Array, zero: number): Float64Array {
  const resolution = 10 ** Math.min(22, Math.floor(-Math.log10(2 * Number.EPSILON * Math.abs(zero))));
  return times.map((time) =>
    time - zero < 4 * Math.abs(zero) && resolution >= 1
      ? Math.round((time - zero) * resolution) / resolution
      : time - zero,
  );
}

type Report = Pick<Series, "notes" | "warnings">;

function secondsOf(
  { values, unit: written, isClock }: ReadColumn,
  asked: string,
  { notes, warnings }: Report,
): Float64Array {
  if (isClock) return values;
  const unit = unitOf(asked || (written ?? ""));
  if (asked && asked !== "1" && unit?.si !== "s")
    fail(`"timeUnit" cannot be ${quoted(asked)}. Write s, ms, us, ns, min, h or d.`);
  const earliest = values.reduce((least, time) => Math.min(least, time));
  // Counted from 1970, the years 2001 to 2096 have 10, 13, 16 or 19 digits.
  const isEpoch = (factor: number): boolean => earliest * factor >= 1e9 && earliest * factor < 4e9;
  // Spreadsheets count days from 1900, and MATLAB from the year 0.
  const mayBeDays = [36_526, 730_486].some((year2000) => earliest >= year2000 && earliest < year2000 + 18_262);
  if (mayBeDays && !asked && unit?.si !== "s" && values.every((time) => time < earliest + 366))
    fail(
      `The times start at ${earliest}, which may be a date as a number of days. Set "timeUnit" to "d" if so, or else to "s".`,
    );
  const factor = unit?.si === "s" ? unit.factor : asked ? 1 : ([1e-3, 1e-6, 1e-9].find(isEpoch) ?? 1);
  if (factor !== 1) notes.push(`Times are multiplied by ${shown(factor)} to give seconds.`);
  if (mayBeDays && factor === 86_400) return since(scaled(values, factor), earliest * factor);
  if (written && !asked && unit?.si !== "s" && !isEpoch(factor))
    warnings.push(
      `${quoted(written)} is no known unit of time, so the times are taken as seconds. Set "timeUnit" to say what they are.`,
    );
  if (!isEpoch(factor)) return scaled(values, factor);
  notes.push("The times count from 1970, so the first row is taken as 0.");
  return scaled(since(values, earliest), factor);
}

function valueUnit(
  { name: header, unit: written }: ReadColumn,
  asked: string,
  { notes, warnings }: Report,
): Unit | undefined {
  if (asked === "1") return undefined;
  const name = asked || (written ?? "");
  const unit = unitOf(name);
  if (asked && !unit) fail(`The "unit" ${quoted(asked)} is not known. Write 1, and give the factor as "scale".`);
  // Above values, "min" may be a minimum, v_ms in m/s, x_cm of the centre of mass, and x_bar a mean.
  const mayBeNoUnit = (unit?.si === "s" && unit.factor !== 1) || /\b[xyzvra][_ ]cm$|\b[a-z]_bar$/i.test(header);
  const doubt = unit?.doubt ?? (mayBeNoUnit && !asked && name ? `"${name}" to have them converted` : undefined);
  if (doubt) {
    warnings.push(
      `The unit ${quoted(name)} has several meanings, so the values are taken as they are. Set "unit" to ${doubt}, or to 1.`,
    );
    return undefined;
  }
  if (unit && unit.factor !== 1) notes.push(`Values are converted from ${name} to ${unit.si}.`);
  return unit;
}

/** Rows at one time keep their order. A file that lists the newest row first is simply turned around. */
function inOrder({ x, y }: Curve, { lines, remarks }: Columns, { warnings }: Report): Curve {
  const falls = x.findIndex((time, row) => time < x[row - 1]);
  if (falls < 0) return { x, y };
  if (!x.some((time, row) => time > x[row - 1])) return { x: x.toReversed(), y: y.toReversed() };
  const restart = remarks.find(({ entry }) => x[entry] < x[entry - 1]);
  if (restart)
    fail(
      `After the text in row ${restart.line} the time starts again, so a second recording seems to begin there. Keep one in each file or sheet.`,
    );
  warnings.push(
    `The time goes back in row ${lines[falls]}, from ${shown(x[falls - 1])} to ${shown(x[falls])}. The rows are sorted by time.`,
  );
  const order = new Uint32Array(x.length).map((_, row) => row).sort((a, b) => x[a] - x[b] || a - b);
  return { x: picked(x, order), y: picked(y, order) };
}
