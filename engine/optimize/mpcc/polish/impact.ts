/** The exact jump of the velocities at an impact whose outcome is known. */
import { type Node, ZERO } from "../../../symbolic/graph.ts";
import { replaced } from "../../../symbolic/traverse.ts";
import { isJolted, isSelector, type Mode } from "../model/sites.ts";
import type { Context } from "../program/common.ts";
import type { Piece, Row } from "../program/piece.ts";
import { isIdle } from "./order.ts";
import { InMode } from "./phase.ts";

export interface Impact {
  /** The variables of forces stand for impulses in it. */
  piece: Piece;
  /** By row: the least that it is in a hard impact. */
  hard: number[];
  impulses: { variable: Node; size: number }[];
}

/** Of the impulse that stops the typical speed. */
const HARD = 0.3;

/** A contact takes an impulse if it is struck, or closed both before and after. */
export function impactOf(context: Context, before: Mode, after: Mode, struck: number[]): Impact {
  const { hybrid, survey } = context;
  const { graph, sites } = hybrid;
  const acts = sites.map((_, index) => (struck.includes(index) ? 1 : Math.min(before[index], after[index])));
  // A switch's side does not matter to the jump unless a mass follows it.
  const within = new InMode(
    context,
    after.map((state, index) => (sites[index].kind === "switch" ? state || 1 : state)),
    acts,
  );
  const rows: Row[] = [];
  const impulses: Impact["impulses"] = [];
  const idle = new Map<Node, Node>();
  const atLeastZero = (node: Node, size: number): Row => ({ node, size, atLeast: 0, isElastic: true });
  for (const [index, site] of sites.entries()) {
    const keepsSide = (): Row =>
      after[index] === 0
        ? { node: site.guard, size: survey.guards[index], isElastic: true }
        : atLeastZero(graph.multiply(graph.constant(after[index]), site.guard), survey.guards[index]);
    // What the jump moves must end up on the side, or on the surface, that the next mode takes it to be on.
    if (isJolted(site) && !isIdle(site, acts)) rows.push(keepsSide());
    if (isSelector(site)) continue;
    const contact = site.kind === "contact" ? index : site.contact;
    const size = contact < 0 ? 1 : survey.masses[contact] * survey.speeds[contact];
    if (site.kind === "contact" && acts[index] === 1) {
      // Bounces that end in lasting contact are taken as one inelastic impact.
      const restitution = after[index] === 1 ? ZERO : site.restitution;
      const law = graph.add(site.speed, hybrid.beforeImpact(graph.multiply(restitution, site.speed)));
      rows.push({ node: law, size: survey.speeds[index] }, atLeastZero(site.variable, size));
      impulses.push({ variable: site.variable, size });
    } else if (site.kind === "contact") {
      if (before[index] === 1) rows.push(atLeastZero(site.speed, survey.speeds[index]));
    } else if (contact < 0 || isIdle(site, acts)) idle.set(site.variable, ZERO);
    else if (after[index] === 0) {
      rows.push(
        atLeastZero(graph.subtract(site.bound, site.variable), size),
        atLeastZero(graph.add(site.bound, site.variable), size),
      );
      impulses.push({ variable: site.variable, size });
    }
  }
  const balance = replaced(graph, hybrid.impulseBalance, idle).map((node) => ({ node }));
  const all: Row[] = [...balance, ...rows];
  const isStrike = ({ node }: Row): boolean => struck.some((site) => sites[site].variable === node);
  return { piece: within.piece(all), impulses, hard: all.map((row) => (isStrike(row) ? HARD * (row.size ?? 0) : 0)) };
}
