import type { Side } from "../../../engine/block.ts";
import type { Placement } from "../../../engine/diagram/diagram.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

/** A place on an outline, and the side that a wire leaves it by. */
export interface Terminal extends Point {
  side: Side;
}

export type Orientation = Pick<Placement, "rotation" | "flipped">;

export const GRID = 10;

export const OUTWARD: Record<Side, Point> = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
};

const CLOCKWISE: Side[] = ["top", "right", "bottom", "left"];

export function snapped(value: number): number {
  // Adding 0 turns −0 into 0.
  return Math.round(value / GRID) * GRID + 0;
}

export function orientedSize({ width, height }: Size, { rotation = 0 }: Orientation): Size {
  return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Where a point of an upright symbol of that size comes to lie. */
export function orientedPoint(point: Point, { width, height }: Size, { rotation = 0, flipped }: Orientation): Point {
  const [x, y] = [flipped ? width - point.x : point.x, point.y];
  if (rotation === 90) return { x: height - y, y: x };
  if (rotation === 180) return { x: width - x, y: height - y };
  return rotation === 270 ? { x: y, y: width - x } : { x, y };
}

export function orientedSide(side: Side, { rotation = 0, flipped }: Orientation): Side {
  const upright = CLOCKWISE.indexOf(side);
  return CLOCKWISE[((flipped ? 4 - upright : upright) + rotation / 90) % 4];
}

/** Along the grid lines, as a wire runs. */
export function distanceBetween(first: Point, second: Point): number {
  return Math.abs(first.x - second.x) + Math.abs(first.y - second.y);
}

export function grown({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Touching edges do not count. */
export function overlap(first: Box, second: Box): boolean {
  return (
    first.x < second.x + second.width &&
    second.x < first.x + first.width &&
    first.y < second.y + second.height &&
    second.y < first.y + first.height
  );
}

export function boxBetween(first: Point, second: Point): Box {
  return {
    x: Math.min(first.x, second.x),
    y: Math.min(first.y, second.y),
    width: Math.abs(first.x - second.x),
    height: Math.abs(first.y - second.y),
  };
}

export function boundsOf(boxes: readonly Box[]): Box | undefined {
  if (boxes.length === 0) return undefined;
  return boxes.reduce((all, box) =>
    boxBetween(
      { x: Math.min(all.x, box.x), y: Math.min(all.y, box.y) },
      { x: Math.max(all.x + all.width, box.x + box.width), y: Math.max(all.y + all.height, box.y + box.height) },
    ),
  );
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function opposite(side: Side): Side {
  return orientedSide(side, { rotation: 180 });
}

/** The side of `from` that faces `to`. */
export function sideToward(from: Point, to: Point): Side {
  if (Math.abs(to.x - from.x) > Math.abs(to.y - from.y)) return to.x > from.x ? "right" : "left";
  return to.y > from.y ? "bottom" : "top";
}

/** The shift, in whole cells of the grid, that takes one point nearest to the other. Going back undoes it exactly. */
export function gridShift(from: Point, to: Point): Point {
  const cells = (distance: number): number => Math.sign(distance) * snapped(Math.abs(distance)) + 0;
  return { x: cells(to.x - from.x), y: cells(to.y - from.y) };
}
