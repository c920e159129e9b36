/** Gathers a column of dates or times of day, as seconds. */
import { fail } from "../../diagnostic.ts";
import { quoted } from "../../diagram/faults.ts";
import { type Cell, DATE_ORDERS, type ReadingOptions } from "../table.ts";
import { unitOf } from "../units.ts";
import { parseClock } from "./clock.ts";
import { Numbers } from "./number-column.ts";

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

interface Sighting {
  line: number;
  cell: string;
}

export class ClockColumn {
  private readonly title: string;
  private readonly seconds = new Numbers();
  /** Each row at which the date changes. */
  private readonly dates: (Sighting & { row: number; days: readonly number[] })[] = [];
  private wholePair?: Sighting;
  private hasFractionalPair = false;
  private hasHours = false;

  constructor(title: string) {
    this.title = title;
  }

  /** False if the cell is no date or time. */
  add(cell: Cell, line: number): boolean {
    const clock = typeof cell === "string" && parseClock(cell);
    if (!clock) return false;
    const { days, seconds = 0, pair } = clock;
    const before = this.dates.at(-1)?.days;
    if (days && days !== before && String(days) !== String(before))
      this.dates.push({ row: this.seconds.length, days, line, cell });
    if (pair === "whole") this.wholePair ??= { line, cell };
    this.hasFractionalPair ||= pair === "fractional";
    this.hasHours ||= !pair;
    this.seconds.push(seconds);
    return true;
  }

  addGap(): void {
    this.seconds.push(NaN);
  }

  /** From the earliest row. A stopwatch, which starts within its first minute, keeps its own zero. */
  finish(header: string, options: ReadingOptions): Float64Array {
    const times = this.seconds.toArray();
    const scale = this.pairScale(header, options.timeUnit);
    if (scale !== 1) for (let row = 0; row < times.length; row++) times[row] *= scale;
    this.refuseDottedClock();
    if (this.dates.length > 1) this.addDays(times, this.dateOrder(times, options.dates));
    else unwrap(times, this.hasHours || scale !== 1 ? DAY : HOUR);
    const earliest = times.reduce((least, time) => (Number.isNaN(time) ? least : Math.min(least, time)), Infinity);
    const zero = this.dates.length === 0 && earliest < MINUTE ? 0 : earliest;
    // The digits below a nanosecond are what is left of rounding the time of day.
    return times.map((time) => Math.round((time - zero) * 1e9) / 1e9);
  }

  private refuseDottedClock(): void {
    const isLikeClock = ({ cell }: Sighting, at: number): boolean =>
      at > 0 && /^\d\d?\.\d\d\.\d\d$/.test(cell) && cell.slice(0, -2) === this.dates[at - 1].cell.slice(0, -2);
    const found = this.dates.find(isLikeClock);
    if (found)
      fail(
        `Row ${found.line} has ${quoted(found.cell)} in ${this.title}. Write a time of day with colons, and a year with four digits.`,
      );
  }

  /** 12:30 may be hours and minutes. */
  private pairScale(header: string, timeUnit: string): number {
    if (!this.wholePair || (this.hasFractionalPair && !this.hasHours)) return 1;
    const { line, cell } = this.wholePair;
    const seen = `Row ${line} has ${quoted(cell)} in ${this.title}`;
    if (this.hasHours) fail(`${seen}, where other rows have hours, minutes and seconds. Write all three.`);
    const factor = unitOf(timeUnit)?.factor;
    if (factor === HOUR || (!factor && /h:m/i.test(header))) return MINUTE;
    if (factor === MINUTE || /m(in)?:s/i.test(header)) return 1;
    return fail(`${seen}. Set "timeUnit" to "h" if that is hours and minutes, or to "min" for minutes and seconds.`);
  }

  private dateOrder(times: Float64Array, asked: string): number {
    const { dates } = this;
    const orders = [...DATE_ORDERS.keys()].filter((order) => asked === "auto" || asked === DATE_ORDERS[order]);
    const valid = orders.filter((order) => dates.every(({ days }) => Number.isFinite(days[order])));
    if (valid.length === 0) {
      const { line, cell } = dates.find(({ days }) => Number.isNaN(days[orders[0]])) as Sighting;
      fail(
        `Row ${line} has ${quoted(cell)} in ${this.title}, which is no date in the order of the other rows and of "dates".`,
      );
    }
    const jump = (order: number, at: number): number => (dates[at].days[order] - dates[at - 1].days[order]) * DAY;
    const differing = dates.find((_, at) => at > 0 && valid.some((order) => jump(order, at) !== jump(valid[0], at)));
    if (!differing) return valid[0];
    // A clock that runs on through midnight shows which number is the day.
    const runsOn = (order: number): boolean =>
      dates.every(({ row }, at) => at === 0 || Math.abs(jump(order, at) + times[row] - times[row - 1]) <= DAY / 2);
    return (
      valid.find(runsOn) ??
      fail(
        `Row ${differing.line} has ${quoted(differing.cell)} in ${this.title}, and no row shows which number is the day. Set "dates" to ${valid.map((order) => `"${DATE_ORDERS[order]}"`).join(" or ")}.`,
      )
    );
  }

  private addDays(times: Float64Array, order: number): void {
    for (const [at, { row: first, days }] of this.dates.entries()) {
      const shift = (days[order] - this.dates[0].days[order]) * DAY;
      const end = this.dates[at + 1]?.row ?? times.length;
      for (let row = first; row < end; row++) times[row] += shift;
    }
  }
}

/** A clock without a date starts again at midnight, and one without hours at each hour. */
function unwrap(times: Float64Array, period: number): void {
  for (let row = 0, shift = 0, last = NaN; row < times.length; row++) {
    if (Number.isNaN(times[row])) continue;
    if (Math.abs(times[row] - last) > 0.9 * period && Math.max(times[row], last) < period)
      shift += times[row] < last ? period : -period;
    else if (last - times[row] > period / 2 && last < period) shift += period;
    last = times[row];
    times[row] += shift;
  }
}
