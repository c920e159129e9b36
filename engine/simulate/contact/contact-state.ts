import { type Constraint, STATUS } from "../../compile/flat-model.ts";
import { copy } from "../../linalg/dense.ts";
import type { Dynamics } from "../dynamics.ts";
import { tangential, tangentialSize } from "./active-set.ts";

const ROUNDING = 32 * Number.EPSILON;
const MOST_PROJECTIONS = 5;

/** What counts as touching and as standing still, and the corrections that keep lasting contact from drifting. */
export class ContactState {
  private readonly dynamics: Dynamics;
  private readonly constraints: Constraint[];

  constructor(dynamics: Dynamics) {
    this.dynamics = dynamics;
    this.constraints = dynamics.workspace.model.constraints;
  }

  /** A gap up to this is no gap: the resolution, plus what rounding of the positions and of time hides. */
  gapTolerance(index: number): number {
    const { workspace, mechanism } = this.dynamics;
    const { normal } = this.constraints[index];
    const travelled = Math.abs(mechanism.rowVelocity[normal]) * workspace.t;
    return workspace.resolution + ROUNDING * (mechanism.sizeAlong(normal, workspace.q) + travelled);
  }

  speedTolerance(row: number): number {
    const { workspace, mechanism } = this.dynamics;
    return workspace.resolution + 8 * ROUNDING * mechanism.sizeAlong(row, workspace.v);
  }

  slipTolerance({ tangents }: Constraint): number {
    if (tangents.length === 1) return this.speedTolerance(tangents[0]);
    return this.dynamics.creep + this.speedTolerance(tangents[0]) + this.speedTolerance(tangents[1]);
  }

  /** The slip along the direction in which it last went. */
  onwardSlip(index: number): number {
    const { workspace, mechanism } = this.dynamics;
    const at = index * STATUS.count + STATUS.direction;
    const constraint = this.constraints[index];
    return (
      workspace.status[at] * tangential(constraint, 0, mechanism.rowVelocity) +
      workspace.status[at + 1] * tangential(constraint, 1, mechanism.rowVelocity)
    );
  }

  isSlipping(index: number): boolean {
    const { status } = this.dynamics.workspace;
    const at = index * STATUS.count + STATUS.direction;
    return status[at] !== 0 || status[at + 1] !== 0;
  }

  /**
   * Moves the workspace's state, by as little kinetic energy as it takes, onto the closed contacts and out of any
   * other. At an event, slip that has just run out is stopped too. Returns whether anything moved.
   */
  project(atEvent: boolean): boolean {
    const { dynamics } = this;
    this.refresh();
    let moved = false;
    for (let round = 0; round < MOST_PROJECTIONS && this.gatherGaps(); round++) {
      moved = this.correct(dynamics.workspace.q);
    }
    return (this.gatherVelocities(atEvent) && this.correct(dynamics.workspace.v)) || moved;
  }

  refresh(): void {
    this.dynamics.prepare();
    this.dynamics.mechanism.update();
  }

  private correct(target: Float64Array): true {
    const { impulses, mechanism } = this.dynamics;
    const correction = impulses.set.solve(impulses.b);
    if (correction.every(Number.isFinite)) mechanism.push(correction, target);
    this.refresh();
    return true;
  }

  private gatherGaps(): boolean {
    const { impulses, forces, mechanism } = this.dynamics;
    let isOff = false;
    impulses.set.releaseAll();
    for (let index = 0; index < this.constraints.length; index++) {
      const { kind, normal } = this.constraints[index];
      const gap = mechanism.gap[index];
      if (kind !== "contact" || !(forces.set.closed[index] || gap < 0) || !Number.isFinite(gap)) continue;
      impulses.set.closed[index] = 1;
      impulses.b[normal] = gap;
      isOff ||= Math.abs(gap) > 0.1 * this.gapTolerance(index);
    }
    return isOff;
  }

  private gatherVelocities(atEvent: boolean): boolean {
    const { impulses, forces, mechanism } = this.dynamics;
    const { rowVelocity } = mechanism;
    let isOff = false;
    impulses.set.releaseAll();
    copy(rowVelocity, impulses.b);
    for (let index = 0; index < this.constraints.length; index++) {
      const constraint = this.constraints[index];
      const { kind, normal, tangents } = constraint;
      const hasCaught = atEvent && kind === "ratchet" && mechanism.gap[index] === 0 && rowVelocity[normal] < 0;
      if (forces.set.closed[index] || hasCaught) {
        impulses.set.closed[index] = 1;
        isOff ||= Math.abs(rowVelocity[normal]) > 0.1 * this.speedTolerance(normal);
      }
      if (tangents.length === 0) continue;
      const slip = tangentialSize(constraint, rowVelocity);
      const isReversed = tangents.length === 1 && this.onwardSlip(index) < 0;
      const hasStopped = atEvent && this.isSlipping(index) && (isReversed || slip <= this.slipTolerance(constraint));
      if (forces.set.stuck[index] || hasStopped) {
        impulses.set.stuck[index] = 1;
        isOff ||= slip > 0.1 * this.speedTolerance(tangents[0]);
      }
    }
    return isOff;
  }
}
