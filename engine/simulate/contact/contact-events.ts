import type { Constraint } from "../../compile/flat-model.ts";
import { shown } from "../../diagnostic.ts";
import { copy, firstNonFinite } from "../../linalg/dense.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";
import { tangential, tangentialSize } from "./active-set.ts";
import { Friction } from "./complementarity.ts";
import type { ContactState } from "./contact-state.ts";
import { maximizeDissipation } from "./max-dissipation.ts";

/**
 * Impacts may follow each other at one instant, each weaker than the last. After this many, and ten more for each
 * contact, the series is taken to its limit: the contacts close. Only if no energy is being lost is it a jam.
 */
const MOST_IN_TURN = 300;
/** An overlap of up to this many metres is taken as rounding in the numbers that the user gave. */
const OVERLAP = 1e-9;

/** What the contacts do at one instant: impacts, the end of chatter, and which of them stay closed and stuck. */
export class ContactEvents {
  /** Whether `closed` or `stuck` of some contact acts on the mechanics. */
  readonly feedsBack: boolean;
  private readonly dynamics: Dynamics;
  private readonly state: ContactState;
  private readonly constraints: Constraint[];
  private readonly isTouching: Uint8Array;
  /** Marks the contacts that carried an impulse during this instant. */
  private readonly loaded: Uint8Array;
  /** Those that were struck at a speed, in that order. By contact: that speed or else 0, and the impulse since. */
  private readonly struck: number[] = [];
  private struckCount = 0;
  private readonly speeds: Float64Array;
  private readonly totals: Float64Array;

  constructor(dynamics: Dynamics, state: ContactState) {
    this.dynamics = dynamics;
    this.state = state;
    this.constraints = dynamics.workspace.model.constraints;
    const { force, constraints, unknowns } = dynamics.workspace.model;
    const read = [
      ...force,
      ...constraints.flatMap(({ gap, mu, limit }) => [gap, mu, limit]),
      ...unknowns.map((z) => z.residual),
    ];
    this.feedsBack = (dynamics.workspace.kindsOf(read) & Kind.status) !== 0;
    this.isTouching = new Uint8Array(constraints.length);
    this.loaded = new Uint8Array(constraints.length);
    this.speeds = new Float64Array(constraints.length);
    this.totals = new Float64Array(constraints.length);
  }

  /** Applies the impacts that are due and finds the lasting contacts. Returns whether anything changed. */
  settle(): boolean {
    const { dynamics } = this;
    if (this.constraints.length === 0) return false;
    const before = this.signature();
    dynamics.solveFree();
    this.findTouching();
    let jumped = false;
    const most = MOST_IN_TURN + 10 * this.constraints.length;
    for (let round = 0; ; round++) {
      const closing = this.firstClosing();
      if (closing >= 0) {
        if (round > 2 * most) this.jam(closing, "the impacts go on without end at one instant");
        const isLimit = round > most && dynamics.mechanism.restitution[closing] < 1;
        this.impact(isLimit || (round === 0 && dynamics.workspace.t === 0), isLimit ? 0 : 1);
      } else {
        this.findLasting();
        if (round > most || !this.captureChatter()) break;
      }
      jumped = true;
      dynamics.solveFree();
    }
    return jumped || before !== this.signature();
  }

  /** A contact that carried an impulse shows as closed until the impacts are reported. Returns whether what shows has changed. */
  publish(): boolean {
    return this.dynamics.publish(this.loaded);
  }

  /** Reports the impacts of this instant, one for each contact. Returns whether there were any. */
  reportImpacts(): boolean {
    const { struck, speeds, totals, loaded } = this;
    const { workspace } = this.dynamics;
    for (let index = 0; index < loaded.length; index++) loaded[index] = 0;
    if (this.struckCount === 0) return false;
    for (let at = 0; at < this.struckCount; at++) {
      const index = struck[at];
      const { block = "", name } = this.constraints[index];
      const { t } = workspace;
      workspace.events.push({ t, block, kind: "impact", name, impulse: totals[index], speed: speeds[index] });
      speeds[index] = 0;
    }
    this.struckCount = 0;
    return true;
  }

  private signature(): number {
    const { closed, stuck, direction } = this.dynamics.forces.set;
    let sum = 0;
    for (let i = 0; i < closed.length; i++)
      sum = (Math.imul(sum, 31) + closed[i] + 2 * stuck[i] + 4 * Math.sign(direction[2 * i])) | 0;
    return sum;
  }

