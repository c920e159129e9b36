/** Refuses a mechanism that is too large for its dense matrices. */
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { Pattern } from "../linalg/sparse.ts";
import { NONE, type Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { postorder } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Row } from "./flat-model.ts";

/** A pair of coordinates that the mass matrix joins. */
interface Link {
  row: number;
  column: number;
}

export function refuseCrowds({ declared }: ModelBuilder, links: Link[], rows: Row[] = []): void {
  const rowsAt = declared.coordinates.map(() => 0);
  for (const { acting } of rows) for (const coordinate of acting.keys()) rowsAt[coordinate]++;
  for (const group of new Pattern(rowsAt.length, links).components()) {
    if (Math.max(group.length, ...group.slice(0, LIMITS.coupled).map((at) => rowsAt[at])) <= LIMITS.coupled) continue;
    const message = `Its mechanism has more than ${LIMITS.coupled} coordinates or contacts. Join its parts with springs.`;
    fail(message, { block: declared.coordinates[group[0]].block });
  }
}

/** Before the mass matrix is derived, whose entries are the square of their number: velocities that meet in a momentum. */
export function refuseCrowdedMomenta(builder: ModelBuilder, momentum: Node[]): void {
  if (momentum.length <= LIMITS.coupled) return;
  const { graph } = builder;
  const links: Link[] = [];
  /** For each node, one of the coordinates whose velocity it holds. */
  const held = new Map<Node, number>();
  for (const node of postorder(graph, momentum, (next) => (graph.kinds(next) & Kind.velocity) !== 0)) {
    if (graph.op(node) === Op.variable) held.set(node, graph.detail(node));
    for (let which = 0; which < 3 && graph.operand(node, which) !== NONE; which++) {
      const [row, column] = [held.get(node), held.get(graph.operand(node, which))];
      if (column === undefined) continue;
      if (row === undefined) held.set(node, column);
      else if (row !== column) links.push({ row, column });
    }
  }
  if (links.length >= LIMITS.coupled) refuseCrowds(builder, links);
}
