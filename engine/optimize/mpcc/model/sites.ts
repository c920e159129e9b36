/**
 * The places where a model is not smooth. Each is in one state at a time: a switch −1 or 1, or 0 while the motion slides
 * along it; a relay 0 or 1; a contact 0 (open) or 1 (closed); a friction −1 or 1 as it slips, or 0 while it sticks.
 */
import type { Node } from "../../../symbolic/graph.ts";

interface Place {
  block?: string;
  /** Of a switch or a relay: the selector, 0 on one side and 1 on the other. Otherwise the force. */
  variable: Node;
  /** What changes sign: an argument, a gap or a slip. Of a relay, the width of its band. */
  guard: Node;
  /** In the simulator's own variables: `variable`, `guard`, a contact's `speed`, and the state. */
  observed: Record<"variable" | "guard" | "speed" | "state", Node>;
}

export interface SwitchSite extends Place {
  kind: "switch";
  /** Some value may jump at it, so a plan must keep clear of it. */
  jumps: boolean;
  /** Its guard follows the controls alone, so it changes only between intervals. */
  isStepwise: boolean;
  /** Its guard follows a velocity, and else only the state. */
  followsVelocity: boolean;
}

export interface RelaySite extends Place {
  kind: "relay";
  /** By state: it is left when this rises to zero. */
  exits: Node[];
}

export interface ContactSite extends Place {
  kind: "contact";
  /** Its row in the flat model. */
  row: number;
  /** The first and second rates of the gap. */
  speed: Node;
  acceleration: Node;
  restitution: Node;
  /** One impact can end in lasting contact. */
  rests: boolean;
}

export interface FrictionSite extends Place {
  kind: "friction";
  /** The rate of the slip. */
  acceleration: Node;
  /** The most that the force can be. At a contact it is a multiple of the contact's force or impulse. */
  bound: Node;
  /** The site of that contact, or −1. */
  contact: number;
}

export type Site = SwitchSite | RelaySite | ContactSite | FrictionSite;

/** The state of each site. */
export type Mode = number[];

export function isSelector(site: Site): site is SwitchSite | RelaySite {
  return site.kind === "switch" || site.kind === "relay";
}

/** Whether an impact can throw it from one state into another. */
export function isJolted(site: Site): boolean {
  return site.kind === "friction" || (site.kind === "switch" && site.followsVelocity);
}

/** The same site, with its equations rewritten. */
export function rewritten(site: Site, rewrite: (node: Node) => Node): Site {
  const guard = rewrite(site.guard);
  if (site.kind === "switch") return { ...site, guard };
  if (site.kind === "relay") return { ...site, guard, exits: site.exits.map(rewrite) };
  const acceleration = rewrite(site.acceleration);
  if (site.kind === "friction") return { ...site, guard, acceleration, bound: rewrite(site.bound) };
  return { ...site, guard, acceleration, speed: rewrite(site.speed), restitution: rewrite(site.restitution) };
}
