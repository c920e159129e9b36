import { fail } from "../../diagnostic.ts";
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

/**
 * The solver `variational`, with Kern and Groß's collision step: a step that would penetrate is cut at the time and
 * position of the impact, and the impulse there keeps the tangential momentum and the energy, less what restitution
 * takes. The energy is that of the discrete momenta at the impact. Matching ∂L_d/∂h of the two partial steps instead
 * would add an error of O(h²) at each impact, since their lengths differ, and those errors add up.
 */
export class VariationalSolver extends FixedStepSolver {
  readonly instant: Instant;
  private readonly lagrangian: DiscreteLagrangian;
  private readonly contacts: ContactState;
  private readonly next: Float64Array;
  private collisions = 0;

  constructor(workspace: Workspace) {
    super(workspace);
    refuseUnsuited(workspace);
    const { dynamics, switches, flow } = this.system;
    this.contacts = new ContactState(dynamics);
    this.instant = new Instant(dynamics, switches, flow, false, new ContactEvents(dynamics, this.contacts));
    this.lagrangian = new DiscreteLagrangian(this.system);
    this.next = workspace.y.slice();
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
    const collides = atEnd < -workspace.resolution;
    if (collides) {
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
      this.countCollision();
      this.contacts.project(true);
      next.set(workspace.y);
    }
    y.set(next);
    this.t = reached;
    if (collides) return true;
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
    const { settings } = workspace;
    const { constraints } = workspace.model;
    if (++this.collisions <= settings.maxEvents) return;
    const nearest = constraints.find((_, index) => this.lagrangian.gaps.values[index] <= 0) ?? constraints[0];
    workspace.stop(
      nearest,
      `the run has had ${settings.maxEvents} impacts. Use the solver "moreau", or raise "maxEvents".`,
    );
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
