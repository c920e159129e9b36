/** Time-freezing: auxiliary dynamics that do the work of a jump while the clock stands still. */
import { dot } from "../../../linalg/dense.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import { Kind } from "../../../symbolic/variables.ts";
import { chooserIn } from "../../collocation/smoothness.ts";
import type { Hybrid } from "../model/hybrid.ts";
import type { ContactSite, RelaySite } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import type { PlannedEvent } from "../polish/order.ts";
import type { Context } from "../program/common.ts";
import type { ElementGuess } from "./layout.ts";
import { type Group, leastOf, type Step } from "./system.ts";

/** Numerical time is counted in cells. A jump of a typical size takes the inverse of this. */
const JUMP_RATE = 1.5;
const RELAY_RATE = 3;
/**
 * How deep an impact at the typical speed goes into its obstacle, as a share of the typical gap. Were it deep, a relaxed
 * solution would use the frozen motion to get around in no time. Were it shallow, it would skip the loss of an impact.
 */
const DEPTH = { elastic: 0.01, lossy: 0.1 };
/** Below this the way out of the obstacle is too stiff. */
const LEAST_RESTITUTION = 0.1;
/** In the plane of the scaled input ψ and the state w. */
const VORONOI_POINTS = [
  [1 / 4, -1 / 4],
  [1 / 4, 1 / 4],
  [3 / 4, 3 / 4],
  [3 / 4, 5 / 4],
];

export interface Freezer {
  /** The factor that it puts on the clock and on all physical rates. */
  running: Node;
  /** What it adds to the rates of variables, in numerical time. */
  rates: Map<Node, Node>;
}

function depthFor(restitution: number): number {
  return restitution === 1 ? DEPTH.elastic : DEPTH.lossy;
}

/** Why an auxiliary motion would not give the impact law exactly, as a clause; or undefined if it would. */
export function whyInexact(hybrid: Hybrid): string | undefined {
  const { graph, problem, sites, statics, dae } = hybrid;
  const { mass, rows } = problem.model;
  const isFixed = (nodes: Node[]): boolean =>
    nodes.every((node) => graph.isStatic(node)) && !chooserIn(problem.model, nodes);
  const contacts = sites.filter((site) => site.kind === "contact");
  if (contacts.length === 0) return undefined;
  if (!isFixed(mass.map(({ node }) => node))) return "the mass matrix varies";
  const readers = [dae.runningCost, dae.finalCost, ...dae.bounded];
  if (readers.some((node) => graph.kinds(node) & Kind.multiplier)) return "a cost or constraint reads a contact force";
  for (const site of sites) {
    if (site.kind === "friction" && site.contact >= 0) return `"${site.block}" has friction`;
    if (site.kind !== "contact") continue;
    const { acting, sensing } = rows[site.row];
    const isFlat = acting.size === sensing.size && isFixed([...acting.values(), ...sensing.values()]);
    if (!isFlat) return `the normal of "${site.block}" turns`;
    if (!isFixed([site.restitution])) return `the restitution of "${site.block}" varies`;
    const restitution = statics.value(site.restitution);
    if (restitution > 0 && restitution < LEAST_RESTITUTION) return `the restitution of "${site.block}" is tiny`;
  }
  return undefined;
}

/**
 * Inside the obstacle the normal speed γ rises at a constant rate along M⁻¹n. The gap follows γ on the way in and
 * γ/e² on the way out, so it is back at zero when γ is e times what it was. These are parabolas, which Radau IIA
 * integrates exactly, unlike the half swing of a spring. With e = 0 the jump ends at γ = 0, and the gap stays.
 */