  private findTouching(): void {
    const { mechanism, workspace } = this.dynamics;
    for (let index = 0; index < this.constraints.length; index++) {
      if (this.constraints[index].normal < 0) continue;
      const tolerance = this.state.gapTolerance(index);
      refuseOverlap(this.dynamics, index, tolerance);
      workspace.stopOnTrouble();
      this.isTouching[index] = mechanism.gap[index] <= tolerance ? 1 : 0;
    }
  }

  private firstClosing(): number {
    for (let index = 0; index < this.constraints.length; index++) if (this.isClosing(index)) return index;
    return -1;
  }

  private speedOf(index: number): number {
    return this.dynamics.mechanism.rowVelocity[this.constraints[index].normal];
  }

  private isClosing(index: number): boolean {
    return this.isTouching[index] === 1 && this.speedOf(index) < 0 && this.isMoving(index);
  }

  private isParting(index: number): boolean {
    return this.isTouching[index] === 1 && this.speedOf(index) > 0 && this.isMoving(index);
  }

  private isMoving(index: number): boolean {
    return Math.abs(this.speedOf(index)) > this.state.speedTolerance(this.constraints[index].normal);
  }

  /**
   * Newton's law at all closed contacts at once. One that is parting has only just been struck, so it is left out and
   * struck again in its turn, which carries an inelastic collapse to its end. Even `withParting` it is left out where
   * the law would gain energy or have no solution, as it can when restitutions differ.
   */
  private impact(withParting: boolean, elasticity: number): void {
    const { impulses, mechanism, workspace } = this.dynamics;
    const anyParting = withParting && this.constraints.some((_, index) => this.isParting(index));
    const isSound = this.solveImpact(withParting, elasticity) && !(anyParting && this.impactLoss() < 0);
    if (!isSound && !(anyParting && this.solveImpact(false, elasticity)))
      this.jam(impulses.culprit, "no impulses satisfy the impact law");
    if (
      workspace.settings.impactLaw === "max-dissipation" &&
      !maximizeDissipation(this.constraints, mechanism, impulses)
    ) {
      this.jam(impulses.culprit, "the impulses of greatest dissipation were not found");
    }
    for (let index = 0; index < this.constraints.length; index++) {
      if (!this.isTouching[index]) continue;
      const impulse = impulses.set.forces[this.constraints[index].normal];
      if (impulse > 0) this.loaded[index] = 1;
      if (this.speeds[index] > 0) this.totals[index] += impulse;
      else if (this.isClosing(index)) {
        this.struck[this.struckCount++] = index;
        this.speeds[index] = -this.speedOf(index);
        this.totals[index] = impulse;
      }
    }
    this.applyImpulses(elasticity);
  }

  private solveImpact(withParting: boolean, elasticity: number): boolean {
    const { impulses, mechanism } = this.dynamics;
    copy(mechanism.rowVelocity, impulses.b);
    for (let index = 0; index < this.constraints.length; index++) {
      const { kind, normal, tangents } = this.constraints[index];
      const isFreshRatchet = kind === "ratchet" && !this.loaded[index];
      const takesPart = this.isTouching[index] === 1 && (withParting || isFreshRatchet || !this.isParting(index));
      impulses.touching[index] = takesPart ? 1 : 0;
      impulses.friction[index] =
        takesPart && tangents.length > 0 && mechanism.mu[index] > 0 ? Friction.free : Friction.none;
      if (takesPart) impulses.b[normal] *= 1 + elasticity * mechanism.restitution[index];
    }
    return impulses.solve();
  }

  /** −½ Λ · (γ⁻ + γ⁺), with rounding error taken as zero. */
  private impactLoss(): number {
    const { impulses, mechanism, workspace } = this.dynamics;
    const { forces } = impulses.set;
    impulses.measure(forces);
    let loss = 0;
    let size = 0;
    for (let row = 0; row < forces.length; row++) {
      if (forces[row] === 0 || !workspace.model.rows[row].dissipates) continue;
      const change = impulses.w[row] - impulses.b[row];
      loss -= forces[row] * (mechanism.rowVelocity[row] + change / 2);
      size += Math.abs(forces[row] * change);
    }
    return Math.abs(loss) > 1e-13 * size ? loss : 0;
  }

