import type { Switch } from "../../compile/flat-model.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { ZERO } from "../../symbolic/graph.ts";
import { rank } from "../../symbolic/operations.ts";
import { variablesIn } from "../../symbolic/traverse.ts";
import { Kind, RESPONSE } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";
import { isDue } from "../workspace.ts";

/** The mode of a switch on zero while its argument is exactly zero. */
export const ON_ZERO = 0.5;

/** A switch that the state is on, at its threshold k. */
export interface Surface {
  index: number;
  k: number;
  /** Present if the switch acts only on the second derivative of its argument: κ, in 1/s, of `ratesOn`. */
  damping?: number;
}

/**
 * The switches' arguments and the cells between their thresholds. Threshold k separates cell k from cell k + 1, and
 * a switch's mode is its cell.
 */
export class Switches {
  readonly definitions: Switch[];
  /** Those on time alone, whose crossings are breakpoints, and the others, whose crossings must be searched for. */
  readonly timed: number[];
  readonly watched: number[];
  /** Whether some argument is only known after the equations of motion are solved. */
  readonly needsResponse: boolean;
  readonly rates: Kernel;
  private readonly dynamics: Dynamics;
  /** Arguments, then magnitudes. */
  private readonly kernel: Kernel;
  /** For timed switches: rates, then offsets. */
  private readonly schedule: Kernel;
  private readonly tables: (Float64Array | undefined)[];
  private secondRates?: Kernel;
  private readers?: number[][];

  constructor(dynamics: Dynamics) {
    const { workspace } = dynamics;
    const { switches, unknowns } = workspace.model;
    const field = (name: keyof Switch & ("argument" | "magnitude" | "rate" | "offset")): number[] =>
      switches.map((definition) => definition[name] ?? ZERO);
    this.dynamics = dynamics;
    this.definitions = switches;
    const followed = [...switches.keys()].filter((index) => switches[index].drives || !workspace.inputs.isLean);
    this.timed = followed.filter((index) => switches[index].offset !== undefined);
    this.watched = followed.filter((index) => switches[index].offset === undefined);
    this.kernel = workspace.kernel([...field("argument"), ...field("magnitude")]);
    this.rates = workspace.kernel(field("rate"));
    const timedRates = switches.map(({ rate = ZERO, offset }) => (offset === undefined ? ZERO : rate));
    this.schedule = workspace.kernel([...timedRates, ...field("offset")]);
    this.tables = switches.map(({ thresholds }) =>
      typeof thresholds === "object" ? workspace.statics.table(thresholds.table) : undefined,
    );
    const kinds = workspace.kindsOf(field("argument"));
    this.needsResponse =
      (kinds & RESPONSE) !== 0 || ((kinds & Kind.unknown) !== 0 && unknowns.some((z) => z.needsResponse));
  }

  /** The arguments, from a workspace that is already solved. */
  read(): Float64Array {
    return this.kernel.run();
  }

  /** The arguments at the workspace's state. */
  evaluate(): Float64Array {
    if (this.needsResponse) this.dynamics.solve();
    else this.dynamics.prepare();
    return this.kernel.run();
  }

  /**
   * The rates of the arguments s, from a solved workspace. For a surface with `damping` it is s̈ + 2κṡ + κ²s instead:
   * holding that at zero lets the last swing die away and then keeps the state on the surface.
   */
  ratesOn(surfaces: readonly Surface[]): Float64Array {
    const rates = this.rates.run().slice();
    for (const { index, k, damping } of surfaces) {
      if (damping === undefined) continue;
      this.secondRates ??= this.dynamics.workspace.kernel(this.definitions.map(({ secondRate = ZERO }) => secondRate));
      const distance = this.read()[index] - this.threshold(index, k);
      rates[index] = this.secondRates.run()[index] + damping * (2 * rates[index] + damping * distance);
    }
    return rates;
  }

  /** How near a threshold counts as on it, as of the last `read`. */
  tolerance(index: number): number {
    const magnitude = Math.abs(this.kernel.values[this.definitions.length + index]);
    return this.dynamics.workspace.resolution / 100 + 32 * Number.EPSILON * magnitude;
  }

  threshold(index: number, k: number): number {
    const { thresholds } = this.definitions[index];
    if (thresholds === "integers") return k + 1;
    if (k < 0) return -Infinity;
    return thresholds === "zero" ? (k === 0 ? 0 : Infinity) : (this.tables[index]?.[k] ?? Infinity);
  }

  cellOf(index: number, value: number): number {
    const table = this.tables[index];
    if (table) return rank(table, value);
    return this.definitions[index].thresholds === "integers" ? Math.floor(value) : (Math.sign(value) + 1) / 2;
  }

  nearestThreshold(index: number, value: number): number {
    const above = Math.floor(this.cellOf(index, value));
    return value - this.threshold(index, above - 1) < this.threshold(index, above) - value ? above - 1 : above;
  }

  /** The mode for a value that is exactly on threshold k. */
  modeOn(index: number, k: number): number {
    return this.definitions[index].thresholds === "zero" ? ON_ZERO : k + 1;
  }

  /** Sets the given switches by the values of their arguments, inner ones before the outer ones that use them. */
  follow(indices: readonly number[]): void {
    const { modes } = this.dynamics.workspace;
    for (let round = 0, changed = indices.length > 0; changed && round <= indices.length; round++) {
      const values = this.evaluate();
      changed = false;
      for (const index of indices) {
        const cell = Number.isFinite(values[index]) ? this.cellOf(index, values[index]) : modes[index];
        changed ||= cell !== modes[index];
        modes[index] = cell;
      }
    }
  }

  /** The other switches whose arguments use the modes of these, directly or not. */
  downstreamOf(indices: readonly number[]): number[] {
    const { graph } = this.dynamics.workspace.model;
    if (!this.readers) {
      const readers = this.definitions.map((): number[] => []);
      for (const [index, { argument }] of this.definitions.entries()) {
        for (const mode of variablesIn(graph, [argument], Kind.mode)) readers[graph.detail(mode)].push(index);
      }
      this.readers = readers;
    }
    const found = new Set(indices);
    for (const index of found) for (const reader of this.readers[index]) found.add(reader);
    return [...found].slice(indices.length);
  }

  /** Must be called before `timedRate` and `crossingTime`, whenever a mode or a discrete value has changed. */
  readSchedule(): void {
    this.schedule.run();
  }

  timedRate(index: number): number {
    return this.schedule.values[index];
  }

  crossingTime(index: number, k: number): number {
    return (this.threshold(index, k) - this.schedule.values[this.definitions.length + index]) / this.timedRate(index);
  }

  /** The threshold that a timed switch is heading for. */
  thresholdAhead(index: number): number {
    const mode = this.dynamics.workspace.modes[index];
    return this.timedRate(index) > 0 ? Math.floor(mode) : Math.ceil(mode) - 1;
  }

  nextBreakpoint(): number {
    const { t } = this.dynamics.workspace;
    let next = Infinity;
    this.readSchedule();
    for (const index of this.timed) {
      const rate = this.timedRate(index);
      const time = this.crossingTime(index, this.thresholdAhead(index));
      if (rate !== 0 && time < next && !isDue(time, t)) next = time;
    }
    return next;
  }
}
