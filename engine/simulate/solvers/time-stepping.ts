import { fail } from "../../diagnostic.ts";
import { firstNonFinite } from "../../linalg/dense.ts";
import { Friction } from "../contact/complementarity.ts";
import { jam, refuseOverlap } from "../contact/contact-events.ts";
import { Instant } from "../events/instant.ts";
import type { Workspace } from "../workspace.ts";
import { FixedStepSolver } from "./fixed-step.ts";
import { hasTurningMasses, Stagger } from "./stagger.ts";

/**
 * The solvers `moreau` and `semi-implicit-euler`. Each step solves one contact problem for the impulses over the whole
 * step, so no event is located and their number costs nothing. Positions move a share `lead` of the step with the old
 * velocity, the forces are evaluated there, and the rest is covered with the new velocity.
 */
export class TimeSteppingSolver extends FixedStepSolver {
  readonly instant: Instant;
  private readonly lead: number;
  private readonly wasClosed: Uint8Array;
  /** The means over the last step, impacts included. */
  private readonly accelerations: Float64Array;
  private readonly multipliers: Float64Array;
  /** The velocities of the constraint rows as the step begins. */
  private readonly rowVelocity: Float64Array;
  private readonly hasGaps: boolean;
  private readonly stagger?: Stagger;

  constructor(workspace: Workspace, lead: number) {
    super(workspace);
    const { settings } = workspace;
    const { constraints } = workspace.model;
    const rough = constraints.find(({ normal, tangents }) => normal >= 0 && tangents.length > 0);
    if (rough && settings.impactLaw === "max-dissipation") {
      const message = `The solver "${settings.solver}" cannot apply the impact law "max-dissipation" to the friction at "${rough.name}". Use the solver "auto", or the law "newton-coulomb".`;
      fail(message, { block: rough.block });
    }
    const { dynamics, switches, flow } = this.system;
    this.instant = new Instant(dynamics, switches, flow, false);
    this.lead = lead;
    this.wasClosed = new Uint8Array(constraints.length);
    this.accelerations = workspace.accelerations.slice();
    this.multipliers = workspace.multipliers.slice();
    this.rowVelocity = workspace.multipliers.slice();
    this.hasGaps = constraints.some(({ normal }) => normal >= 0);
    this.stagger = lead === 0 && hasTurningMasses(workspace.model) ? new Stagger(dynamics) : undefined;
  }

  override processInstant(): void {
    const isFirst = this.system.workspace.statistics.steps === 0;
    const process = (): void => (isFirst || this.hasGaps ? this.processBetweenContacts() : super.processInstant());
    if (this.stagger && !isFirst) this.stagger.across(this.t, this.y, this.step, process);
    else process();
  }

  /** An instant must not push anything further into a contact. */
  private processBetweenContacts(): void {
    const { workspace, dynamics } = this.system;
    const { mechanism, forces } = dynamics;
    const isFirst = workspace.statistics.steps === 0;
    const gapsAt = (): Float64Array => {
      workspace.load(this.t, this.y);
      dynamics.solveFree();
      return mechanism.gap;
    };
    const overlaps = gapsAt().map((gap) => (isFirst ? 0 : Math.max(0, -gap)));
    super.processInstant();
    gapsAt();
    for (const [index, overlap] of overlaps.entries()) refuseOverlap(dynamics, index, overlap);
    if (!isFirst) return;
    // The first row shows the forces of the first step.
    this.rowVelocity.set(mechanism.rowVelocity);
    this.solveImpulses(this.step);
    dynamics.publish();
    this.wasClosed.set(forces.set.closed.map((closed, index) => closed & +!this.isStruck(index, this.step)));
  }

  protected complete(): void {
    const { workspace, dynamics } = this.system;
    dynamics.prepare();
    workspace.accelerations.set(this.accelerations);
    workspace.multipliers.set(this.multipliers);
    dynamics.finish();
  }

  protected takeStep(end: number): boolean {
    const { workspace, dynamics } = this.system;
    const { q, v, x } = workspace;
    const { y, lead } = this;
    const n = q.length;
    const h = end - this.t;
    workspace.load(this.t, y);
    if (lead > 0 && x.length > (workspace.model.dissipated < 0 ? 0 : 1)) {
      this.followSwitches(true);
      this.complete();
      const rates = dynamics.ratesOfStates();
      for (let i = 0; i < x.length; i++) x[i] += lead * h * rates[i];
    }
    for (let i = 0; i < n; i++) q[i] += lead * h * v[i];
    workspace.t += lead * h;
    this.followSwitches(lead === 0);
    this.solveFree();
    workspace.statistics.evaluations++;
    let loss = this.solveImpulses(h);
    if (lead > 0 && !dynamics.mechanism.hasFixedMatrices) loss = this.solveAtMeanVelocity(h);
    workspace.multipliers.set(this.multipliers);
    workspace.accelerations.set(this.accelerations);
    dynamics.finish();
    const rates = dynamics.ratesOfStates();
    for (let i = 0; i < n; i++) {
      y[n + i] += h * this.accelerations[i];
      y[i] = q[i] + (1 - lead) * h * y[n + i];
    }
    for (let i = 0; i < x.length; i++) y[2 * n + i] += h * rates[i] + (i === workspace.model.dissipated ? loss : 0);
    this.stagger?.remember(h, this.accelerations);
    this.t = end;
    workspace.t = end;
    if (this.wasClosed.length > 0) this.reportContacts(h);
    return false;
  }

