import { fail, shown } from "../../diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import type { Instant } from "../events/instant.ts";
import type { Reading } from "../flow.ts";
import { isDue, type Workspace } from "../workspace.ts";
import { createSystem, refuseNonFinite, type Solver, type System } from "./solver.ts";

/** What the solvers with a fixed step share: the grid k · step, cut at breakpoints, and straight lines between. */
export abstract class FixedStepSolver implements Solver {
  readonly system: System;
  abstract readonly instant: Instant;
  readonly rowsPerStep = 1;
  t = 0;
  protected readonly y: Float64Array;
  protected readonly step: number;
  private readonly before: Float64Array;
  private stepStart = 0;
  /** The switches are on the sides that t and y put them on, so looking again can be saved. */
  private areSwitchesCurrent = false;

  constructor(workspace: Workspace) {
    const { settings } = workspace;
    const { delays } = workspace.model;
    const { solver, step, stop } = settings;
    if (step === undefined) fail(`The solver "${solver}" needs "step" in the simulation settings.`);
    if (stop / step > LIMITS.scheduledPoints) {
      fail(
        `A step of ${shown(step)} s means more than ${LIMITS.scheduledPoints} steps. Use a longer step, or the solver "auto".`,
      );
    }
    const short = delays.find(({ time }) => workspace.statics.value(time) < step);
    if (short)
      fail(`The delay is shorter than the step of the solver "${solver}". Use a shorter step, or "auto".`, {
        block: short.block,
      });
    this.system = createSystem(workspace, 1);
    this.step = step;
    this.y = workspace.y.slice();
    this.before = workspace.y.slice();
  }

  advance(limit: number): boolean {
    const { workspace } = this.system;
    this.before.set(this.y);
    this.stepStart = this.t;
    const needsInstant = this.takeStep(this.nextTime(limit));
    workspace.load(this.t, this.y);
    workspace.statistics.steps++;
    refuseNonFinite(workspace, this.y, ' A shorter "step" or the solver "auto" may also help.');
    this.areSwitchesCurrent = false;
    this.followSwitches(true);
    return needsInstant || this.instant.rules.haveConditionsChanged();
  }

  observe(t: number, reading: Reading, out: Float64Array): void {
    const { workspace } = this.system;
    const { y, before } = this;
    workspace.load(Math.min(t, this.t), y);
    if (t < this.t) {
      const back = (this.t - Math.max(t, this.stepStart)) / (this.t - this.stepStart);
      for (let i = 0; i < y.length; i++) workspace.y[i] += back * (before[i] - y[i]);
    }
    this.followSwitches(t >= this.t);
    this.complete(reading);
    reading.read(out);
  }

  processInstant(): void {
    const { workspace } = this.system;
    workspace.load(this.t, this.y);
    this.instant.process();
    this.y.set(workspace.y);
    this.areSwitchesCurrent = false;
  }

  /** Sets the switches by the workspace. `isReached` says that it holds t and y. */
  protected followSwitches(isReached: boolean): void {
    const { switches } = this.system;
    if (!(isReached && this.areSwitchesCurrent)) switches.follow(switches.watched);
    this.areSwitchesCurrent = isReached;
  }

  /** The next point of the grid, unless `limit` comes first or all but coincides with it. */
  private nextTime(limit: number): number {
    const next = (Math.floor(this.t / this.step + 1e-6) + 1) * this.step;
    return isDue(limit, next + 1e-6 * this.step) ? limit : next;
  }

  /** Moves t and y to `end`, or to an event before it. Returns whether an instant must follow. */
  protected abstract takeStep(end: number): boolean;

  /** Fills in the rest of the workspace for a reading. */
  protected abstract complete(reading: Reading): void;
}
