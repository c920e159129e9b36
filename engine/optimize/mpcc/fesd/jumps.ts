/** FESD-J: contacts as complementarity within the elements, and impacts as jumps between them. */
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import type { Hybrid } from "../model/hybrid.ts";
import type { ContactSite } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import type { Row } from "../program/piece.ts";
import { type Auxiliary, auxiliary, type Group, positivePart } from "./system.ts";

/** The gap must still be open this share of a cell later, or a contact force could do the work of an inelastic impact. */
const LOOK_AHEAD = 1e-2;

/** At an element's start. The velocities are those after it, and the variable of a force stands for its impulse. */
export interface Jump {
  unknowns: Auxiliary[];
  rows: Row[];
  /** They must vanish. */
  products: Node[];
}

/** force ⟂ gap */
export function lastingContact(hybrid: Hybrid, survey: Survey, site: ContactSite, index: number): Group {
  const { graph } = hybrid;
  const size = survey.variables[hybrid.variables.indexOf(site.variable)];
  const [gap, opening] = [graph.divide(site.guard, graph.constant(survey.guards[index])), hybrid.fresh()];
  return {
    shares: [auxiliary(site.variable, site.variable, 0, Infinity, size)],
    shareRows: [],
    multipliers: [auxiliary(opening, positivePart(hybrid, gap))],
    rows: [{ node: graph.subtract(gap, opening), size: 1 }],
    pairs: [{ share: site.variable, offset: 0, factor: 1 / size, multiplier: opening }],
  };
}

/** Newton's and Coulomb's laws: an impulse needs a closed gap and γ⁺ + e γ⁻ = 0, and its friction opposes the slip after it. */
export function jumpOf(hybrid: Hybrid, survey: Survey, cellSeconds: Node): Jump & { impulses: Map<Node, Node> } {
  const { graph, sites } = hybrid;
  const over = (node: Node, size: number): Node => graph.divide(node, graph.constant(size));
  const jump = { unknowns: [], rows: [], products: [], impulses: new Map() } as ReturnType<typeof jumpOf>;
  for (const [index, site] of sites.entries()) {
    if (site.kind === "contact") {
      const [speed, size] = [survey.speeds[index], survey.speeds[index] * survey.masses[index]];
      const law = over(graph.add(site.speed, hybrid.beforeImpact(graph.multiply(site.restitution, site.speed))), speed);
      const [above, below] = [law, graph.negate(law)].map((side) =>
        auxiliary(hybrid.fresh(), positivePart(hybrid, side)),
      );
      const stopping = graph.multiply(
        graph.constant(survey.masses[index]),
        graph.subtract(site.speed, hybrid.beforeImpact(site.speed)),
      );
      const ahead = graph.multiply(graph.multiply(graph.constant(LOOK_AHEAD), cellSeconds), site.speed);
      const distance = graph.sum([over(site.guard, survey.guards[index]), above.variable, below.variable]);
      jump.unknowns.push(auxiliary(site.variable, stopping, 0, Infinity, size), above, below);
      jump.rows.push(
        { node: graph.add(graph.subtract(law, above.variable), below.variable), size: 1 },
        { node: over(graph.add(site.guard, ahead), survey.guards[index]), size: 1, atLeast: 0, isElastic: true },
      );
      jump.products.push(graph.multiply(over(site.variable, size), distance));
    } else if (site.kind === "friction" && site.contact >= 0) {
      const [forward, slip] = [hybrid.fresh(), over(site.guard, survey.guards[index])];
      jump.unknowns.push(
        auxiliary(forward, graph.add(graph.constant(0.5), graph.multiply(graph.constant(1e3), slip)), 0, 1),
      );
      jump.impulses.set(site.variable, graph.multiply(site.bound, graph.subtract(ONE, graph.add(forward, forward))));
      jump.products.push(
        graph.multiply(forward, graph.negate(slip)),
        graph.multiply(graph.subtract(ONE, forward), slip),
      );
    } else if (site.kind === "friction") jump.impulses.set(site.variable, ZERO);
  }
  return jump;
}
