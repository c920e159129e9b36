/** New top left corners for blocks that are lined up or spaced out. */
import { type Box, boundsOf, type Point, snapped } from "./geometry.ts";

export type Axis = "x" | "y";

const EXTENT = { x: "width", y: "height" } as const;

/** `share` picks the line: 0 is the left or top edge, 0.5 the middle and 1 the right or bottom edge. */
export function aligned(bodies: ReadonlyMap<string, Box>, axis: Axis, share: number): Map<string, Point> {
  const bounds = boundsOf([...bodies.values()]);
  if (!bounds) return new Map();
  const exact = bounds[axis] + share * bounds[EXTENT[axis]];
  const line = share === 0.5 ? snapped(exact) : exact;
  return new Map(
    [...bodies].map(([name, body]) => [name, { x: body.x, y: body.y, [axis]: line - share * body[EXTENT[axis]] }]),
  );
}

/** Equal gaps, as nearly as the grid allows. The outermost two stay. */
export function distributed(bodies: ReadonlyMap<string, Box>, axis: Axis): Map<string, Point> {
  const sorted = [...bodies].sort(([, first], [, second]) => first[axis] - second[axis]);
  const [first, last] = [sorted[0][1], sorted[sorted.length - 1][1]];
  const filled = sorted.slice(0, -1).reduce((sum, [, body]) => sum + body[EXTENT[axis]], 0);
  const gap = (last[axis] - first[axis] - filled) / (sorted.length - 1);
  const corners = new Map<string, Point>();
  let next = first[axis];
  for (const [name, body] of sorted) {
    if (body !== first && body !== last) corners.set(name, { x: body.x, y: body.y, [axis]: snapped(next) });
    next += body[EXTENT[axis]] + gap;
  }
  return corners;
}
