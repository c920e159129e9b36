/** The tree of collision sequences, as the window, the command line and a project see it. Plain data. */
import type { Plan } from "../result.ts";

/** `optimal` is the cheapest of the feasible ones. A sequence is `waiting` only while the search goes on. */
export const VERDICTS = ["optimal", "feasible", "infeasible", "not tried", "waiting"] as const;

/** A thinned copy of a motion. A collision is two rows with the same time. */
export interface Trace {
  time: number[];
  coordinates: { name: string; position: number[]; momentum: number[] }[];
}

export interface SequenceNode {
  /** The contacts in the order in which they are struck. The parent is the sequence without the last. */
  collisions: string[];
  verdict: (typeof VERDICTS)[number];
  reason: string;
  /** Of a feasible sequence: what the event-exact simulator makes of its plan. */
  cost?: number;
  impactTimes?: number[];
  /** In a large tree, only the cheapest sequences keep these. */
  plan?: Plan;
  trace?: Trace;
}

/** Each node before its children. */
export function depthFirst(nodes: readonly SequenceNode[]): SequenceNode[] {
  const ranks = new Map([...new Set(nodes.flatMap(({ collisions }) => collisions))].map((name, at) => [name, at]));
  return nodes.toSorted(({ collisions: a }, { collisions: b }) => {
    const at = a.findIndex((name, depth) => name !== b[depth]);
    return at < 0 || at >= b.length ? a.length - b.length : (ranks.get(a[at]) ?? 0) - (ranks.get(b[at]) ?? 0);
  });
}

export function sequenceTitle(collisions: readonly string[]): string {
  return collisions.length > 0 ? collisions.join(", ") : "no collision";
}
