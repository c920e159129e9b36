/** Carries a variation over a tape: forward for all outputs by one input, backward for one output by all inputs. */

import type { Origin } from "../compile/flat-model.ts";
import { firstNonFinite, maxAbs } from "../linalg/dense.ts";
import { ON_ZERO } from "../simulate/events/switches.ts";
import { AdaptiveStepper } from "../simulate/integrators/adaptive.ts";
import type { Ode } from "../simulate/integrators/integrator.ts";
import { differenced } from "../simulate/integrators/linearization.ts";
import { Radau } from "../simulate/integrators/radau.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import type { ControlParts } from "./changes.ts";
import type { Linear } from "./linear-map.ts";
import type { Frame, Linearize, Linearizer } from "./linearizer.ts";
import { sparseDot } from "./saltation.ts";
import type { Phase, Tape } from "./tape.ts";
import { STATE, TIME } from "./variation.ts";

/** One number for each input: a direction to vary them in, or a gradient. */
export interface Inputs {
  parameters: Float64Array;
  controls: ControlParts;
  /** Controls' knots and the rows' times stretch with the horizon. */
  horizon: number;
}

/** One step of a sweep covers at most this many of the run's, so that it misses no feature that the run resolved. */
const STEPS_AT_ONCE = 3;

export class Sweeps {
  /** Where forward sweeps have found the derivative to be one-sided, and from when. */
  readonly kinks = new Map<Origin, number>();
  private readonly tape: Tape;
  private readonly linearizer: Linearizer;
  private readonly signals: Linearize;
  private readonly signalCount: number;
  private readonly rates: Linearize;
  private readonly looseness: number;
  /** The moment that is loaded, and the linearized rates there if they are known. */
  private loaded: { frame?: Frame; t: number; rates?: Linear } = { t: NaN };

  /** `looseness` multiplies the run's tolerances. */
  constructor(tape: Tape, signals: Node[], looseness = 1) {
    this.tape = tape;
    this.linearizer = tape.linearizer;
    this.signals = this.linearizer.of(signals);
    this.signalCount = signals.length;
    this.rates = this.linearizer.of(this.linearizer.rateNodes);
    this.looseness = looseness;
  }

  /** The variation of each signal, by row. Inputs should be scaled to the size of what they vary. */
  forward({ parameters, controls }: Omit<Inputs, "horizon">): Float64Array[] {
    const { variation } = this.linearizer;
    const x = new Float64Array(variation.size);
    for (const [index, slopes] of this.initialSlopes().entries()) {
      for (const [at, slope] of slopes.entries()) if (parameters[index] !== 0) x[at] += parameters[index] * slope;
    }
    const rates = new Float64Array(variation.discrete - STATE);
    const walk = this.walker(1, 1, (map, at, out) => {
      map.apply(at, rates);
      out.set(rates, STATE);
    });
    const results: Float64Array[] = [];
    for (const phase of this.tape.phases) {
      phase.instant.forward(x, controls);
      let row = 0;
      const readUpTo = (time: number, stateAt: (t: number) => Float64Array): void => {
        for (; phase.rows[row] <= time; row++) {
          const [varied, out] = [stateAt(phase.rows[row]), new Float64Array(this.signalCount)];
          this.load(phase, phase.rows[row], true);
          this.signals().apply(varied, out);
          results.push(out);
        }
      };
      readUpTo(phase.instant.t, () => x);
      walk(phase, x, phase.instant.t, endOf(phase), readUpTo);
      readUpTo(Infinity, () => x);
      this.findKinks(phase, x);
    }
    return results;
  }

  /** The gradient of Σ weight · signal. `weights` has an entry for each row that takes part. */
  backward(weights: ReadonlyMap<number, Float64Array>, controlSizes: number[], hasFreeHorizon = false): Inputs {
    const { variation, system } = this.linearizer;
    const x = new Float64Array(variation.size);
    const controls = controlSizes.map((size) => new Float64Array(size));
    const adjoint = new Float64Array(variation.discrete - STATE);
    const size = [...weights.values()].reduce((most, row) => Math.max(most, maxAbs(row)), 0);
    const walk = this.walker(-1, size || 1, (map, at, out) => {
      for (let i = 0; i < adjoint.length; i++) adjoint[i] = at[STATE + i];
      out.fill(0);
      map.pull(adjoint, out);
      out[TIME] = 0;
    });
    for (const phase of this.tape.phases.toReversed()) {
      let t = endOf(phase);
      for (let row = phase.rows.length - 1; row >= 0; row--) {
        const weight = weights.get(phase.firstRow + row);
        if (!weight) continue;
        walk(phase, x, t, phase.rows[row]);
        t = phase.rows[row];
        const gradient = new Float64Array(x.length);
        this.load(phase, t, true);
        this.signals().pull(weight, gradient);
        if (hasFreeHorizon)
          x[variation.horizon] += (sparseDot(gradient, this.linearizer.motion()) * t) / system.workspace.settings.stop;
        for (let at = STATE; at < x.length; at++) x[at] += gradient[at];
      }
      walk(phase, x, t, phase.instant.t);
      phase.instant.backward(x, controls);
    }
    const parameters = Float64Array.from(this.initialSlopes(), (slopes) => sparseDot(slopes, x));
    return { parameters, controls, horizon: x[variation.horizon] };
  }

