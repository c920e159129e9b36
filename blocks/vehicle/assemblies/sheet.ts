/** A short way to write down a sheet with its layout. */
import type { Block, Placement, Sheet, Wire } from "../../../engine/block.ts";

export type Params = NonNullable<Block["params"]>;

/** A block and where it stands. */
export type Placed = [block: Block, x: number, y: number, orientation?: Omit<Placement, "x" | "y">];

export function part(type: string, params: Params = {}): Block {
  return Object.keys(params).length > 0 ? { type, params } : { type };
}

/** A wire is written as its two ends, with a space between. */
export function sheet(placed: Record<string, Placed>, wires: string[]): Required<Sheet> {
  const entries = Object.entries(placed);
  return {
    blocks: Object.fromEntries(entries.map(([name, [block]]) => [name, block])),
    wires: wires.map((wire) => wire.split(" ") as Wire),
    layout: { blocks: Object.fromEntries(entries.map(([name, [, x, y, turned]]) => [name, { x, y, ...turned }])) },
  };
}

export function subsystemOf(params: Params, placed: Record<string, Placed>, wires: string[]): Block {
  return { ...part("subsystem", params), ...sheet(placed, wires) };
}

export const OUTPORT = part("outport");
export const FRAME_PORT = part("mechanical-port", { domain: "spatial" });
export const SHAFT_PORT = part("mechanical-port", { domain: "rotation" });

export function inport(unwired?: number): Block {
  return part("inport", unwired === undefined ? {} : { unwired });
}