  private applyImpulses(elasticity: number): void {
    const { impulses, mechanism, workspace } = this.dynamics;
    workspace.journal?.impulse(elasticity);
    workspace.dissipate(this.impactLoss());
    mechanism.push(impulses.set.forces, workspace.v);
  }

  private findLasting(): void {
    const { forces, mechanism } = this.dynamics;
    for (let index = 0; index < this.constraints.length; index++) {
      const constraint = this.constraints[index];
      const rests = this.isTouching[index] === 1 && !this.isParting(index);
      forces.touching[index] = rests ? 1 : 0;
      forces.friction[index] = rests || constraint.normal < 0 ? this.frictionOf(constraint) : Friction.none;
      for (let axis = 0; axis < constraint.tangents.length; axis++)
        forces.slip[2 * index + axis] = tangential(constraint, axis, mechanism.rowVelocity);
    }
    // A number that is not finite is reported by the solver, on the block that it comes from.
    if (firstNonFinite(forces.b) >= 0) forces.set.releaseAll();
    else if (!forces.solve()) this.jam(forces.culprit, "no contact forces agree with the motion");
  }

  private frictionOf(constraint: Constraint): number {
    if (constraint.tangents.length === 0) return Friction.none;
    const slip = tangentialSize(constraint, this.dynamics.mechanism.rowVelocity);
    return slip > this.state.slipTolerance(constraint) ? Friction.slipping : Friction.free;
  }

  /**
   * Zeno: a contact whose next flight would rise less than the tolerance, γ² / 2|γ̇|, closes now. Sliding friction
   * takes its share of that last correction, so the outcome is that of the endless bounces.
   */
  private captureChatter(): boolean {
    const { forces, impulses, mechanism } = this.dynamics;
    const { set } = impulses;
    const caught: number[] = [];
    for (let index = 0; index < this.constraints.length; index++) if (this.isCaught(index)) caught.push(index);
    if (caught.length === 0) return false;
    set.closed.set(forces.set.closed);
    set.stuck.set(forces.set.stuck);
    set.direction.set(forces.set.direction);
    for (const index of caught) {
      const friction = this.frictionOf(this.constraints[index]);
      set.closed[index] = 1;
      set.stuck[index] = friction === Friction.free && mechanism.mu[index] > 0 ? 1 : 0;
      if (friction === Friction.slipping) set.aim(index, forces.slip[2 * index], forces.slip[2 * index + 1]);
    }
    impulses.b.set(mechanism.rowVelocity);
    if (!set.solve(impulses.b).every(Number.isFinite)) return false;
    this.applyImpulses(0);
    return true;
  }

  private isCaught(index: number): boolean {
    const { kind, normal } = this.constraints[index];
    if (!(kind === "contact" || this.loaded[index]) || !this.isParting(index)) return false;
    const speed = this.speedOf(index);
    return speed * speed <= -2 * this.dynamics.forces.w[normal] * this.state.gapTolerance(index);
  }

  private jam(index: number, reason: string): never {
    return jam(this.dynamics, index, reason);
  }
}

export function jam({ workspace }: Dynamics, index: number, reason: string): never {
  const constraint = workspace.model.constraints[index];
  return workspace.stop(
    constraint,
    `the mechanism jams at "${constraint.name}": ${reason}. Leave more clearance, lower the friction or the restitution, or make one contact a stiff spring.`,
  );
}

/** Stops the run if a gap is well below zero, which only a bad start or a jump can bring about. */
export function refuseOverlap({ workspace, mechanism }: Dynamics, index: number, tolerance: number): void {
  const gap = mechanism.gap[index];
  if (gap >= -OVERLAP - tolerance || workspace.trouble) return;
  const constraint = workspace.model.constraints[index];
  if (Number.isNaN(gap)) workspace.stop(constraint, "the gap is not a number. Check the functions that it uses.");
  workspace.stop(
    constraint,
    workspace.t === 0
      ? `a body starts inside its obstacle: the gap is ${shown(gap)}. Change the initial positions or the offset, or swap the contact's two sides.`
      : `a jump in position puts a body inside its obstacle: the gap is ${shown(gap)}. Make the position change over a short time instead.`,
  );
}
