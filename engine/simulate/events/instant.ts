import type { Kernel } from "../../symbolic/codegen.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { ContactEvents } from "../contact/contact-events.ts";
import type { Dynamics } from "../dynamics.ts";
import type { Flow } from "../flow.ts";
import { Controls } from "./controls.ts";
import { Jumps } from "./jumps.ts";
import { Rules } from "./rules.ts";
import { SwitchEvents } from "./switch-events.ts";
import type { Switches } from "./switches.ts";

const MOST_ROUNDS = 1000;
const JUMPS = Kind.mode | Kind.discrete | Kind.delayed | Kind.status | Kind.state;

/**
 * Everything that happens at one instant, in this order, and again until nothing changes:
 *
 * 1. controls take their next values, and switches take their sides;
 * 2. each `when` whose condition has turned true fires;
 * 3. impacts act, and contacts close or open;
 * 4. once the above are at rest, the `every` and then the `sample` statements that are due fire.
 */
export class Instant {
  readonly rules: Rules;
  readonly jumps: Jumps;
  readonly controls: Controls;
  private readonly dynamics: Dynamics;
  private readonly switches: Switches;
  private readonly switchEvents: SwitchEvents;
  private readonly contacts?: ContactEvents;
  /** Present if a switch or an event can change the momentum at a given velocity. */
  private readonly momentum?: Kernel;
  /** Only contacts can act at an instant, and nothing acts back on them. */
  private readonly isPlain: boolean;

  /** Without `contacts`, they are left to the solver's steps. */
  constructor(dynamics: Dynamics, switches: Switches, flow: Flow, locates: boolean, contacts?: ContactEvents) {
    const { workspace } = dynamics;
    const { momentum, events, controls, delays, prescribed } = workspace.model;
    this.dynamics = dynamics;
    this.switches = switches;
    this.switchEvents = new SwitchEvents(dynamics, switches, flow, locates);
    this.contacts = contacts;
    this.rules = new Rules(dynamics, flow);
    this.momentum = workspace.kindsOf(momentum) & JUMPS ? workspace.kernel(momentum) : undefined;
    this.controls = new Controls(workspace);
    this.jumps = new Jumps(dynamics);
    const others = [switches.definitions, events, controls, delays, prescribed];
    this.isPlain = others.every(({ length }) => length === 0) && !contacts?.feedsBack;
  }

  nextBreakpoint(): number {
    if (this.isPlain) return Infinity;
    return Math.min(
      this.switches.nextBreakpoint(),
      this.rules.nextBreakpoint(),
      this.controls.nextBreakpoint(),
      this.dynamics.delays.nextBreakpoint(),
    );
  }

  /** Takes the workspace from just before its time to just after. */
  process(): void {
    if (this.isPlain) this.processContacts();
    else this.processAll();
  }

  private processContacts(): void {
    const { contacts } = this;
    if (!contacts) return;
    contacts.settle();
    contacts.reportImpacts();
    contacts.publish();
    this.dynamics.announce();
  }

  private processAll(): void {
    const { dynamics, switchEvents, contacts, rules } = this;
    const { workspace } = dynamics;
    // A switch that starts on zero with no rate leaves it an instant later. That is still the start.
    const isStart = workspace.t <= 1e-13 * workspace.settings.stop;
    this.jumps.arrive();
    switchEvents.arrive();
    this.keepingMomentum(() => {
      dynamics.delays.arrive();
      this.controls.applyDue();
    });
    if (!isStart && switchEvents.pauseOnZero()) this.fire(rules.takeTriggered(false));
    this.iterate(isStart);
    const every = rules.takeDue("every");
    const samples = rules.takeDue("sample");
    if (every.length + samples.length > 0) {
      this.fire(every);
      this.sample(samples);
      this.iterate(false);
    }
    if (contacts?.reportImpacts()) this.iterate(isStart);
    if (contacts) dynamics.announce();
    switchEvents.report();
  }

  private iterate(isStart: boolean): void {
    const { dynamics, contacts, rules } = this;
    const { workspace } = dynamics;
    const isWatched = rules.hasConditions || workspace.modes.length > 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.keepingMomentum(() => this.switchEvents.settle());
      if (this.fire(rules.takeTriggered(isStart))) continue;
      this.jumps.check();
      if (!contacts) return;
      const moved = contacts.settle();
      const changed = contacts.publish();
      if (!(moved && isWatched) && !(changed && (isWatched || contacts.feedsBack))) return;
    }
    const culprit = rules.latest ?? workspace.model.switches[0] ?? workspace.model.constraints[0];
    workspace.stop(
      culprit,
      "events set each other off without end, and no time passes. Add hysteresis or a delay between them.",
    );
  }

  private fire(rules: ReturnType<Rules["takeDue"]>): boolean {
    if (rules.length === 0) return false;
    const { workspace } = this.dynamics;
    const { values, motion } = this.rules.evaluate(rules);
    this.keepingMomentum(() => this.rules.apply(values));
    this.rules.apply(motion);
    this.rules.refuseNonFinite(rules);
    workspace.keepDiscretes();
    return true;
  }

  /** Samples pass along a chain of blocks one link a round, while `pre` keeps the values from before. */
  private sample(rules: ReturnType<Rules["takeDue"]>): void {
    if (rules.length === 0) return;
    const { workspace } = this.dynamics;
    this.keepingMomentum(() => {
      for (let round = 0; ; round++) {
        this.switchEvents.settle();
        if (!this.rules.apply(this.rules.evaluate(rules).values)) return;
        if (round <= workspace.discretes.length) continue;
        workspace.stop(
          rules[0],
          "sampled values depend on each other in an algebraic loop. Put a unit delay into it, or use pre(…).",
        );
      }
    });
    this.rules.refuseNonFinite(rules);
    workspace.keepDiscretes();
  }

  /** No impulse acts when a base kinks or a mass changes, so Lagrange's equations keep ∂T/∂v, and v jumps. */
  private keepingMomentum(change: () => unknown): void {
    const { dynamics, momentum } = this;
    const { workspace, mechanism } = dynamics;
    if (!momentum || workspace.t === 0) {
      change();
      return;
    }
    dynamics.prepare();
    const before = momentum.run().slice();
    change();
    dynamics.prepare();
    const lost = momentum.run().map((after, index) => before[index] - after);
    if (lost.every((entry) => entry === 0) || !mechanism.update()) return;
    workspace.journal?.momentumJump();
    mechanism.mass.solve(lost);
    for (const [index, jump] of lost.entries()) workspace.v[index] += jump;
  }
}
