/** The charts of an optimization, as data. */
import type { Iteration } from "../../../engine/optimize/result.ts";
import type { Schedule } from "../../../engine/simulate/run.ts";
import type { Line, Picture } from "../plots/picture.ts";
import { valueRange } from "../plots/ticks.ts";

/** The axis does not jump about during the first iterations. */
const LEAST_ITERATIONS = 10;
/** An infeasibility of zero is drawn here. */
export const LEAST_DECADE = -12;

/** Leaves out what is not finite. */
export function historyOf(iterations: Iteration[], read: (iteration: Iteration) => number, colour: number): Picture {
  const known = iterations.filter((iteration) => Number.isFinite(read(iteration)));
  const [x, y] = [Float64Array.from(known, ({ iteration }) => iteration), Float64Array.from(known, read)];
  return {
    x: [0, Math.max(LEAST_ITERATIONS, x.at(-1) ?? 0)],
    y: valueRange([y]),
    lines: [{ x, y, colour, overlay: 0 }],
  };
}

/** The first is drawn in front. */
export function staircaseOf(schedules: Schedule[]): Picture {
  const lines = schedules.map(
    ({ times, values }, overlay): Line => ({
      x: Float64Array.from(values.flatMap((_, k) => [times[k], times[k + 1]])),
      y: Float64Array.from(values.flatMap((value) => [value, value])),
      colour: 0,
      overlay,
    }),
  );
  return { x: [0, Math.max(...lines.map(({ x }) => x.at(-1) ?? 1))], y: valueRange(lines.map(({ y }) => y)), lines };
}
