import { fail } from "../../diagnostic.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { variablesIn } from "../../symbolic/traverse.ts";
import { Kind, RESPONSE } from "../../symbolic/variables.ts";
import { ContactEvents } from "../contact/contact-events.ts";
import { ContactState } from "../contact/contact-state.ts";
import { Instant } from "../events/instant.ts";
import { crossing, lastRise } from "../events/root.ts";
import type { Reading } from "../flow.ts";
import type { Workspace } from "../workspace.ts";
import { DiscreteLagrangian } from "./discrete-lagrangian.ts";
import { FixedStepSolver } from "./fixed-step.ts";

/** Keeping the discrete energy changes the impulse by O(h²). A larger change means a graze, where it has no solution. */
const LARGEST_CORRECTION = 0.05;

/**
 * The solver `variational`, with Kern and Groß's collision step: a step that would penetrate is cut at the time and
 * position of the impact, and the impulse there keeps the tangential momentum and the discrete energy, less what
 * restitution takes.
 */
export class VariationalSolver extends FixedStepSolver {
  readonly instant: Instant;
  private readonly lagrangian: DiscreteLagrangian;
  private readonly contacts: ContactState;
  private readonly energy: Kernel;
  private readonly next: Float64Array;
  /** The length of the last step, if a collision ended it. */
  private collisionStep = 0;
  private collisions = 0;

  constructor(workspace: Workspace) {
    super(workspace);
    refuseUnsuited(workspace);
    const { graph, kinetic, potential } = workspace.model;
    const { dynamics, switches, flow } = this.system;
    this.contacts = new ContactState(dynamics);
    this.instant = new Instant(dynamics, switches, flow, false, new ContactEvents(dynamics, this.contacts));
    this.lagrangian = new DiscreteLagrangian(this.system);
    this.energy = workspace.kernel([graph.add(kinetic, potential)]);
    this.next = workspace.y.slice();
  }

  override processInstant(): void {
    const h = this.collisionStep;
    this.collisionStep = 0;
    if (h === 0) {
      super.processInstant();
      return;
    }
    const before = this.y.slice();
    const defect = this.discreteEnergy(this.t, -h) - this.energyAt(this.t, before);
    super.processInstant();
    if (!this.system.dynamics.isConstrained) this.keepDiscreteEnergy(before, defect);
  }

  protected complete({ needsResponse }: Reading): void {
    if (needsResponse) this.system.dynamics.solve();
    else this.system.dynamics.prepare();
  }

  protected takeStep(end: number): boolean {
    const { dynamics, workspace } = this.system;
    const { t, y, next } = this;
    let reached = end;
    const clearance = (time: number): number => this.clearanceAfter(time - t);
    const atEnd = clearance(end);
    if (atEnd < -workspace.resolution) {
      const risen = lastRise(clearance, t, end);
      const shift = risen ? 0 : workspace.resolution;
      const low = risen ?? { t, value: shift };
      reached = crossing(
        (time) => clearance(time) + shift,
        low,
        { t: end, value: atEnd + shift },
        1e-3 * workspace.resolution,
      );
      clearance(reached);
      this.collisionStep = reached - t;
      this.countCollision();
      this.contacts.project(true);
      next.set(workspace.y);
    }
    y.set(next);
    this.t = reached;
    if (this.collisionStep > 0) return true;
    if (!dynamics.isConstrained) return false;
    dynamics.solve();
    return workspace.multipliers.some((force) => force < 0);
  }

  /** Takes a step of length h into `next`, and returns the least open gap there. */
  private clearanceAfter(h: number): number {
    const { lagrangian } = this;
    const { closed } = this.system.dynamics.forces.set;
    lagrangian.step(this.t, this.y, h, this.next);
    const gaps = lagrangian.gaps.run();
    let least = Infinity;
    for (let index = 0; index < gaps.length; index++) if (!closed[index]) least = Math.min(least, gaps[index]);
    return Number.isNaN(least) ? -Infinity : least;
  }

  private countCollision(): void {
    const { workspace } = this.system;
    const { constraints, settings } = workspace.model;
    if (++this.collisions <= settings.maxEvents) return;
    const nearest = constraints.find((_, index) => this.lagrangian.gaps.values[index] <= 0) ?? constraints[0];
    workspace.stop(
      nearest,
      `the run has had ${settings.maxEvents} impacts. Use the solver "moreau", or raise "maxEvents".`,
    );
  }

  private energyAt(t: number, y: Float64Array): number {
    this.system.workspace.load(t, y);
    this.system.dynamics.prepare();
    return this.energy.run()[0];
  }

  /**
   * Of the last step, which runs from t for a signed length h: the energy at its midpoint, carried back to t with the
   * power of the applied forces.
   */
  private discreteEnergy(t: number, h: number): number {
    const { middle } = this.lagrangian;
    const rate = new Float64Array(middle.length);
    const nudge = 1e-3 * this.step;
    this.system.flow.rates(t + h / 2, middle, rate);
    const [behind, here, ahead] = [-nudge, 0, nudge].map((dt) =>
      this.energyAt(
        t + h / 2 + dt,
        middle.map((value, i) => value + dt * rate[i]),
      ),
    );
    return here - ((h / 2) * (ahead - behind)) / (2 * nudge);
  }

  /** Scales the jump in velocity so that the discrete energy differs from the true one by `defect`, as it did before. */
  private keepDiscreteEnergy(before: Float64Array, defect: number): void {
    const { t, y } = this;
    const { workspace } = this.system;
    const n = workspace.q.length;
    const h = this.nextTime(Infinity) - t;
    const wanted = this.energyAt(t, y) + defect;
    const scaled = (extra: number): Float64Array =>
      y.map((value, i) => (i >= n && i < 2 * n ? value + extra * (value - before[i]) : value));
    const excess = (extra: number): number => {
      this.lagrangian.step(t, scaled(extra), h, this.next);
      return this.discreteEnergy(t, h) - wanted;
    };
    let [extra, error] = [0, excess(0)];
    const slope = (excess(1e-6) - error) / 1e-6;
    for (let iteration = 0; iteration < 4 && Math.abs(extra - error / slope) <= LARGEST_CORRECTION; iteration++) {
      extra -= error / slope;
      error = excess(extra);
    }
    y.set(scaled(extra));
    workspace.load(t, y);
  }
}

function refuseUnsuited({ model }: Workspace): void {
  const { graph, constraints, momentumRate, states, unknowns } = model;
  const remedy = 'Use the solver "auto" or "moreau".';
  const other = constraints.find(({ kind, tangents }) => kind !== "contact" || tangents.length > 0);
  if (other) {
    const what = other.kind === "ratchet" ? "ratchet" : "friction";
    fail(`The solver "variational" has no Lagrangian for the ${what} at "${other.name}". ${remedy}`, {
      block: other.block,
    });
  }
  const isLate = (node: number): boolean =>
    (graph.kinds(node) & RESPONSE) !== 0 ||
    variablesIn(graph, [node], Kind.unknown).some((unknown) => unknowns[graph.detail(unknown)].needsResponse);
  const fed =
    states.find(({ rate }) => isLate(rate)) ?? model.coordinates.find((_, index) => isLate(momentumRate[index]));
  if (fed) {
    fail(`The solver "variational" cannot drive "${fed.name}" with an acceleration or a contact force. ${remedy}`, {
      block: fed.block,
    });
  }
}
