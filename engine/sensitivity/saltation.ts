import type { Origin } from "../compile/flat-model.ts";
import { type Cause, shiftOf } from "./causes.ts";
import type { Change, ControlParts } from "./changes.ts";
import type { Frame, Linearizer } from "./linearizer.ts";
import { STATE, TIME } from "./variation.ts";

/** Rates that differ by less than this across an instant are the same, and then its time does not matter. */
const CONTINUOUS = 1e-8;

interface Timing {
  /** (1, ẏ) on arrival. */
  arriving: Float64Array;
  /** δt = shift · δx, by the first cause. */
  shift: Float64Array;
  /** The same by the other causes. If one disagrees, a variation splits the instant in two. */
  rivals: { origin: Origin; shift: Float64Array }[];
}

/**
 * The jump of a variation at one instant. It follows the run to the shifted time, goes through the instant's changes,
 * and comes back along the new motion: δx⁺ = Δ(δx⁻ + f⁻ δt) − f⁺ δt.
 */
export class Saltation implements Change {
  readonly changes: Change[] = [];
  readonly arrival: Frame;
  /** (1, ẏ) on departure. */
  readonly leaving: Float64Array;
  /** How far its time moves with the horizon, as that of a control's knot does. */
  stretch = 0;
  /** The causes that a forward sweep has found to part from the first. */
  readonly split = new Set<Origin>();
  private readonly linearizer: Linearizer;
  private readonly causes: Cause[];
  private timing?: Timing | "fixed";

  constructor(linearizer: Linearizer, causes: Cause[]) {
    this.linearizer = linearizer;
    this.causes = causes;
    this.arrival = linearizer.capture();
    this.leaving = new Float64Array(linearizer.variation.size);
  }

  get t(): number {
    return this.arrival.variables[0];
  }

  depart(rate: Float64Array): void {
    this.leaving[TIME] = 1;
    this.leaving.set(rate, STATE);
  }

  forward(x: Float64Array, controls: ControlParts): void {
    const timing = this.findTiming();
    const shift = timing ? sparseDot(timing.shift, x) : 0;
    for (const rival of timing?.rivals ?? []) {
      const other = sparseDot(rival.shift, x);
      if (Math.abs(other - shift) > 1e-6 * (Math.abs(other) + Math.abs(shift)) + 1e-12) this.split.add(rival.origin);
    }
    if (timing) addScaled(x, timing.arriving, shift);
    for (const change of this.changes) change.forward(x, controls);
    addScaled(x, this.leaving, -shift);
  }

  backward(x: Float64Array, controls: ControlParts): void {
    const timing = this.findTiming();
    const lost = timing ? sparseDot(this.leaving, x) : 0;
    for (let index = this.changes.length - 1; index >= 0; index--) this.changes[index].backward(x, controls);
    if (timing) addScaled(x, timing.shift, sparseDot(timing.arriving, x) - lost);
    x[TIME] = 0;
  }

  private findTiming(): Timing | undefined {
    this.timing ??= this.causes.length > 0 || this.stretch !== 0 ? this.measure() : "fixed";
    return this.timing === "fixed" ? undefined : this.timing;
  }

  private measure(): Timing | "fixed" {
    const { linearizer, leaving } = this;
    linearizer.restore(this.arrival);
    const arriving = linearizer.motion();
    const isSmooth = arriving.every((rate, at) => Math.abs(rate - leaving[at]) <= CONTINUOUS * (1 + Math.abs(rate)));
    if (isSmooth && this.changes.length === 0) return "fixed";
    const [first, ...rivals] = this.causes.flatMap((cause) => {
      const shift = shiftOf(linearizer, cause, arriving);
      return shift ? [{ origin: cause.origin, shift }] : [];
    });
    const shift = first?.shift ?? new Float64Array(arriving.length);
    shift[linearizer.variation.horizon] += this.stretch;
    return { arriving, shift, rivals };
  }
}

/** A zero entry cancels its partner, even one that is not finite. */
export function sparseDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) if (a[at] !== 0 && b[at] !== 0) sum += a[at] * b[at];
  return sum;
}

function addScaled(x: Float64Array, vector: Float64Array, factor: number): void {
  if (factor !== 0) for (let at = 0; at < x.length; at++) x[at] += factor * vector[at];
}
