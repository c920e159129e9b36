/** The tree of collision sequences, for people. */
import { shown } from "../../engine/diagnostic.ts";
import { type SequenceNode, sequenceTitle } from "../../engine/optimize/dmoc/tree.ts";
import { printSection } from "./output.ts";

const LISTED = 130;

export function printSequences(nodes: readonly SequenceNode[] = []): void {
  const top = nodes[0]?.collisions.length ?? 0;
  printSection(
    ["collisions", "verdict", "cost", "reason"],
    nodes.map(({ collisions, verdict, cost, reason }, at) => [
      "  ".repeat(collisions.length - top) + sequenceTitle(at === 0 ? collisions : collisions.slice(-1)),
      verdict,
      cost === undefined ? "" : shown(cost),
      reason,
    ]),
    LISTED,
  );
}
