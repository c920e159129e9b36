import { STATUS } from "../compile/flat-model.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import { ActiveSet } from "./contact/active-set.ts";
import { Complementarity } from "./contact/complementarity.ts";
import type { Delays } from "./delays.ts";
import { ImplicitEquations } from "./implicit-equations.ts";
import { Mechanism } from "./mechanism.ts";
import type { Workspace } from "./workspace.ts";

/** The model's equations at the workspace's state, with every switch and contact held as it is. */
export class Dynamics {
  readonly workspace: Workspace;
  readonly delays: Delays;
  readonly mechanism: Mechanism;
  /** The problem of the lasting forces. Its active set is the present state of the contacts. */
  readonly forces: Complementarity;
  /** A problem of its own for impulses and corrections, so that they leave that state alone. */
  readonly impulses: Complementarity;
  /** Below this speed, slip on a round cone keeps to its last direction, since its own is lost in rounding. */
  readonly creep: number;
  private readonly stateRates: Kernel;
  private readonly early?: ImplicitEquations;
  private readonly late?: ImplicitEquations;
  private readonly hasDelays: boolean;
  private readonly roundCones: number[];
  private readonly tangentRows: number[];
  private readonly announced: Uint8Array;

  constructor(workspace: Workspace, delays: Delays) {
    const { constraints, unknowns, states } = workspace.model;
    const problem = (): Complementarity =>
      new Complementarity(
        constraints,
        this.mechanism,
        new ActiveSet(constraints, this.mechanism),
        workspace.resolution / 100,
      );
    const equations = (needsResponse: boolean): ImplicitEquations | undefined => {
      const indices = [...unknowns.keys()].filter((index) => unknowns[index].needsResponse === needsResponse);
      return indices.length > 0 ? new ImplicitEquations(workspace, indices) : undefined;
    };
    this.workspace = workspace;
    this.delays = delays;
    this.hasDelays = workspace.model.delays.length > 0;
    this.mechanism = new Mechanism(workspace);
    this.forces = problem();
    this.impulses = problem();
    this.impulses.set.duration = 0;
    this.creep = Math.min(1e-4, 300 * Math.max(workspace.settings.atol, 1e-11));
    this.stateRates = workspace.kernel(states.map(({ rate }) => rate));
    this.early = equations(false);
    this.late = equations(true);
    this.roundCones = [...constraints.keys()].filter((index) => constraints[index].tangents.length === 2);
    this.announced = new Uint8Array(constraints.length);
    this.tangentRows = constraints
      .flatMap(({ tangents }) => tangents)
      .filter((row) => workspace.model.rows[row].dissipates);
  }

  /** Whether any contact is closed, or any friction acts. */
  get isConstrained(): boolean {
    const { closed, stuck, direction } = this.forces.set;
    for (let index = 0; index < closed.length; index++) {
      if (closed[index] || stuck[index] || direction[2 * index] !== 0 || direction[2 * index + 1] !== 0) return true;
    }
    return false;
  }

  /** Everything that needs no accelerations: delayed values and the unknowns of implicit equations. */
  prepare(): void {
    this.workspace.trouble = undefined;
    if (this.hasDelays) this.delays.read();
    this.early?.solve();
  }

  /** `prepare`, the mechanism, and the accelerations with no constraint acting, also as b of `forces`. */
  solveFree(): void {
    const { mechanism } = this;
    const { accelerations } = this.workspace;
    const { b } = this.forces;
    this.prepare();
    if (mechanism.update()) mechanism.freeAcceleration(accelerations);
    else accelerations.fill(NaN);
    for (let row = 0; row < b.length; row++) b[row] = mechanism.along(row, accelerations) + mechanism.rowBias[row];
  }

  /** Every variable of the workspace. */
  solve(): void {
    const { workspace } = this;
    workspace.statistics.evaluations++;
    this.solveFree();
    if (workspace.multipliers.length > 0) {
      for (const index of this.roundCones) this.followSlip(index);
      const forces = this.forces.set.solve(this.forces.b);
      for (let row = 0; row < forces.length; row++) workspace.multipliers[row] = forces[row];
      this.mechanism.push(forces, workspace.accelerations);
    }
    this.finish();
  }

  /** What follows from accelerations and forces that are already in the workspace. */
  finish(): void {
    this.late?.solve();
  }

  /** Writes ẏ, after `solve`. */
  rates(out: Float64Array): void {
    const { v, accelerations, multipliers, model } = this.workspace;
    const n = v.length;
    for (let index = 0; index < n; index++) {
      out[index] = v[index];
      out[n + index] = accelerations[index];
    }
    const rates = this.stateRates.run();
    for (let index = 0; index < rates.length; index++) out[2 * n + index] = rates[index];
    for (const row of this.tangentRows)
      out[2 * n + model.dissipated] -= multipliers[row] * this.mechanism.rowVelocity[row];
  }

  /** The rates of the states alone, without the power of friction. */
  ratesOfStates(): Float64Array {
    return this.stateRates.run();
  }

  /** Copies the state of the contacts to the variables that signals read. Those marked in `loaded` show as closed. */
  publish(loaded?: Uint8Array): boolean {
    const { status } = this.workspace;
    const { closed, stuck, direction } = this.forces.set;
    let changed = false;
    for (let index = 0; index < closed.length; index++) {
      const at = index * STATUS.count;
      const shows = loaded?.[index] ? 1 : closed[index];
      changed ||= status[at + STATUS.closed] !== shows || status[at + STATUS.stuck] !== stuck[index];
      status[at + STATUS.closed] = shows;
      status[at + STATUS.stuck] = stuck[index];
      status[at + STATUS.direction] = direction[2 * index];
      status[at + STATUS.direction + 1] = direction[2 * index + 1];
    }
    return changed;
  }

  /** Reports the contacts that have closed, opened, stuck or slipped since the last call. */
  announce(): void {
    const { workspace, announced } = this;
    const { closed, stuck } = this.forces.set;
    for (let index = 0; index < closed.length; index++) {
      const state = closed[index] + 2 * stuck[index];
      const changes = announced[index] ^ state;
      if (changes === 0) continue;
      announced[index] = state;
      const constraint = workspace.model.constraints[index];
      const { name, normal } = constraint;
      if (changes & 1) workspace.note(closed[index] ? "close" : "open", constraint, { name });
      if (changes & 2 && (closed[index] || normal < 0))
        workspace.note(stuck[index] ? "stick" : "slip", constraint, { name });
    }
  }

  /** Publishes the present direction of each slipping round cone. Returns whether there is one. */
  rememberSlip(): boolean {
    if (this.roundCones.length === 0) return false;
    const slipping = this.roundCones.filter((index) => this.followSlip(index));
    if (slipping.length > 0) this.publish();
    return slipping.length > 0;
  }

  /** The direction keeps the sense of the published one, so that a step can pass smoothly through the stop. */
  private followSlip(index: number): boolean {
    const { status, model } = this.workspace;
    const lastX = status[index * STATUS.count + STATUS.direction];
    const lastY = status[index * STATUS.count + STATUS.direction + 1];
    if (lastX === 0 && lastY === 0) return false;
    const { tangents } = model.constraints[index];
    const x = this.mechanism.rowVelocity[tangents[0]] + this.creep * lastX;
    const y = this.mechanism.rowVelocity[tangents[1]] + this.creep * lastY;
    const sense = x * lastX + y * lastY < 0 ? -1 : 1;
    this.forces.set.aim(index, sense * x, sense * y);
    return true;
  }
}
