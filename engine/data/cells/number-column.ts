/** Gathers a column of numbers. Which mark is the decimal one may only be clear when all of it has been seen. */
import { fail } from "../../diagnostic.ts";
import { quoted } from "../../diagram/faults.ts";
import type { Cell, Table } from "../table.ts";
import { unitOf } from "../units.ts";
import { type Numeral, parseNumeral } from "./numeral.ts";

type Mark = "." | ",";

/** Grows without the copies and the boxing that a plain array of millions would cost. */
export class Numbers {
  length = 0;
  private store = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.store.slice(0, this.length);
  }
}

export class NumberColumn {
  /** The unit that its cells have beside their numbers. */
  unit?: string;
  private readonly title: string;
  private readonly values = new Numbers();
  private readonly shown = { ".": false, ",": false };
  private readonly doubtful: Partial<Record<Mark, { rows: Numbers; line: number; cell: Cell }>> = {};
  /** Of the numbers below a thousand that have no mark. */
  private largestPlain = 0;
  private hasIdleZero = false;

  constructor(title: string) {
    this.title = title;
  }

  /** False if the cell is no number. */
  add(cell: Cell, line: number): boolean {
    if (typeof cell === "number") {
      if (Number.isFinite(cell)) this.values.push(cell);
      return Number.isFinite(cell);
    }
    const numeral = parseNumeral(cell);
    if (!numeral) return false;
    const { mark, value } = numeral;
    if (!mark) this.largestPlain = Math.max(this.largestPlain, Math.abs(value) < 1000 ? Math.abs(value) : 0);
    else if (!numeral.isDoubtful) this.shown[mark] = true;
    else {
      this.doubtful[mark] ??= { rows: new Numbers(), line, cell };
      this.hasIdleZero ||= cell.endsWith("0");
      this.doubtful[mark].rows.push(this.values.length);
    }
    this.values.push(numeral.unit ? this.inOwnUnit(numeral, line) : value);
    return true;
  }

  addGap(): void {
    this.values.push(NaN);
  }

  finish(table: Table, asked: string): Float64Array {
    const values = this.values.toArray();
    for (const mark of [".", ","] as const) {
      const doubt = this.doubtful[mark];
      if (!doubt) continue;
      const decimal = asked === "point" ? "." : asked === "comma" ? "," : this.decimalMark(mark, table);
      if (!decimal) {
        const sign = mark === "." ? "point" : "comma";
        fail(
          `Row ${doubt.line} has ${quoted(String(doubt.cell))} in ${this.title}. Its ${sign} may be the decimal mark, or may separate thousands. Set "decimal" to "point" or "comma".`,
        );
      }
      if (decimal !== mark)
        for (const row of doubt.rows.toArray()) values[row] = Number((1000 * values[row]).toPrecision(12));
    }
    return values;
  }

  /** For cells like 1.234 or 1,234 that have `mark`. The column itself counts first, and then the rest of the file. */
  private decimalMark(mark: Mark, { decimal, separator }: Table): Mark | undefined {
    const other = mark === "." ? "," : ".";
    if (this.shown[mark]) return this.shown[other] ? undefined : mark;
    if (this.shown[other]) return other;
    if (decimal === other) return this.largestPlain > 0 || (separator === "," && mark === ",") ? other : undefined;
    // What writes 1.250 as a fraction would not write 900 as a whole number.
    if (this.hasIdleZero && this.largestPlain >= 100 && separator !== ",") return undefined;
    return decimal === mark || mark === "." || separator === ";" ? mark : undefined;
  }

  /** A meter that chooses its own range writes 900 mV and then 1.2 V. */
  private inOwnUnit({ value, unit = "" }: Numeral, line: number): number {
    this.unit ??= unit;
    if (unit === this.unit) return value;
    const [own, found] = [unitOf(this.unit), unitOf(unit)];
    if (!own || own.si !== found?.si)
      fail(`Row ${line} is in ${unit}, but earlier rows of ${this.title} are in ${this.unit}. Use one unit.`);
    return (value * found.factor) / own.factor;
  }
}
