/** The lines that make a list of sequences, each before its children, look like the tree that it is. */
import type { SequenceNode } from "../../../../engine/optimize/dmoc/tree.ts";

/** `fork` and `end` lead to the row itself. A `line` passes it, on the way to a later row. */
type Guide = "fork" | "end" | "line" | "none";

export function keyOf({ collisions }: SequenceNode): string {
  return JSON.stringify(collisions);
}

/** For each node, a guide for each level above it. */
export function guidesOf(nodes: readonly SequenceNode[]): Guide[][] {
  const top = nodes[0]?.collisions.length ?? 0;
  let goesOn: boolean[] = [];
  const fromBelow = nodes.toReversed().map(({ collisions }) => {
    const depth = Math.max(0, collisions.length - top);
    const guides = Array.from({ length: depth }, (_, level): Guide => {
      if (level < depth - 1) return goesOn[level] ? "line" : "none";
      return goesOn[level] ? "fork" : "end";
    });
    goesOn = guides.map((guide) => guide !== "none");
    return guides;
  });
  return fromBelow.toReversed();
}
