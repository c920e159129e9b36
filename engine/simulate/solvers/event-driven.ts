import { shown } from "../../diagnostic.ts";
import { copy } from "../../linalg/dense.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { ContactEvents } from "../contact/contact-events.ts";
import { ContactState } from "../contact/contact-state.ts";
import { ENDLESS_EVENTS, EVENT_REMEDY } from "../events/chatter.ts";
import { type Crossing, GuardSearch } from "../events/guard-search.ts";
import { type Guard, Guards } from "../events/guards.ts";
import { Instant } from "../events/instant.ts";
import type { Reading } from "../flow.ts";
import { FreeMotion } from "../free-motion.ts";
import { AdaptiveStepper } from "../integrators/adaptive.ts";
import type { Integrator, Ode } from "../integrators/integrator.ts";
import { differenced } from "../integrators/linearization.ts";
import { Radau } from "../integrators/radau.ts";
import type { Workspace } from "../workspace.ts";
import { exactJacobian } from "./exact-jacobian.ts";
import { createSystem, refuseNonFinite, type Solver, type System } from "./solver.ts";

/** Without `maxStep`, a run has at least this many steps. */
const LEAST_STEPS = 50;
/** The dissipated energy acts on nothing, and is integrated this much more loosely than what it is made of. */
const ENERGY_LOOSENESS = 100;
/** So many events in a row with nothing real between them are an accumulation that the solver cannot pass. */
const MOST_EMPTY_EVENTS = 1000;
/** After each so many steps, the run must be going at a pace that ends within `MOST_STEPS`. */
const STEPS_PER_REVIEW = 200_000;
const MOST_STEPS = 1e10;

/** The solver `auto`: adaptive steps on the smooth motion, with every event located. */
export class EventDrivenSolver implements Solver {
  readonly system: System;
  readonly instant: Instant;
  readonly guards: Guards;
  readonly contacts: ContactState;
  t = 0;
  /** The guard that ended the last step, if one did. */
  fired?: Guard;
  private readonly ode: Ode;
  private readonly stepper: AdaptiveStepper;
  private readonly search: GuardSearch;
  private readonly paces: Kernel;
  private readonly y: Float64Array;
  private readonly rate: Float64Array;
  private hasRate = false;
  /** No contact or friction acts, and the state slides on no switch. */
  private isFree = false;
  /** The last step as the integrator took it. An event may have ended it before `stepEnd`. */
  private stepStart = 0;
  private stepEnd = 0;
  private exactRadau?: Radau;
  private slidingRadau?: Radau;
  private crossings = 0;
  private emptyEvents = 0;
  private review = { steps: 0, time: 0 };

  constructor(workspace: Workspace) {
    const { model } = workspace;
    const size = workspace.y.length;
    this.system = createSystem(workspace, 8);
    const { dynamics, switches, flow } = this.system;
    const looseness = (index: number): number =>
      model.dissipated >= 0 && index === 2 * model.coordinates.length + model.dissipated ? ENERGY_LOOSENESS : 1;
    const free = FreeMotion.of(dynamics);
    this.ode = {
      size,
      rates: (t, y, out) => {
        if (!(this.isFree && free?.rates(t, y, out))) flow.rates(t, y, out);
      },
      atol: workspace.y.map((_, index) => Math.max(workspace.settings.atol, 1e-100) * looseness(index) ** 2),
      rtol: workspace.y.map((_, index) => Math.max(workspace.settings.rtol, 1e-14) * looseness(index)),
    };
    this.stepper = new AdaptiveStepper(this.ode, () => this.implicitMethod());
    this.contacts = new ContactState(dynamics);
    this.instant = new Instant(dynamics, switches, flow, true, new ContactEvents(dynamics, this.contacts));
    this.guards = new Guards(dynamics, this.contacts, switches, flow);
    this.search = new GuardSearch(this.guards, (t) => this.loadAt(t));
    this.paces = workspace.kernel(model.paces);
    this.y = workspace.y.slice();
    this.rate = new Float64Array(size);
  }

  get rowsPerStep(): number {
    return this.stepper.method.rowsPerStep;
  }

  advance(limit: number): boolean {
    const { stepper, t, y, rate } = this;
    const { workspace } = this.system;
    const { statistics } = workspace;
    this.startStep();
    const end = stepper.step(t, y, rate, limit, this.longestStep(), workspace.settings.stop);
    statistics.rejectedSteps = stepper.rejected;
    if (Number.isNaN(end)) this.giveUp("the step size has shrunk to nothing");
    statistics.steps++;
    if (stepper.isImplicit) statistics.stiffSteps++;
    this.stepStart = t;
    this.stepEnd = end;
    this.t = Infinity;
    const crossing = this.search.find(t, end);
    this.fired = crossing?.guard;
    workspace.journal?.step(t, end, crossing?.t ?? end, stepper.method.keep());
    this.loadAt(crossing?.t ?? end);
    copy(workspace.y, y);
    copy(stepper.method.endRate, rate);
    this.t = workspace.t;
    if (!crossing) {
      this.countSmoothStep();
      return false;
    }
    stepper.cutShort(end - t, this.t - t);
    this.countCrossing(crossing);
    return true;
  }

  observe(t: number, reading: Reading, out: Float64Array): void {
    this.loadAt(t);
    this.system.flow.observe(reading, out);
  }

