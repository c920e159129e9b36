/** A motion through collisions, on a grid of its own for each phase. Plain data. */
import type { Model } from "../../compile/flat-model.ts";
import type { Plan } from "../result.ts";

/** What sets a phase apart, before it has any numbers. Contacts go by their index. */
export interface Leg {
  /** The contacts that stay closed. */
  held: number[];
  /** The contact whose collision ends it. Without one it ends at the horizon, or where the held contacts open. */
  strikes?: number;
}

export interface Phase extends Leg {
  duration: number;
  /** y, at the ends of equal steps. */
  nodes: number[][];
  /** By interval, then by control. An interval is a whole number of steps. */
  controls: number[][];
}

export interface Motion {
  phases: Phase[];
  designs: number[];
}

export interface Grid {
  intervals: number;
  stepsEach: number;
}

export function horizonOf({ phases }: Motion): number {
  return phases.reduce((sum, { duration }) => sum + duration, 0);
}

/** When each phase starts, and then the horizon. */
export function startTimes(phases: readonly Pick<Phase, "duration">[]): number[] {
  const times = [0];
  for (const { duration } of phases) times.push(times[times.length - 1] + duration);
  return times;
}

export function lastOf<T>(list: readonly T[]): T {
  return list[list.length - 1];
}

/** The controls of step k. */
export function controlsAt({ nodes, controls }: Phase, k: number): number[] {
  return controls[Math.min(controls.length - 1, Math.floor((k * controls.length) / (nodes.length - 1)))];
}

/** y at a share s of a span of h seconds: the cubic through n positions and their velocities, and lines for states. */
export function between(from: number[], to: number[], n: number, h: number, s: number): number[] {
  return from.map((value, at) => {
    if (at >= 2 * n) return value + s * (to[at] - value);
    const i = at % n;
    const [slope, v0, v1] = [(to[i] - from[i]) / h, from[n + i], to[n + i]];
    const [square, cube] = [3 * slope - 2 * v0 - v1, v0 + v1 - 2 * slope];
    return at < n ? value + h * s * (v0 + s * (square + s * cube)) : v0 + s * (2 * square + 3 * s * cube);
  });
}

/** The same phase of a mechanism with n coordinates, on another grid. */
export function resampled(phase: Phase, n: number, { intervals, stepsEach }: Grid): Phase {
  const { nodes, controls, duration } = phase;
  const [old, steps] = [nodes.length - 1, intervals * stepsEach];
  return {
    ...phase,
    nodes: Array.from({ length: steps + 1 }, (_, k) => {
      const from = Math.min(old - 1, Math.floor((k * old) / steps));
      return between(nodes[from], nodes[from + 1], n, duration / old, (k * old) / steps - from);
    }),
    controls: Array.from(
      { length: intervals },
      (_, k) => controls[Math.floor(((k + 0.5) * controls.length) / intervals)],
    ),
  };
}

export function parametersOf({ designs }: Model, values: readonly number[]): Record<string, number> {
  return Object.fromEntries(designs.map(({ name }, index) => [name, values[index]]));
}

/** `range` holds the horizon, which the sum of the phases may miss by rounding. */
export function planOf(model: Model, motion: Motion, [least, most]: readonly number[]): Plan {
  const { phases } = motion;
  const starts = startTimes(phases);
  const horizon = Math.min(most, Math.max(least, lastOf(starts)));
  const times = phases.flatMap(({ controls, duration }, i) =>
    controls.map((_, k) => starts[i] + duration * (k / controls.length)),
  );
  const rows = phases.flatMap(({ controls }) => controls);
  return {
    horizon,
    controls: Object.fromEntries(
      model.controls.map(({ block }, at) => [
        block,
        { times: [...times, horizon], values: rows.map((row) => row[at]) },
      ]),
    ),
    parameters: parametersOf(model, motion.designs),
  };
}
