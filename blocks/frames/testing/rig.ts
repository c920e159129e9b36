/** Builds small mechanisms for tests, in the plane or in space. */
import type { Params } from "../../../engine/block.ts";
import type { Block, Wire } from "../../../engine/diagram/diagram.ts";
import type { Result, Sketch } from "../../../engine/testing/run.ts";
import { PLANE, type Space } from "../space.ts";

export interface Rig extends Sketch {
  blocks: Record<string, Block>;
  wires: Wire[];
}

/** A type without its `planar-` or `spatial-`, and its params. */
export type Part = [type: string, params?: Params];

/** Each wire is its two ends with a space between. There is always a ground named `world`. */
export function rig(space: Space, parts: Record<string, Part | Block>, ...wires: string[]): Rig {
  const blockOf = (part: Part | Block): Block =>
    Array.isArray(part) ? { type: `${space.domain}-${part[0]}`, params: part[1] } : part;
  const all = Object.entries<Part | Block>({ world: ["ground"], ...parts });
  return {
    blocks: Object.fromEntries(all.map(([name, part]) => [name, blockOf(part)])),
    wires: wires.map((wire) => wire.split(" ") as Wire),
  };
}

/** A `body` on a `joint` from the world. */
export function jointed(
  space: Space,
  joint: Part,
  body: Params,
  parts: Record<string, Part | Block> = {},
  ...wires: string[]
): Rig {
  return rig(space, { joint, body: ["body", body], ...parts }, "world.p joint.base", "joint.tip body.p", ...wires);
}

/** A free `body` with a `contact` against the world. */
export function dropped(space: Space, start: Params, body: Params, contact: Part): Rig {
  return jointed(space, ["free-joint", start], body, { contact }, "body.p contact.a", "world.p contact.b");
}

/** The vector with these parts along x and upward. */
export function upright(space: Space, along: number, up: number): number[] {
  return space === PLANE ? [along, up] : [along, 0, up];
}

/** The angle or the angular velocity that turns x upward. */
export function pitching(space: Space, amount: number): number | number[] {
  return space === PLANE ? amount : [0, -amount, 0];
}

/** The params of a revolute joint that turns x upward. */
export function hinge(space: Space, params: Params): Part {
  return ["revolute", space === PLANE ? params : { axis: [0, -2, 0], ...params }];
}

/** The names of a vector signal's entries. */
export function entries({ axes }: Space, signal: string): string[] {
  return axes.map((_, index) => `${signal}[${index + 1}]`);
}

export function spread(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** How far kinetic + potential + dissipated energy varies over a run. */
export function energyDrift({ time, signals }: Result): number {
  const parts = ["kinetic", "potential", "dissipated"].map((name) => signals[`energy.${name}`]);
  return spread(time.map((_, row) => parts[0][row] + parts[1][row] + parts[2][row]));
}