  processInstant(): void {
    const { workspace, dynamics, flow } = this.system;
    workspace.load(this.t, this.y);
    if (workspace.statistics.steps > 0 && workspace.multipliers.length > 0) this.contacts.project(true);
    workspace.journal?.arrive(this);
    this.instant.process();
    copy(workspace.y, this.y);
    this.guards.rebuild();
    this.stepper.method.forget();
    const isFree = !flow.sliding && !dynamics.isConstrained;
    // A journal reads the solved workspace.
    this.isFree = isFree && !workspace.journal;
    this.evaluateRate();
    this.isFree = isFree;
    workspace.journal?.depart(this.rate);
  }

  private loadAt(t: number): void {
    const { workspace } = this.system;
    if (t >= this.t) workspace.load(this.t, this.y);
    else {
      // The first call of a step builds the interpolant, which uses the workspace, so the time is set after it.
      this.stepper.method.interpolate((t - this.stepStart) / (this.stepEnd - this.stepStart), workspace.y);
      workspace.t = t;
    }
  }

  private evaluateRate(): void {
    this.ode.rates(this.t, this.y, this.rate);
    refuseNonFinite(this.system.workspace, this.rate);
    this.hasRate = true;
  }

  /** After a plain step: removes the drift off closed contacts, and lets round cones remember their direction. */
  private startStep(): void {
    const { workspace, dynamics } = this.system;
    workspace.load(this.t, this.y);
    if (!this.hasRate && !this.isFree && dynamics.isConstrained) {
      const moved = this.contacts.project(false);
      if (dynamics.rememberSlip() || moved) {
        this.y.set(workspace.y);
        this.evaluateRate();
      }
    }
    this.hasRate = false;
  }

  private longestStep(): number {
    const { workspace, dynamics } = this.system;
    const { stop, maxStep = stop / LEAST_STEPS } = workspace.settings;
    let longest = maxStep;
    if (this.paces.values.length > 0) dynamics.prepare();
    const paces = this.paces.run();
    for (let index = 0; index < paces.length; index++) {
      // A pace is infinite at a pole, which must not hold the run up for ever.
      if (paces[index] * longest > 1) longest = Math.max(1 / paces[index], 1e-11 * stop);
    }
    return Math.min(longest, dynamics.delays.shortest);
  }

  /** While the state slides, the mix of the sides has no expression in the graph. */
  private implicitMethod(): Integrator {
    if (this.system.flow.sliding) {
      this.slidingRadau ??= new Radau(this.ode, differenced(this.ode));
      return this.slidingRadau;
    }
    this.exactRadau ??= new Radau(this.ode, exactJacobian(this.system.dynamics));
    return this.exactRadau;
  }

  private countCrossing({ guard, hasRisen }: Crossing): void {
    const { workspace } = this.system;
    const { maxEvents } = workspace.settings;
    this.emptyEvents = hasRisen || this.t - this.stepStart > 1e-4 * workspace.settings.stop ? 0 : this.emptyEvents + 1;
    if (this.emptyEvents > MOST_EMPTY_EVENTS) workspace.stop(guard.origin, ENDLESS_EVENTS);
    if (++this.crossings > maxEvents) {
      workspace.stop(
        guard.origin,
        `the run has had ${maxEvents} events. ${EVENT_REMEDY}; or raise "maxEvents" if they are real.`,
      );
    }
  }

  private countSmoothStep(): void {
    const { review, t } = this;
    if (t - this.stepStart > 1e-4 * t) this.emptyEvents = Math.max(0, this.emptyEvents - 1);
    if (++review.steps < STEPS_PER_REVIEW) return;
    const meanStep = (t - review.time) / STEPS_PER_REVIEW;
    if (this.system.workspace.settings.stop - t > MOST_STEPS * meanStep) {
      this.giveUp(`the steps are only ${shown(meanStep)} s long, so the run would not end`);
    }
    this.review = { steps: 0, time: t };
  }

  /** Blames what stops being finite just ahead, or else what changes fastest for its size. */
  private giveUp(reason: string): never {
    const { workspace } = this.system;
    const { ode, t, y, rate } = this;
    const ahead = new Float64Array(y.length);
    const nudge = 64 * Number.EPSILON * Math.max(t, 1e-10);
    ode.rates(
      t + nudge,
      y.map((value, index) => value + nudge * rate[index]),
      ahead,
    );
    workspace.t = t;
    // The sums over a step's stages overflow some way before the rates do.
    refuseNonFinite(
      workspace,
      ahead.map((value) => 1e4 * value),
    );
    const speed = (index: number): number =>
      workspace.originOf(index).block === undefined
        ? 0
        : Math.abs(rate[index]) / (ode.atol[index] + ode.rtol[index] * Math.abs(y[index]));
    const index = [...y.keys()].reduce((fastest, next) => (speed(next) > speed(fastest) ? next : fastest), 0);
    if (y.length === 0) workspace.stop({}, `${reason}. Lower the frequency of the sources, or the stop time.`);
    const origin = workspace.originOf(index);
    return workspace.stop(
      origin,
      `${reason}: "${origin.name}" is ${shown(y[index])} and changes at ${shown(rate[index])} a second. If it blows up, look for unstable feedback or a division by zero; else loosen "rtol" and "atol".`,
    );
  }
}
