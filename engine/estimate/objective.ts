/** What a method asks for costs and slopes. It keeps the count, and the best point so far. */
import { dot, firstNonFinite } from "../linalg/dense.ts";
import { Differences } from "./differences.ts";
import { type Ending, type Fitting, hasFailed, seriesOf, sizesAt, type Trial } from "./fitting.ts";
import { LinearModel, type Step } from "./linear-model.ts";
import type { RobustLoss } from "./loss.ts";

const NO_ROWS = new Float64Array(0);
/** An effect below this share of the simulated values is rounding. */
const ROUNDING = 1e-13;

export interface Terms {
  /** A change of the unknowns by less than this many of their deviations is not worth a step. */
  tolerance: number;
  evaluations: number;
  onIteration?: () => void;
  isCancelled?: () => boolean;
}

/** Of the differences, by unknown and row. */
export interface Slopes {
  columns: Float64Array[];
  isExact: boolean;
  /** Columns that agree this closely cannot be told apart. */
  precision: number;
}

/** Thrown through a method when it is cancelled or has used up its evaluations. */
export class Halt extends Error {}

export class Objective {
  readonly fitting: Fitting;
  readonly terms: Terms;
  evaluations = 0;
  failures = 0;
  best?: Trial;
  loss?: RobustLoss;
  /** The leading share of each series that counts. */
  share = 1;
  private readonly differences: Differences;
  private settled?: Ending;
  private known?: { x: Float64Array; slopes?: Slopes };

  constructor(fitting: Fitting, terms: Terms) {
    this.fitting = fitting;
    this.terms = { ...terms };
    this.differences = new Differences(fitting, (points) => this.evaluate(points));
  }

  /** All at once. They are taken up in their order, whichever ends first. */
  async evaluate(points: Float64Array[]): Promise<Trial[]> {
    this.goOn();
    const answers = await Promise.all(points.map((x) => this.simulate(x)));
    return points.map((x, index) => this.takeUp(x, answers[index]));
  }

  /** For points of which only some will be needed. Idle workers begin on them, but only those asked for count. */
  inAdvance(points: Float64Array[]): (() => Promise<Trial>)[] {
    this.goOn();
    return points.map((x, index) => {
      const begun = index < this.fitting.workers ? this.simulate(x) : undefined;
      begun?.catch(() => undefined);
      return async () => this.takeUp(x, await (begun ?? this.simulate(x)));
    });
  }

  /** The trial under the present loss and share. */
  judged({ x, differences }: Pick<Trial, "x" | "differences">): Trial {
    const { loss } = this;
    const residuals = this.counted(loss ? differences.map((difference) => loss.residual(difference)) : differences);
    const cost = dot(residuals, residuals);
    return differences.length > 0 && Number.isFinite(cost)
      ? { x, differences, residuals, cost }
      : { x, differences: NO_ROWS, residuals: NO_ROWS, cost: Infinity };
  }

  useLoss(loss: RobustLoss): void {
    this.loss = loss;
    this.settled = undefined;
    this.best &&= this.judged(this.best);
  }

  /** Exact where that can be had. Undefined if the simulation fails all around the point. */
  async slopesAt(trial: Trial, mayBeExact = true): Promise<Slopes | undefined> {
    if (mayBeExact && this.known?.x === trial.x) return this.known.slopes;
    const found = (mayBeExact ? await this.exactSlopes(trial) : undefined) ?? (await this.differences.at(trial));
    const slopes = found && { ...found, columns: this.withoutRounding(trial, found.columns) };
    if (mayBeExact) this.known = { x: trial.x, slopes };
    return slopes;
  }

  linearized({ x, differences, residuals }: Trial, { columns, precision }: Omit<Slopes, "isExact">): LinearModel {
    const { loss } = this;
    const factors = loss && differences.map((difference) => loss.slope(difference));
    const weighted = columns.map((column) =>
      this.counted(factors ? column.map((slope, row) => slope * factors[row]) : column),
    );
    return new LinearModel(x, weighted, residuals, precision);
  }

  /** The fall in cost that a step of one deviation brings. */
  variance({ cost, x }: Trial): number {
    return cost / Math.max(1, this.share * this.fitting.measured.length - x.length);
  }

  /** A fall in cost that the tolerance calls nothing. */
  negligible(trial: Trial): number {
    return this.terms.tolerance ** 2 * this.variance(trial);
  }

