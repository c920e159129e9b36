/** The nonlinear program of one collision sequence on one grid. */
import type { Nlp } from "../../nlp/nlp.ts";
import { ProgramBuilder } from "../../nlp/program-builder.ts";
import type { Sizes } from "../../nlp/rescale.ts";
import { between, controlsAt, lastOf, type Motion, type Phase, startTimes } from "./motion.ts";
import type { Probe } from "./probe.ts";
import { type Scales, SWINGS, usable } from "./scales.ts";
import type { Setting } from "./setting.ts";

export interface Tuning {
  /**
   * The price of the aids, which are made-up forces on every coordinate. With them any spline is a motion, however few
   * the controls are and wherever they lose their grip. At 0 there are none.
   */
  aidPrice: number;
  /** As shares of their scales: the least length of a phase, closing speed of a collision, and clearance. */
  shortestPhase: number;
  slowestImpact: number;
  clearance: number;
  /** The width over which kinks are rounded off, likewise. */
  rounding: number;
}

/** One step as it was placed. */
export interface PlacedStep {
  unknowns: number[];
  data: number[];
  firstRow: number;
  aids: number[];
  forces: number[];
}

interface PlacedPhase {
  step: number;
  nodes: number[][];
  controls: number[][];
  steps: PlacedStep[];
  /** z, λ and the controls at its end. */
  end: number[];
}

const FREE = [-Infinity, Infinity] as const;
/** A lasting force stays this far from zero, as a share of its scale, so that the contact does not rattle. */
export const LEAST_FORCE = 2e-3;

/** A motion whose last phase ends in a collision is the problem of only getting there, at any time. */
export class Program {
  readonly nlp: Nlp;
  readonly start: Float64Array;
  readonly sizes: Sizes;
  readonly phases: PlacedPhase[] = [];
  /** The unknown for the start of each phase, and then for the horizon. */
  readonly times: number[];
  /** The rows before this one no longer count, since their unknowns are fixed. */
  frozenRows = 0;
  /** The row of the first final limit. */
  readonly finalRow: number = -1;
  private readonly builder = new ProgramBuilder();
  private readonly guesses: number[] = [];
  private readonly unknownSizes: number[] = [];
  private readonly rowSizes: number[] = [];
  private readonly widths: number[];
  private readonly designs: number[];
  private readonly setting: Setting;
  private readonly motion: Motion;
  private readonly scales: Scales;
  private readonly tuning: Tuning;
  private readonly probe: Probe;

  constructor(setting: Setting, motion: Motion, scales: Scales, tuning: Tuning) {
    const { builder } = this;
    const { stages, horizon } = setting;
    const { phases } = motion;
    [this.setting, this.motion, this.scales, this.tuning] = [setting, motion, scales, tuning];
    this.widths = scales.kinks.map((size) => tuning.rounding * size);
    this.probe = setting.probe(motion.designs);
    this.designs = setting.designs.map(({ min, max }, at) => {
      const value = motion.designs[at];
      return this.unknown(value, usable(Math.abs(value), usable(max - min)), min, max);
    });
    const starts = startTimes(phases);
    const isOpenEnded = lastOf(phases).strikes !== undefined;
    const times = starts.map((time, i) => {
      const range = i === 0 ? [0, 0] : i < phases.length ? FREE : [isOpenEnded ? 0 : horizon.min, horizon.max];
      return this.unknown(time, scales.horizon, ...range);
    });
    this.times = times;
    let y = this.unknowns(phases[0].nodes[0], scales.variables);
    builder.place(stages.initial, [...y, ...this.designs], [], this.equalities(scales.variables));
    for (const [i, phase] of phases.entries()) {
      const placed = this.placePhase(i, y, times[i], starts[i]);
      const row = this.equalities([scales.horizon]);
      builder.addLinear(row, times[i], 1);
      builder.addLinear(row, placed.step, placed.steps.length);
      builder.addLinear(row, times[i + 1], -1);
      y = lastOf(placed.nodes);
      const point = [...placed.end, times[i + 1], ...this.designs];
      if (i + 1 < phases.length || isOpenEnded) y = this.placeJunction(phase, phases[i + 1], y, point);
      else {
        builder.place(stages.final, [...y, ...point], [...this.closedIn(phase), ...this.widths], builder.rowCount);
        for (const [j, size] of scales.gaps.entries()) this.row(size, phase.held.includes(j) ? -Infinity : 0, Infinity);
        this.finalRow = builder.rowCount;
        this.limitRows(stages.finalLimits);
      }
    }
    this.nlp = builder.build();
    this.start = new Float64Array(this.guesses);
    this.sizes = {
      objective: scales.cost,
      unknowns: new Float64Array(this.unknownSizes),
      constraints: new Float64Array(this.rowSizes),
    };
  }

