import type { Constraint, Switch } from "../../compile/flat-model.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { tangential, tangentialSize } from "../contact/active-set.ts";
import type { ContactState } from "../contact/contact-state.ts";
import type { Dynamics } from "../dynamics.ts";
import type { Flow, Reading } from "../flow.ts";
import { rateTolerance } from "./switch-events.ts";
import { ON_ZERO, type Switches } from "./switches.ts";

/** A number that stays positive for as long as the present modes hold. */
export interface Guard {
  origin: Constraint | Switch;
  value(): number;
  /** How far below zero it may be from rounding alone. */
  slack(): number;
  /**
   * True if the event belongs exactly at zero. A force that runs out is instead followed to minus its slack, where
   * it is plain which way things go on; the error of that is of second order.
   */
  endsAtZero: boolean;
  /** What it watches, and the index of that constraint or switch. */
  watches: "gap" | "speed" | "push" | "grip" | "slip" | "share" | "below" | "above";
  index: number;
}

/** A force must be this many tolerances below zero to count, so that the contact problem then agrees. */
const CLEARLY = 10;

/** A gap that stops being a number is an event, so that it gets reported. */
function reported(gap: number): number {
  return Number.isNaN(gap) ? -Infinity : gap;
}

/** The guards of the present modes. */
export class Guards {
  list: Guard[] = [];
  /** Counts the instants. */
  version = 0;
  private readonly dynamics: Dynamics;
  private readonly contacts: ContactState;
  private readonly switches: Switches;
  private readonly flow: Flow;
  private readonly gaps: Kernel;
  /** The first so many guards are the contacts'. While the state slides they are mixed; the switches' are not. */
  private contactCount = 0;
  private readonly reading: Reading = { needsResponse: true, read: (out) => this.readContacts(out) };
  private readonly hasRatchets: boolean;
  /** The only guards are the gaps of open contacts. */
  private isFlying = false;
  private switchValues: Float64Array = new Float64Array(0);

  constructor(dynamics: Dynamics, contacts: ContactState, switches: Switches, flow: Flow) {
    this.dynamics = dynamics;
    this.contacts = contacts;
    this.switches = switches;
    this.flow = flow;
    this.hasRatchets = dynamics.workspace.model.constraints.some(({ kind }) => kind === "ratchet");
    this.gaps = dynamics.workspace.kernel(dynamics.workspace.model.constraints.map(({ gap }) => gap));
  }

  /** To be called after each instant. */
  rebuild(): void {
    const { dynamics, switches } = this;
    const { workspace } = dynamics;
    this.version++;
    // From one flight to the next nothing changes, though a journal tells phases apart by their guards.
    const wasFlying = this.isFlying;
    this.isFlying = !this.hasRatchets && switches.watched.length === 0 && !workspace.journal && !dynamics.isConstrained;
    if (wasFlying && this.isFlying) return;
    this.list = [];
    this.reading.needsResponse = this.switches.needsResponse;
    for (let index = 0; index < this.gaps.values.length; index++) {
      this.addNormal(index);
      this.addFriction(index);
    }
    this.contactCount = this.list.length;
    for (const index of this.switches.watched) this.addSwitch(index);
  }

  /** Writes the guards at the workspace's state. */
  evaluate(out: Float64Array): void {
    const { list, flow } = this;
    if (this.reading.needsResponse || flow.sliding) flow.observeAsHeld(this.reading, out);
    else {
      // Only open contacts are left, and they are read without a call for each.
      this.dynamics.prepare();
      const gaps = this.contactCount > 0 ? this.gaps.run() : out;
      for (let index = 0; index < this.contactCount; index++) out[index] = reported(gaps[list[index].index]);
    }
    if (list.length === this.contactCount) return;
    if (flow.sliding) {
      this.dynamics.prepare();
      this.dynamics.finish();
    }
    this.switchValues = this.switches.read();
    for (let index = this.contactCount; index < list.length; index++) out[index] = list[index].value();
  }

