/** The straight parts of wires, and where they meet. */
import { type Box, boxBetween, type Point } from "../geometry.ts";

export interface Stretch {
  isVertical: boolean;
  /** The coordinate that stays the same along it. */
  lane: number;
  from: number;
  to: number;
}

export function stretchAlong({ x, y, width, height }: Box): Stretch {
  return width === 0
    ? { isVertical: true, lane: x, from: y, to: y + height }
    : { isVertical: false, lane: y, from: x, to: x + width };
}

export function stretchesOf(route: readonly Point[]): Stretch[] {
  return route.slice(1).map((end, index) => stretchAlong(boxBetween(route[index], end)));
}

/** The stretch of a route that is nearest to a point: its number, and the nearest point on it. */
export function nearestOn(
  route: readonly Point[],
  { x, y }: Point,
): { stretch: number; point: Point; distance: number } {
  let best = { stretch: 0, point: route[0], distance: Infinity };
  stretchesOf(route).forEach(({ isVertical, lane, from, to }, stretch) => {
    const along = Math.min(to, Math.max(from, isVertical ? y : x));
    const point = isVertical ? { x: lane, y: along } : { x: along, y: lane };
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance < best.distance) best = { stretch, point, distance };
  });
  return best;
}

/** One that lies on another would read as a joint. */
export function meeting(
  { isVertical, lane, from, to }: Stretch,
  other: Stretch,
): "sharedLane" | "crossing" | undefined {
  if (other.isVertical === isVertical) {
    return other.lane === lane && other.from <= to && from <= other.to ? "sharedLane" : undefined;
  }
  return from <= other.lane && other.lane <= to && other.from <= lane && lane <= other.to ? "crossing" : undefined;
}

/** The corners of `route` at which its net branches: wire leaves them in three directions or more. */
export function junctions(route: readonly Point[], net: readonly Stretch[]): Point[] {
  return route.slice(1, -1).filter(({ x, y }) => {
    const directions = new Set<string>();
    for (const { isVertical, lane, from, to } of net) {
      if (lane !== (isVertical ? x : y)) continue;
      const along = isVertical ? y : x;
      if (from < along && along <= to) directions.add(isVertical ? "up" : "left");
      if (from <= along && along < to) directions.add(isVertical ? "down" : "right");
    }
    return directions.size > 2;
  });
}
