/** What the symbols of frame blocks share. Chains run upward, as the 1-D blocks do, with signals to the right. */
import type { Anchor, BlockSymbol } from "../../engine/block.ts";
import { PLANE, type Space } from "./space.ts";

export type Stroke = NonNullable<BlockSymbol["strokes"]>[number];

/** The stem runs at x = 40 of 100, which leaves room for the names of the outputs. */
export const WIDTH = 100;
export const TOP: Anchor[] = [{ side: "top", at: 0.4 }];
export const BOTTOM: Anchor[] = [{ side: "bottom", at: 0.4 }];

export function circle(x: number, y: number, radius: number): string {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
}

export function arrowhead(x: number, y: number, dx: number, dy: number, size = 6): Stroke {
  const [along, across] = [dx, dy].map((part) => (size * part) / Math.hypot(dx, dy));
  const corner = (side: number): string =>
    `${(x - along - 0.4 * side * across).toFixed(1)} ${(y - across + 0.4 * side * along).toFixed(1)}`;
  return { path: `M${x} ${y}L${corner(1)}L${corner(-1)}Z`, fill: "ink", thin: true };
}

/** The axes of a frame: two in the plane, three in space. */
export function triad(space: Space, x: number, y: number, length: number): Stroke[] {
  const slant = Math.round(0.6 * length);
  const arms = [[length, 0], [0, -length], ...(space === PLANE ? [] : [[-slant, slant]])];
  return arms.flatMap(([dx, dy]) => [
    { path: `M${x} ${y}l${dx} ${dy}`, thin: true },
    arrowhead(x + dx, y + dy, dx, dy, 4),
  ]);
}

/** A circle, with an equator if it is a sphere. */
export function ball(space: Space, x: number, y: number, radius: number): Stroke[] {
  const equator: Stroke = { path: `M${x - radius} ${y}a${radius} ${0.35 * radius} 0 0 0 ${2 * radius} 0`, thin: true };
  const hub: Stroke = { path: circle(x, y, 1.2), fill: "ink", thin: true };
  return [{ path: circle(x, y, radius), fill: "body" }, space === PLANE ? hub : equator];
}

/** For a drawing that is the same in the plane and in space. */
export function dimensionMark({ axes }: Space, x: number, y: number): BlockSymbol["texts"] {
  return [{ text: `${axes.length}D`, x, y, size: 9 }];
}