export function frozenContact(
  hybrid: Hybrid,
  survey: Survey,
  site: ContactSite,
  index: number,
): Freezer & { steps: Step[]; penetrating: Node } {
  const { graph, statics } = hybrid;
  const times = (factor: number, node: Node): Node => graph.multiply(graph.constant(factor), node);
  const [restitution, gap, speed] = [statics.value(site.restitution), survey.guards[index], survey.speeds[index]];
  const [outside, parting] = [hybrid.fresh(), hybrid.fresh()];
  // In lasting contact the push makes up for the load, for a share of numerical time.
  const cellSeconds = (hybrid.problem.start.at(-1) as number) / survey.cells.length;
  const load = times(cellSeconds / (2 * JUMP_RATE * speed * survey.masses[index]), site.variable);
  const pushing = graph.divide(load, graph.add(ONE, load));
  const step = (selector: Node, sign: Node): Step => {
    const resting = graph.subtract(ONE, restitution > 0 ? pushing : graph.apply(Op.sqrt, pushing));
    return {
      selector,
      sign,
      guess: graph.select(graph.apply(Op.less, ZERO, load), resting, graph.apply(Op.less, ZERO, sign)),
    };
  };
  const steps = [step(outside, times(1 / gap, site.guard))];
  if (restitution < 1) steps.push(step(parting, times(1 / speed, site.speed)));
  const inside = graph.subtract(ONE, outside);
  const frozen = restitution > 0 ? inside : graph.multiply(inside, graph.subtract(ONE, parting));
  const pace = restitution > 0 ? graph.select(parting, graph.constant(restitution ** -2), ONE) : ZERO;
  const push = times(2 * JUMP_RATE * speed, frozen);
  const travel = times(
    (4 * JUMP_RATE * depthFor(restitution) * gap) / speed,
    graph.multiply(graph.multiply(frozen, pace), site.speed),
  );
  const rates = new Map(
    survey.directions[index].flatMap((share, coordinate) => [
      [graph.variable(Kind.position, coordinate), times(share, travel)] as const,
      [graph.variable(Kind.velocity, coordinate), times(share, push)] as const,
    ]),
  );
  return { steps, running: graph.subtract(ONE, frozen), rates, penetrating: restitution > 0 ? inside : ZERO };
}

/** Each state is a sliding mode between two Voronoi regions. The two inner regions carry w across while time stands. */
export function frozenRelay(
  hybrid: Hybrid,
  survey: Survey,
  site: RelaySite,
  index: number,
): Freezer & { group: Group } {
  const { graph } = hybrid;
  const times = (factor: number, node: Node): Node => graph.multiply(graph.constant(factor), node);
  const w = site.variable;
  // ψ is 1 where state 0 ends and 0 where state 1 ends.
  const [rising, falling] = site.exits.map((exit) => times(1 / survey.guards[index], exit));
  const input = graph.subtract(
    graph.multiply(graph.subtract(ONE, w), graph.add(ONE, rising)),
    graph.multiply(w, falling),
  );
  // The squared distance, less the part that all four share.
  const indicators = VORONOI_POINTS.map(([a, b]) =>
    graph.subtract(graph.constant(a * a + b * b), graph.add(times(2 * a, input), times(2 * b, w))),
  );
  const group = leastOf(hybrid, indicators);
  const [below, down, up, above] = group.shares.map(({ variable }) => variable);
  const rate = times(RELAY_RATE, graph.subtract(graph.add(below, up), graph.add(down, above)));
  return { group, running: times(2, graph.add(below, above)), rates: new Map([[w, rate]]) };
}

/** The auxiliary motions of an event, between the values of the hybrid's variables before and after it. */
export function frozenPaths(
  { hybrid, survey }: Context,
  { struck, changes }: PlannedEvent,
  before: number[],
  after: number[],
  freezes: boolean,
): Pick<ElementGuess, "length" | "valuesAt">[] {
  const { graph, sites, variables, statics } = hybrid;
  const between = (share: number): number[] => before.map((value, i) => value + share * (after[i] - value));
  const flips = changes.filter(({ site }) => sites[site].kind === "relay");
  const relays = flips.length > 0 ? [{ length: 1 / RELAY_RATE, valuesAt: between }] : [];
  const site = sites[struck[0]];
  if (!freezes || site?.kind !== "contact") return relays;
  const [direction, gap, speed] = [survey.directions[struck[0]], survey.guards[struck[0]], survey.speeds[struck[0]]];
  const shares = (kind: Kind): number[] =>
    variables.map((one) => (graph.kinds(one) === kind ? direction[graph.detail(one)] : 0));
  const [positions, velocities] = [shares(Kind.position), shares(Kind.velocity)];
  const change =
    dot(
      velocities,
      after.map((value, i) => value - before[i]),
    ) / dot(velocities, velocities);
  const restitution = statics.value(site.restitution);
  const closing = change / (1 + restitution);
  const path = (from: number, to: number): Pick<ElementGuess, "length" | "valuesAt"> => ({
    length: (to - from) / (2 * JUMP_RATE * speed),
    valuesAt(place) {
      const now = from + place * (to - from);
      const unbraked = now > 0 ? now / restitution : now;
      const depth = restitution > 0 ? (depthFor(restitution) * gap * (closing ** 2 - unbraked ** 2)) / speed ** 2 : 0;
      // A hair inside, so that the selector of the gap is guessed as frozen.
      const sunk = depth + 1e-9 * gap;
      return before.map((value, i) => value + velocities[i] * (now + closing) - positions[i] * sunk);
    },
  });
  if (restitution === 1) return [path(-closing, closing), ...relays];
  return [path(-closing, 0), ...(restitution > 0 ? [path(0, restitution * closing)] : []), ...relays];
}
