import type { Origin } from "../compile/flat-model.ts";
import { fit, POINTS, valueAt } from "../simulate/events/chebyshev.ts";
import type { Guard, Guards } from "../simulate/events/guards.ts";

/** A guard grazes if it turns round within this share of its earlier height from zero. */
const NEAR = 1e-5;
const GRID = 64;
/** A step may end just short of the turn, so its polynomial is looked at a little further. */
const BEYOND = 1.25;

/** Finds where a run only just touches, or only just misses, a contact or a switch. No derivative exists there. */
export class Grazes {
  readonly found = new Map<Origin, number>();
  private readonly heights = new WeakMap<Guard, number>();

  /** For a step that `fired` may have ended at the share `used`. `loadAt` puts its state at a share into the workspace. */
  inspect(guards: Guards, loadAt: (share: number) => number, used: number, fired?: Guard): void {
    const { list } = guards;
    const slack = new Float64Array(list.length);
    const samples = Array.from(POINTS, (share) => {
      const values = new Float64Array(list.length);
      loadAt(share);
      guards.evaluateWithSlack(values, slack);
      return values;
    });
    const coefficients = new Float64Array(POINTS.length);
    list.forEach((guard, index) => {
      const matters =
        guard.endsAtZero && guard.watches !== "slip" && ("jumps" in guard.origin ? guard.origin.jumps : true);
      if (!matters || this.found.has(guard.origin)) return;
      fit(
        Float64Array.from(samples, (values) => values[index]),
        coefficients,
      );
      let height = this.heights.get(guard) ?? 0;
      for (let point = 0; point <= (guard === fired ? BEYOND : used) * GRID; point++) {
        const [before, here, after] = [-1, 0, 1].map((offset) => valueAt(coefficients, (point + offset) / GRID));
        if (point <= used * GRID) height = Math.max(height, here);
        if (!(here <= before && here < after)) continue;
        const lowest = here - (after - before) ** 2 / (8 * (after + before - 2 * here));
        const isNear = NEAR * height > slack[index] && Math.abs(lowest) <= NEAR * height;
        if (isNear) this.found.set(guard.origin, loadAt(Math.min(used, point / GRID)));
      }
      this.heights.set(guard, height);
    });
  }
}