  motionOf(x: Float64Array): Motion {
    const read = (indices: number[]): number[] => indices.map((index) => x[index]);
    return {
      designs: read(this.designs),
      phases: this.phases.map(({ step, steps, nodes, controls }, i) => ({
        ...this.motion.phases[i],
        duration: x[step] * steps.length,
        nodes: nodes.map(read),
        controls: controls.map(read),
      })),
    };
  }

  private placePhase(i: number, first: number[], startTime: number, t: number): PlacedPhase {
    const { setting, scales, tuning, builder, probe } = this;
    const { n, stages, readings } = setting;
    const { phases } = this.motion;
    const phase = phases[i];
    const count = phase.nodes.length - 1;
    const h = phase.duration / count;
    const shortest = (tuning.shortestPhase * Math.min(setting.horizon.max, scales.horizon)) / phases.length;
    const step = this.unknown(
      h,
      scales.horizon / phases.length / count,
      shortest / count,
      setting.horizon.max / count + h,
    );
    const controls = phase.controls.map((values) =>
      setting.controls.map(({ min, max }, at) => this.unknown(values[at], scales.controls[at], min, max)),
    );
    const placed: PlacedPhase = { step, nodes: [first], controls, steps: [], end: [] };
    const weights = scales.forces.map((force) => (tuning.aidPrice * scales.cost) / (scales.horizon * force ** 2));
    const margins = scales.gaps.map((gap) => (tuning.clearance * gap) / scales.horizon ** 2);
    const closed = this.closedIn(phase);
    const startsClear = (j: number): boolean => i > 0 && phases[i - 1].strikes !== j && !phases[i - 1].held.includes(j);
    const isProbed = readings.algebraic.length + phase.held.length > 0;
    for (let k = 0; k < count; k++) {
      const [from, to] = [phase.nodes[k], phase.nodes[k + 1]];
      const look = (share: number, nodes: number[]): number[] =>
        isProbed
          ? probe.at(t + (k + share) * h, between(from, to, n, h, share), controlsAt(phase, k), phase.held).read(nodes)
          : [];
      const next = this.unknowns(to, scales.variables);
      const velocity = scales.momenta.map((_, at) => this.unknown((to[at] - from[at]) / h, scales.variables[n + at]));
      const z = [0, 0.5, 1].map((share) => this.unknowns(look(share, readings.algebraic), scales.algebraic));
      const lasting = look(0.5, readings.forces);
      const forces = scales.impulses.map((impulse, j) => {
        const size = (impulse * SWINGS) / scales.horizon;
        return closed[j] ? this.unknown(lasting[j], size, LEAST_FORCE * size) : this.unknown(0, size, 0, 0);
      });
      const aids = scales.forces.map((size) => this.unknown(0, size, ...(tuning.aidPrice > 0 ? FREE : [0, 0])));
      const u = controls[Math.floor((k * controls.length) / count)];
      const unknowns = [
        lastOf(placed.nodes),
        next,
        velocity,
        ...z,
        forces,
        aids,
        u,
        startTime,
        step,
        this.designs,
      ].flat();
      // The target itself may lie on a contact.
      const isLast = k === count - 1 && i === phases.length - 1;
      const data = [k, ...weights, ...closed, ...margins.map((margin) => (isLast ? 0 : margin)), ...this.widths];
      const firstRow = this.equalities([
        ...scales.variables.slice(0, n),
        ...scales.momenta,
        ...scales.momenta,
        ...scales.variables.slice(2 * n),
        ...z.flatMap(() => scales.algebraic),
      ]);
      for (const [j, size] of scales.gaps.entries())
        this.row(size, !closed[j] && (k > 0 || startsClear(j)) ? 0 : -Infinity, Infinity);
      for (const [j, size] of scales.gaps.entries())
        this.row(closed[j] ? scales.rates[j] : size, 0, closed[j] ? 0 : Infinity);
      this.limitRows([...stages.entryLimits, ...stages.pathLimits]);
      builder.place(stages.step, unknowns, data, firstRow);
      placed.nodes.push(next);
      placed.steps.push({ unknowns, data, firstRow, aids, forces });
      placed.end = [...z[2], ...forces, ...u];
    }
    this.phases.push(placed);
    return placed;
  }