  /** At the end of a phase: the switches that have rested exactly on zero, and that the variation moves off it. */
  private findKinks(phase: Phase, x: Float64Array): void {
    const { workspace, switches } = this.linearizer.system;
    if (endOf(phase) - phase.instant.t <= 1e-9 * workspace.settings.stop) return;
    this.load(phase, endOf(phase), true);
    const resting = switches.definitions.filter(
      ({ drives }, index) =>
        drives && workspace.modes[index] === ON_ZERO && !phase.start.sliding?.surfaces.some((on) => on.index === index),
    );
    if (resting.length === 0) return;
    const moved = new Float64Array(resting.length);
    this.linearizer
      .of(resting.map(({ argument }) => argument))()
      .apply(x, moved);
    for (const [at, origin] of resting.entries()) {
      if (Math.abs(moved[at]) > 1e-9 && !this.kinks.has(origin)) this.kinks.set(origin, phase.instant.t);
    }
  }

  /** For each parameter, the variation that it makes at the start. */
  private initialSlopes(): Float64Array[] {
    const { variation, system } = this.linearizer;
    const { coordinates, states, discretes } = variation.model;
    const initial = [
      ZERO,
      ...coordinates.map(({ initialPosition }) => initialPosition),
      ...coordinates.map(({ initialVelocity }) => initialVelocity),
      ...[...states, ...discretes, ...discretes].map((entry) => entry.initial),
    ];
    return variation.byParameter.map((derivative, index) => {
      const slopes = new Float64Array(variation.size);
      slopes.set(initial.map((node) => system.workspace.statics.value(derivative(node))));
      slopes[variation.parameter + index] = 1;
      return slopes;
    });
  }

  /** Puts the run's state at time t into the workspace. With `anew`, whatever was there is not trusted. */
  private load(phase: Phase, t: number, anew = false): void {
    const { workspace } = this.linearizer.system;
    const step = phase.steps[stepAt(phase, t)];
    const frame = step?.frame ?? phase.start;
    if (anew || frame !== this.loaded.frame) this.linearizer.restore(frame);
    step?.interpolant((t - step.from) / (step.to - step.from), workspace.y);
    workspace.t = t;
    this.loaded = { frame, t };
  }

  /**
   * A function that integrates the linear equations within a phase, with its own error control: a run at rest takes
   * long steps, though a variation of it may swing. `sense` is the direction of time, and `size` that of the solution.
   */
  private walker(sense: 1 | -1, size: number, rateOf: (map: Linear, x: Float64Array, out: Float64Array) => void) {
    const { variation, system } = this.linearizer;
    const { stop, rtol, atol } = system.workspace.settings;
    const clock = (t: number): number => (sense > 0 ? t : stop - t);
    let current: Phase;
    const ode: Ode = {
      size: variation.size,
      atol: new Float64Array(variation.size).fill(Math.max(atol, 1e-100) * this.looseness * size),
      rtol: new Float64Array(variation.size).fill(Math.max(rtol, 1e-13) * this.looseness),
      rates: (time, x, out) => {
        const t = Math.min(endOf(current), Math.max(current.instant.t, clock(time)));
        if (t !== this.loaded.t || !this.loaded.rates) this.load(current, t);
        this.loaded.rates ??= this.rates();
        rateOf(this.loaded.rates, x, out);
      },
    };
    let implicit: Radau | undefined;
    const stepper = new AdaptiveStepper(ode, () => {
      implicit ??= new Radau(ode, differenced(ode));
      return implicit;
    });
    const [rate, between] = [new Float64Array(ode.size), new Float64Array(ode.size)];
    type AfterStep = (reached: number, stateAt: (t: number) => Float64Array) => void;
    return (phase: Phase, x: Float64Array, from: number, to: number, afterStep?: AfterStep): void => {
      if (!(clock(to) > clock(from)) || maxAbs(x) === 0) {
        afterStep?.(to, () => x);
        return;
      }
      current = phase;
      this.loaded = { t: NaN };
      stepper.method.forget();
      ode.rates(clock(from), x, rate);
      for (let time = clock(from); time < clock(to); ) {
        const ahead = phase.steps[stepAt(phase, clock(time)) + sense * STEPS_AT_ONCE];
        const fence = ahead && clock(ahead.from) > time ? clock(ahead.from) : Infinity;
        const start = time;
        time = stepper.step(time, x, rate, Math.min(clock(to), fence), stop, stop);
        if (Number.isNaN(time)) {
          // As slip on a round cone runs out, the rates jump from one step of the run to the next by more than any
          // step can straddle. The walk then starts again a rounding error further on.
          time = Math.min(clock(to), start + 64 * Number.EPSILON * stop);
          if (stepAt(phase, clock(time)) === stepAt(phase, clock(start))) this.giveUp(clock(start), x, rate);
          ode.rates(time, x, rate);
          continue;
        }
        const length = time - start;
        afterStep?.(time, (t) => {
          stepper.method.interpolate((t - start) / length, between);
          return between;
        });
        x.set(stepper.method.end);
        rate.set(stepper.method.endRate);
      }
    };
  }

  private giveUp(t: number, x: Float64Array, rate: Float64Array): never {
    const { workspace } = this.linearizer.system;
    const sizes = rate.map((entry, at) => Math.abs(entry + x[at])).subarray(STATE, STATE + workspace.y.length);
    const worst = firstNonFinite(sizes) >= 0 ? firstNonFinite(sizes) : sizes.indexOf(maxAbs(sizes));
    const origin = worst >= 0 ? workspace.originOf(worst) : { name: "a signal" };
    workspace.t = t;
    return workspace.stop(
      origin,
      `the derivative of "${origin.name}" stops being finite. Look for a root or a power at zero, or end the run sooner.`,
    );
  }
}

function endOf({ steps, instant }: Phase): number {
  return steps.length > 0 ? steps[steps.length - 1].used : instant.t;
}

/** The index of the step that holds time t. */
function stepAt({ steps }: Phase, t: number): number {
  let [low, high] = [0, steps.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (steps[middle].from <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}
