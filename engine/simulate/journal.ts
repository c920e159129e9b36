import type { EventRule } from "../compile/flat-model.ts";
import type { Interpolant } from "./integrators/integrator.ts";
import type { EventDrivenSolver } from "./solvers/event-driven.ts";

/** What the solver `auto` tells of a run as it goes. Each call comes before the change that it announces. */
export interface Journal {
  /** An accepted step from `from` to `to`, which an event may cut off at `used`. */
  step(from: number, to: number, used: number, interpolant: Interpolant): void;
  /** A row is recorded. */
  row(t: number): void;
  /** An instant begins. */
  arrive(solver: EventDrivenSolver): void;
  /** The impulses in `dynamics.impulses` act, with the restitutions scaled by `elasticity`. */
  impulse(elasticity: number): void;
  assign(rules: readonly EventRule[]): void;
  keepDiscretes(): void;
  /** Control `index` takes its value number `k`. */
  control(index: number, k: number): void;
  momentumJump(): void;
  /** The instant is over, and the state leaves it at this rate. */
  depart(rate: Float64Array): void;
}