  /** Returns y after it. */
  private placeJunction(phase: Phase, next: Phase | undefined, y: number[], point: number[]): number[] {
    const { setting, scales, tuning } = this;
    const { n, stages } = setting;
    const { strikes, held } = phase;
    const after = next?.nodes[0] ?? lastOf(phase.nodes);
    const velocity = this.unknowns(after.slice(n, 2 * n), scales.variables.slice(n));
    const stays = (j: number): boolean => strikes !== undefined && held.includes(j) && next?.held.includes(j) === true;
    const impulses = scales.impulses.map((size, j) =>
      this.unknown(0, size, ...(j === strikes ? FREE : [0, stays(j) ? Infinity : 0])),
    );
    const firstRow = this.equalities(scales.momenta);
    for (const [j, size] of scales.gaps.entries())
      this.row(size, ...(held.includes(j) ? FREE : [0, j === strikes ? 0 : Infinity]));
    for (const [j, size] of scales.rates.entries())
      this.row(size, -Infinity, j === strikes ? -tuning.slowestImpact * size : Infinity);
    for (const [j, size] of scales.rates.entries()) {
      const opens = strikes !== undefined && held.includes(j);
      this.row(size, ...(j === strikes || stays(j) ? [0, 0] : opens ? [0, Infinity] : FREE));
    }
    this.limitRows(stages.reboundLimits);
    this.builder.place(stages.junction, [...y, ...velocity, ...impulses, ...point], this.closedIn(phase), firstRow);
    return y.toSpliced(n, n, ...velocity);
  }

  private closedIn({ held }: Phase): number[] {
    return this.scales.gaps.map((_, j) => (held.includes(j) ? 1 : 0));
  }

  private unknown(guess: number, size: number, min = -Infinity, max = Infinity): number {
    this.guesses.push(Number.isFinite(guess) ? guess : 0);
    this.unknownSizes.push(size);
    return this.builder.addUnknown(min, max);
  }

  private unknowns(guesses: readonly number[], sizes: readonly number[]): number[] {
    return guesses.map((guess, at) => this.unknown(guess, sizes[at]));
  }

  private row(size: number, min = 0, max = 0): void {
    this.rowSizes.push(size);
    this.builder.addRow(min, max);
  }

  /** Returns the first. */
  private equalities(sizes: readonly number[]): number {
    for (const size of sizes) this.row(size);
    return this.builder.rowCount - sizes.length;
  }

  private limitRows(indices: readonly number[]): void {
    for (const index of indices) {
      const { scale, min, max } = this.setting.problem.limits[index];
      this.row(scale, min, max);
    }
  }
}