  /** How far the simulation's own error can move the cost. */
  blur({ cost }: Trial): number {
    const { measured, precision } = this.fitting;
    const error = precision * Math.sqrt(dot(measured, measured));
    return error * (error + 2 * Math.sqrt(cost));
  }

  /** A point that costs less by more than this is clearly better. */
  margin(trial: Trial): number {
    return Math.max(1e-3 * this.variance(trial), this.blur(trial));
  }

  /** Whether the two points are too close for a simulation to tell apart. */
  isSamePoint(x: Float64Array, other: Float64Array): boolean {
    const { precision, grain } = this.fitting;
    const resolution = Math.max(1e-13, Math.min(precision, 1e-6), grain / 100);
    return sizesAt(this.fitting, x).every((size, index) => Math.abs(other[index] - x[index]) <= resolution * size);
  }

  /** For a search that can go no further, as at a kink: whether what remains is within a deviation, or unresolvable. */
  isAsGoodAsReached(point: Trial, newton: Step): boolean {
    const resolution = Math.max(this.fitting.grain, 1e-8);
    const isUnresolvable = sizesAt(this.fitting, point.x).every(
      (size, index) => Math.abs(newton.x[index] - point.x[index]) <= resolution * size,
    );
    return isUnresolvable || newton.gain <= Math.max(this.variance(point), this.blur(point));
  }

  /** The first, unless the other costs clearly less, or as little and alone has converged. */
  better(first: Ending, other: Ending): Ending {
    const margin = this.margin(first.trial);
    const gain = first.trial.cost - other.trial.cost;
    return gain > margin || (gain > -margin && other.converged && !first.converged) ? other : first;
  }

  /** Keeps an ending, in case the attempt to improve on it is halted. */
  settle(ending: Ending): void {
    if (this.share === 1) this.settled = this.settled ? this.better(this.settled, ending) : ending;
  }

  /** What a search has come to when it is halted. */
  endingSoFar(start: Trial): Ending {
    const cut = { trial: this.best ?? start, converged: false };
    return this.settled ? this.better(this.settled, cut) : cut;
  }

  endIteration(): void {
    this.terms.onIteration?.();
  }

  private goOn(): void {
    if (this.terms.isCancelled?.() || this.evaluations >= this.terms.evaluations) throw new Halt();
  }

  private async simulate(x: Float64Array): Promise<Float64Array | undefined> {
    return firstNonFinite(x) < 0 ? this.fitting.differences(x) : undefined;
  }

  private takeUp(x: Float64Array, differences: Float64Array = NO_ROWS): Trial {
    const trial = this.judged({ x, differences });
    // A run that was cancelled has not failed.
    if (hasFailed(trial) && this.terms.isCancelled?.()) throw new Halt();
    this.evaluations++;
    if (hasFailed(trial)) this.failures++;
    if (this.share === 1 && trial.cost < (this.best?.cost ?? Infinity)) this.best = trial;
    return trial;
  }

  private counted(rows: Float64Array): Float64Array {
    if (this.share === 1) return rows;
    const kept = rows.slice();
    for (const series of seriesOf(this.fitting, kept)) series.fill(0, Math.ceil(this.share * series.length));
    return kept;
  }

  private async exactSlopes({ x }: Trial): Promise<Slopes | undefined> {
    const { fitting } = this;
    if (!fitting.slopes) return undefined;
    this.goOn();
    this.evaluations++;
    const columns = await fitting.slopes(x, sizesAt(fitting, x));
    if (!columns?.every((column) => Number.isFinite(dot(column, column)))) return undefined;
    return { columns, isExact: true, precision: Math.min(1e-6, Math.max(1e-12, 10 * fitting.precision)) };
  }

  /** Scaled by its own norm, a column of rounding errors would pass for an effect. */
  private withoutRounding({ x, differences }: Trial, columns: Float64Array[]): Float64Array[] {
    const simulated = differences.map((difference, row) => difference + this.fitting.measured[row]);
    const floor = Math.max(ROUNDING, this.fitting.precision / 100) * Math.sqrt(dot(simulated, simulated));
    const sizes = sizesAt(this.fitting, x, 1);
    return columns.map((column, index) =>
      Math.sqrt(dot(column, column)) * sizes[index] > floor ? column : new Float64Array(column.length),
    );
  }
}
