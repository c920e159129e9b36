import type { Model } from "../../compile/flat-model.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";

/** A quiet event that gives new positions, and new velocities from the old ones: a change of coordinates. */
interface Chart {
  /** Its condition, then the new velocities. */
  kernel: Kernel;
  coordinates: number[];
}

export function hasTurningMasses({ graph, mass }: Model): boolean {
  return mass.some(({ node }) => (graph.kinds(node) & Kind.position) !== 0);
}

/**
 * In the semi-implicit Euler method a velocity belongs to the step that led to the positions, so it lags them by half
 * a step. Centrifugal and Coriolis forces taken at that velocity would feed energy into a spinning body.
 */
export class Stagger {
  /**
   * What the velocities gain in half a step, from the last two steps. The last one alone would halve the step at
   * which a stiff damper becomes unstable.
   */
  readonly gain: Float64Array;
  private readonly lastChange: Float64Array;
  private readonly dynamics: Dynamics;
  private readonly charts: Chart[];

  constructor(dynamics: Dynamics) {
    const { workspace } = dynamics;
    const { graph, events } = workspace.model;
    this.dynamics = dynamics;
    this.gain = new Float64Array(workspace.v.length);
    this.lastChange = new Float64Array(workspace.v.length);
    this.charts = events.flatMap(({ quiet, trigger, assignments }): Chart[] => {
      const velocities = assignments.filter(({ variable }) => graph.kinds(variable) === Kind.velocity);
      const isChart =
        quiet &&
        assignments.some(({ variable }) => graph.kinds(variable) === Kind.position) &&
        velocities.some(({ value }) => graph.kinds(value) & Kind.velocity);
      if (!isChart) return [];
      const kernel = workspace.kernel([trigger, ...velocities.map(({ value }) => value)]);
      return [{ kernel, coordinates: velocities.map(({ variable }) => graph.detail(variable)) }];
    });
  }

  remember(h: number, accelerations: Float64Array): void {
    const { gain, lastChange } = this;
    for (let i = 0; i < gain.length; i++) {
      gain[i] = (lastChange[i] + h * accelerations[i]) / 4;
      lastChange[i] = h * accelerations[i];
    }
  }

  /** After a jump, the last steps say nothing about the next. */
  forget(): void {
    this.gain.fill(0);
    this.lastChange.fill(0);
  }

  /**
   * Has `instant` change y. A change of coordinates holds at the positions, so the velocities are brought forward for
   * it, and then set back by half a step in the new coordinates.
   */
  across(t: number, y: Float64Array, step: number, instant: () => void): void {
    const { dynamics } = this;
    const { workspace } = dynamics;
    const { q, v, accelerations } = workspace;
    workspace.load(t, y);
    const due = this.charts.filter(({ kernel }) => kernel.run()[0] !== 0);
    if (due.length === 0) {
      instant();
      return;
    }
    const positions = q.slice();
    dynamics.solveFree();
    for (let i = 0; i < v.length; i++) v[i] += (step / 2) * accelerations[i];
    for (const { kernel } of due) kernel.run();
    instant();
    workspace.load(t, y);
    dynamics.solveFree();
    for (const { kernel, coordinates } of due) {
      if (coordinates.every((at) => q[at] === positions[at])) continue;
      for (const [place, at] of coordinates.entries()) {
        this.lastChange[at] = step * accelerations[at];
        this.gain[at] = this.lastChange[at] / 2;
        y[q.length + at] = kernel.values[1 + place] - this.gain[at];
      }
    }
    workspace.load(t, y);
  }
}
