/** Differences whose width follows the model: wide enough to see past its noise, narrow enough to miss its curvature. */
import { dot } from "../linalg/dense.ts";
import { type Fitting, sizesAt, type Trial } from "./fitting.ts";
import type { Slopes } from "./objective.ts";
import { type Evaluate, type Slope, slopesAlong } from "./stencil.ts";

/** With this bend, a central difference errs by about a thousandth. */
const GOOD_BEND = 0.04;
const FACTOR = 6;
const MOST_ROUNDS = 5;
/** Of an unknown's size. */
const WIDEST = 0.1;

interface Column {
  index: number;
  /** Of the unknown's size. */
  width: number;
  slope?: Slope;
  /** The factors by which the width may still be worth changing. */
  factors: number[];
}

/** The relative width at which the errors of curvature and of the simulation balance. */
export function usualWidth({ precision, grain }: Fitting): number {
  return Math.min(WIDEST, Math.max(Math.cbrt(precision / 100), 1e-6, Math.cbrt(grain / 100)));
}

export class Differences {
  private readonly fitting: Fitting;
  private readonly evaluate: Evaluate;
  /** What served last time. */
  private readonly widths: Float64Array;
  /** The norm of a change that may be the simulation's own error. */
  private readonly noise: number;

  constructor(fitting: Fitting, evaluate: Evaluate) {
    this.fitting = fitting;
    this.evaluate = evaluate;
    this.widths = fitting.start.map(() => usualWidth(fitting));
    this.noise = fitting.precision * Math.sqrt(dot(fitting.measured, fitting.measured));
  }

  async at(centre: Trial): Promise<Slopes | undefined> {
    const columns = await this.search(centre);
    if (columns.every(({ slope }) => !slope)) return undefined;
    this.widths.set(columns.map(({ width }) => width));
    const { measured, grain } = this.fitting;
    return {
      columns: columns.map(({ slope }) =>
        slope && slope.change > this.noise ? slope.column : new Float64Array(measured.length),
      ),
      isExact: false,
      precision: grain > 0 ? 1e-5 : Math.min(1e-5, 10 * usualWidth(this.fitting) ** 2),
    };
  }

  /** Each round tries other widths for all the columns that are still bent, at once. */
  private async search(centre: Trial): Promise<Column[]> {
    const { fitting } = this;
    const [sizes, usualSizes] = [sizesAt(fitting, centre.x), sizesAt(fitting, centre.x, 1)];
    const narrowest = Math.max(Math.min(fitting.grain, WIDEST), usualWidth(fitting) / 1000);
    const isAllowed = ({ index, width }: Column, factor: number): boolean =>
      width * factor >= narrowest && width * factor * sizes[index] <= WIDEST * usualSizes[index];
    const columns = Array.from(this.widths, (width, index): Column => {
      return {
        index,
        width: Math.min(width, (WIDEST * usualSizes[index]) / sizes[index]),
        factors: [1 / FACTOR, FACTOR],
      };
    });
    let tries = columns.map((column) => ({ column, factor: 1, width: column.width }));
    for (let round = 0; round <= MOST_ROUNDS && tries.length > 0; round++) {
      const arms = tries.map(({ column: { index }, width }) => ({ index, width: width * sizes[index] }));
      const slopes = await slopesAlong(fitting, this.evaluate, centre, arms);
      for (const [at, { column, factor, width }] of tries.entries()) {
        const slope = slopes[at];
        if (factor === 1) column.slope = slope;
        else if (this.isBetter(slope, column.slope, factor)) Object.assign(column, { slope, width, factors: [factor] });
        else column.factors = column.factors.filter((other) => other !== factor);
      }
      tries = columns
        .filter(({ slope }) => !slope || this.doubt(slope) > GOOD_BEND)
        .flatMap((column) =>
          column.factors
            .filter((factor) => isAllowed(column, factor))
            .map((factor) => ({ column, factor, width: column.width * factor })),
        );
    }
    return columns;
  }

  /** Noise can look straight by chance, so a change that is not well above it is doubted too. */
  private doubt({ bend, change }: Slope): number {
    return change > 0 ? Math.max(bend, this.noise / change) : Infinity;
  }

  /** Where nothing could be simulated the way leads inward, and where nothing has changed, outward. */
  private isBetter(slope: Slope | undefined, than: Slope | undefined, factor: number): boolean {
    if (!than) return factor < 1;
    return slope !== undefined && (than.change <= this.noise ? factor > 1 : this.doubt(slope) < 0.7 * this.doubt(than));
  }
}