  /** The accelerations with no constraint acting, and the rows' velocities. */
  private solveFree(): void {
    const { workspace, dynamics } = this.system;
    const { mechanism } = dynamics;
    const { v } = workspace;
    const { rowVelocity, stagger } = this;
    if (stagger) {
      const { gain } = stagger;
      for (let i = 0; i < v.length; i++) v[i] += gain[i];
      dynamics.solveFree();
      for (let row = 0; row < rowVelocity.length; row++)
        rowVelocity[row] = mechanism.rowVelocity[row] - mechanism.along(row, gain);
      for (let i = 0; i < v.length; i++) v[i] = this.y[v.length + i];
      // Else the gain may have crossed a switch, as that of sqrt(abs(v)).
      if (firstNonFinite(workspace.accelerations) < 0) return;
    }
    dynamics.solveFree();
    for (let row = 0; row < rowVelocity.length; row++) rowVelocity[row] = mechanism.rowVelocity[row];
  }

  /** Centrifugal and Coriolis forces taken at the old velocity would feed energy into a spinning body. */
  private solveAtMeanVelocity(h: number): number {
    const { workspace, dynamics } = this.system;
    const { v } = workspace;
    for (let i = 0; i < v.length; i++) v[i] += (h / 2) * this.accelerations[i];
    dynamics.solveFree();
    for (let i = 0; i < v.length; i++) v[i] = this.y[v.length + i];
    if (workspace.multipliers.length > 0) dynamics.mechanism.update();
    this.rowVelocity.set(dynamics.mechanism.rowVelocity);
    return this.solveImpulses(h);
  }

  /** After `solveFree`: sets the mean accelerations and forces of a step, and returns the energy that contacts take. */
  private solveImpulses(h: number): number {
    const { workspace, dynamics } = this.system;
    const { mechanism, impulses, forces } = dynamics;
    const { constraints } = workspace.model;
    const { rowVelocity } = this;
    this.accelerations.set(workspace.accelerations);
    if (constraints.length === 0 || firstNonFinite(workspace.accelerations) >= 0) return 0;
    for (let row = 0; row < rowVelocity.length; row++)
      impulses.b[row] = rowVelocity[row] + h * mechanism.along(row, workspace.accelerations);
    for (let index = 0; index < constraints.length; index++) {
      const { normal, tangents } = constraints[index];
      if (Number.isNaN(mechanism.gap[index])) refuseOverlap(dynamics, index, 0);
      const touches = normal >= 0 && mechanism.gap[index] <= workspace.resolution;
      impulses.touching[index] = touches ? 1 : 0;
      impulses.friction[index] = tangents.length > 0 && (touches || normal < 0) ? Friction.free : Friction.none;
      if (touches) impulses.b[normal] += mechanism.restitution[index] * rowVelocity[normal];
    }
    const { set } = impulses;
    set.duration = h;
    if (!impulses.solve(workspace.statistics.steps > 0))
      jam(dynamics, impulses.culprit, "no impulses satisfy the impact law");
    forces.set.closed.set(set.closed);
    forces.set.stuck.set(set.stuck);
    forces.set.direction.set(set.direction);
    for (let row = 0; row < rowVelocity.length; row++) this.multipliers[row] = set.forces[row] / h;
    mechanism.push(this.multipliers, this.accelerations);
    let loss = 0;
    for (let row = 0; row < rowVelocity.length; row++) {
      if (set.forces[row] !== 0 && workspace.model.rows[row].dissipates)
        loss -= set.forces[row] * (rowVelocity[row] + (h / 2) * mechanism.along(row, this.accelerations));
    }
    return loss;
  }

  /** Closing faster than the forces alone could make it close within two steps. */
  private isStruck(index: number, h: number): boolean {
    const { workspace, forces } = this.system.dynamics;
    const { normal } = workspace.model.constraints[index];
    return -this.rowVelocity[normal] > workspace.resolution + 2 * h * Math.abs(forces.b[normal]);
  }

  private reportContacts(h: number): void {
    const { workspace, dynamics } = this.system;
    const { closed } = dynamics.forces.set;
    for (let index = 0; index < closed.length; index++) {
      if (!closed[index] || this.wasClosed[index] || !this.isStruck(index, h)) continue;
      const constraint = workspace.model.constraints[index];
      const { name, normal } = constraint;
      const details = { name, impulse: this.multipliers[normal] * h, speed: -this.rowVelocity[normal] };
      workspace.note("impact", constraint, details);
      this.stagger?.forget();
    }
    this.wasClosed.set(closed);
    dynamics.publish();
    dynamics.announce();
  }
}
