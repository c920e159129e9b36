/** The points of a sweep: each node of the grid, with each draw of the random parameters. */
import { fail } from "../diagnostic.ts";
import type { SweepSetup } from "../diagram/diagram.ts";
import { LIMITS } from "../limits.ts";
import { seededRandom } from "../parallel/random.ts";
import { draw, isRandom, listSteps, parseValues, type Values } from "./values.ts";

export const DEFAULT_SAMPLES = 100;
export const DEFAULT_SEED = 1;

export interface Axis {
  name: string;
  values: Values;
  /** Absent for a random parameter. */
  steps?: number[];
}

export class Design {
  readonly axes: Axis[];
  /** Draws at each node: 1 without a random parameter. */
  readonly samples: number;
  readonly count: number;
  private readonly seed: number;

  constructor({ vary, samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED, bifurcation }: SweepSetup) {
    const entries = Object.entries(vary);
    if (entries.length === 0) fail("The sweep varies nothing. Give it a parameter and its values.");
    if (entries.length > LIMITS.sweepColumns) fail(`A sweep varies at most ${LIMITS.sweepColumns} parameters.`);
    const parsed = entries.map(([name, text]) => ({ name, values: parseValues(name, text) }));
    this.samples = parsed.some(({ values }) => isRandom(values)) ? samples : 1;
    this.seed = seed;
    this.count = parsed.reduce((count, { values }) => count * countOf(values), this.samples);
    const most = bifurcation ? LIMITS.bifurcationPoints : LIMITS.sweepPoints;
    if (this.count > most)
      fail(
        `The sweep has ${this.count} points, and ${bifurcation ? "with a bifurcation diagram " : ""}the limit is ${most}. Use fewer.`,
      );
    this.axes = parsed.map((axis) => (isRandom(axis.values) ? axis : { ...axis, steps: listSteps(axis.values) }));
  }

  /** For each axis of the grid, the step that a point is at; −1 for the others. The last axis changes quickest. */
  stepsAt(index: number): number[] {
    let node = Math.floor(index / this.samples);
    const found = this.axes.toReversed().map(({ steps }) => {
      if (!steps) return -1;
      const step = node % steps.length;
      node = (node - step) / steps.length;
      return step;
    });
    return found.reverse();
  }

  /** Every node gets the same draws, so a difference between nodes is no luck; and more samples keep the first ones. */
  valuesAt(index: number): number[] {
    const uniform = seededRandom(this.seed, index % this.samples);
    const at = this.stepsAt(index);
    return this.axes.map(({ values, steps = [] }, axis) =>
      isRandom(values) ? draw(values, uniform) : steps[at[axis]],
    );
  }

  /** Every index once, in strides of the golden section: a sweep that is partly done covers its whole range. */
  *order(): Generator<number> {
    const { count } = this;
    let stride = Math.round(0.618034 * count);
    while (commonDivisor(stride, count) > 1) stride++;
    for (let turn = 0; turn < count; turn++) yield (turn * stride) % count;
  }
}

function countOf(values: Values): number {
  return isRandom(values) ? 1 : values.kind === "list" ? values.list.length : values.count;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
