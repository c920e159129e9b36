/** What a node depends on, seen through the unknowns of implicit equations. */
import { NONE, type Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { variablesIn } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";

/** The kinds of variable behind a node. With `throughDelays`, those behind a delay's input count too. */
export function kindsBehind({ graph, declared }: ModelBuilder, node: Node, throughDelays = false): number {
  const opened = Kind.unknown | (throughDelays ? Kind.delayed : 0);
  let kinds = graph.kinds(node);
  if (!(kinds & opened)) return kinds;
  const found = new Set(variablesIn(graph, [node], opened));
  for (const variable of found) {
    const index = graph.detail(variable);
    const behind =
      graph.kinds(variable) === Kind.unknown ? declared.unknowns[index].residual : declared.delays[index].input;
    kinds |= graph.kinds(behind);
    for (const further of variablesIn(graph, [behind], opened)) found.add(further);
  }
  return kinds;
}

/** The blocks on one way from a variable of the given kinds to `node`, in the direction that the signal flows. */
export function blocksBetween(builder: ModelBuilder, kinds: number, node: Node): string[] {
  const { graph, declared, owners } = builder;
  const blocks: string[] = [];
  const visited = new Set<Node>();
  for (let at = node; at !== NONE && !visited.has(at); ) {
    visited.add(at);
    const owner = owners[graph.ownerOf(at)];
    if (owner !== undefined && !blocks.includes(owner)) blocks.unshift(owner);
    const isUnknown = graph.op(at) === Op.variable && graph.kinds(at) === Kind.unknown;
    const next = isUnknown
      ? [declared.unknowns[graph.detail(at)].residual]
      : [0, 1, 2].map((i) => graph.operand(at, i));
    const candidates = next.filter((operand) => operand !== NONE && !visited.has(operand));
    at =
      candidates.find((operand) => graph.kinds(operand) & kinds) ??
      candidates.find((operand) => kindsBehind(builder, operand) & kinds) ??
      NONE;
  }
  return blocks;
}
