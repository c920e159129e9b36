/** Which ports may be joined. */
import type { MechanicalDomain, PortDescription } from "../../../engine/block.ts";
import { type Block, type Sheet, splitEnd, type Wire } from "../../../engine/diagram/diagram.ts";
import { describe } from "./describe.ts";
import { own } from "./records.ts";

const CARRIES: Record<MechanicalDomain, string> = {
  translation: "a position",
  rotation: "an angle",
  planar: "a frame in the plane",
  spatial: "a frame in space",
};

export function portAt(sheet: Sheet, end: string): PortDescription | undefined {
  const { block, port } = splitEnd(end);
  const found = own(sheet.blocks, block);
  return found && describe(found).ports.find(({ name }) => name === port);
}

const nets = new WeakMap<readonly Wire[], (end: string) => string>();

/** For any end, one end that stands for all those joined to it by wires. */
export function netsOf(wires: readonly Wire[]): (end: string) => string {
  const known = nets.get(wires);
  if (known) return known;
  const parents = new Map<string, string>();
  const netOf = (end: string): string => {
    let root = end;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== end) parents.set(end, root);
    return root;
  };
  for (const [first, second] of wires) {
    if (netOf(first) !== netOf(second)) parents.set(netOf(second), netOf(first));
  }
  nets.set(wires, netOf);
  return netOf;
}

/** Why a wire between these ends cannot be, or nothing if it can. */
export function refusal(sheet: Sheet, from: string, to: string): string | undefined {
  const [first, second] = [portAt(sheet, from), portAt(sheet, to)];
  if (!first || !second) return `There is no port ${first ? to : from}. Delete the wire that names it.`;
  if (from === to) return "A port cannot be wired to itself.";
  if ((first.kind === "mechanical") !== (second.kind === "mechanical")) {
    const [mechanical, signal] = first.kind === "mechanical" ? [from, to] : [to, from];
    const remedy = [first.kind, second.kind].includes("output")
      ? "To push with a signal, put a Force block between them."
      : "To read a motion, wire an output such as a mass's x.";
    return `${mechanical} is mechanical and ${signal} is a signal. ${remedy}`;
  }
  const netOf = netsOf(sheet.wires);
  if (netOf(from) === netOf(to)) return `${from} and ${to} are already joined.`;
  if (first.kind === "mechanical") {
    if (!first.domain || !second.domain || first.domain === second.domain) return undefined;
    return `${from} carries ${CARRIES[first.domain]} and ${to} ${CARRIES[second.domain]}. Only like ports join.`;
  }
  if (first.kind === second.kind) return `Both are ${first.kind}s. A signal runs from an output to an input.`;
  const input = first.kind === "input" ? from : to;
  const source = sourceOf(sheet, input);
  return source && `${input} already comes from ${source}. Delete that wire first, or add the two with a Sum block.`;
}

/** A signal wire is stored from its output to its input, whichever way it was drawn. */
export function wireBetween(sheet: Sheet, from: string, to: string): Wire {
  return portAt(sheet, from)?.kind === "input" ? [to, from] : [from, to];
}

export function sourceOf(sheet: Sheet, input: string): string | undefined {
  return sheet.wires.find((wire) => wire.includes(input))?.find((end) => end !== input);
}

/** The ports of a block that could take a wire from that port: those that must be wired come first. */
export function portsFitting(block: Block, other: PortDescription): PortDescription[] {
  const wanted = { input: "output", output: "input", mechanical: "mechanical" }[other.kind];
  return describe(block)
    .ports.filter(({ kind, domain }) => kind === wanted && (!domain || !other.domain || domain === other.domain))
    .sort((first, second) => Number(first.optional ?? false) - Number(second.optional ?? false));
}

/** The wires that name a block that is not there, and so cannot be drawn. */
export function looseWires({ blocks, wires }: Sheet): number[] {
  return wires.flatMap((wire, index) => (wire.every((end) => own(blocks, splitEnd(end).block)) ? [] : [index]));
}