  /** Like `evaluate`, and writes the slacks too. */
  evaluateWithSlack(out: Float64Array, slack: Float64Array): void {
    const { dynamics, list } = this;
    this.evaluate(out);
    if (this.reading.needsResponse) dynamics.forces.measure(dynamics.forces.set.forces);
    else if (this.contactCount > 0) dynamics.mechanism.update();
    for (let index = 0; index < list.length; index++) slack[index] = list[index].slack();
  }

  private readContacts(out: Float64Array): void {
    this.gaps.run();
    for (let index = 0; index < this.contactCount; index++) out[index] = this.list[index].value();
  }

  private add(
    watches: Guard["watches"],
    index: number,
    value: () => number,
    slack: () => number,
    endsAtZero: boolean,
  ): void {
    const { constraints, switches } = this.dynamics.workspace.model;
    const origin =
      watches === "share" || watches === "below" || watches === "above" ? switches[index] : constraints[index];
    this.list.push({ origin, watches, index, value, slack, endsAtZero });
  }

  private addNormal(index: number): void {
    const { forces, mechanism, workspace } = this.dynamics;
    const constraint = workspace.model.constraints[index];
    const { kind, normal } = constraint;
    const gaps = this.gaps.values;
    if (forces.set.closed[index]) {
      const push = (): number => forces.set.forces[normal] * Math.abs(mechanism.mobility[normal]);
      this.add("push", index, push, () => CLEARLY * forces.tolerance[normal], false);
      this.reading.needsResponse = true;
    } else if (kind === "contact") {
      const gap = (): number => reported(gaps[index]);
      this.add("gap", index, gap, () => this.contacts.gapTolerance(index), true);
    } else if (kind === "ratchet" && mechanism.gap[index] === 0) {
      this.add(
        "speed",
        index,
        () => mechanism.rowVelocity[normal],
        () => this.contacts.speedTolerance(normal),
        true,
      );
      this.reading.needsResponse = true;
    }
  }

  private addFriction(index: number): void {
    const { forces, workspace } = this.dynamics;
    const { set } = forces;
    const constraint = workspace.model.constraints[index];
    if (set.stuck[index]) {
      const slack = (): number => CLEARLY * tangentialSize(constraint, forces.tolerance);
      const along = (): number => tangential(constraint, 0, set.forces);
      const demands =
        constraint.tangents.length === 1 ? [along, () => -along()] : [() => tangentialSize(constraint, set.forces)];
      for (const demand of demands) {
        this.add("grip", index, () => (set.bound(index) - demand()) * forces.tangentMobility(constraint), slack, false);
      }
    } else if (this.contacts.isSlipping(index)) {
      this.add(
        "slip",
        index,
        () => this.contacts.onwardSlip(index),
        () => this.contacts.slipTolerance(constraint) / constraint.tangents.length,
        true,
      );
    } else return;
    this.reading.needsResponse = true;
  }

  private addSwitch(index: number): void {
    const { switches, dynamics } = this;
    const { sliding } = this.flow;
    const at = sliding?.surfaces.findIndex((surface) => surface.index === index) ?? -1;
    if (sliding && at >= 0) {
      const { shares, attraction } = sliding;
      const slack = (): number => CLEARLY * rateTolerance(dynamics, Math.abs(attraction[at]));
      // On one surface these are the rates toward it from the two sides. Several may hold the state only together.
      const scale = (): number => (shares.length === 1 ? attraction[at] : Math.abs(attraction[at]) || 1);
      this.add("share", index, () => shares[at] * scale(), slack, false);
      this.add("share", index, () => (1 - shares[at]) * scale(), slack, false);
      return;
    }
    const mode = dynamics.workspace.modes[index];
    const isOnZero = mode === ON_ZERO;
    const slack = (): number => (isOnZero ? 0 : switches.tolerance(index));
    const low = isOnZero ? 0 : switches.threshold(index, mode - 1);
    const high = isOnZero ? 0 : switches.threshold(index, mode);
    if (low > -Infinity) this.add("below", index, () => this.switchValues[index] - low, slack, !isOnZero);
    if (high < Infinity) this.add("above", index, () => high - this.switchValues[index], slack, !isOnZero);
  }
}
