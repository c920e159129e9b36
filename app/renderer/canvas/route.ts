/** Wires at right angles. Of the routes with few bends, the cheapest is taken. */
import {
  type Box,
  boxBetween,
  distanceBetween,
  GRID,
  grown,
  OUTWARD,
  overlap,
  type Point,
  snapped,
  type Terminal,
} from "./geometry.ts";
import { meetings, type Stretch } from "./stretches.ts";

/** In pixels of extra length that are worth avoiding it. */
const COST = { bend: 25, obstacle: 1000, reversal: 5000, sharedLane: 400, crossing: 30, offCentre: 0.01 };
const STUB = GRID;
const NEAREST_OBSTACLES = 12;

export type Route = Point[];

export interface Surroundings {
  obstacles: readonly Box[];
  /** The wires of other nets, within a region. */
  wiresIn?: (region: Box) => Stretch[];
}

/** Each end may offer several terminals, as a mass does at its top and its bottom. */
export function routeWire(starts: Terminal[], ends: Terminal[], { obstacles, wiresIn }: Surroundings): Route {
  let best = { route: [] as Route, cost: Infinity };
  const pairs = starts.flatMap((start) => ends.map((end) => ({ start, end, least: distanceBetween(start, end) })));
  for (const { start, end, least } of pairs.sort((first, second) => first.least - second.least)) {
    if (best.cost <= least) break;
    const region = grown(boxBetween(start, end), 10 * GRID);
    const near = nearestFirst(
      obstacles.filter((box) => overlap(box, region)),
      start,
      end,
    );
    const wires = wiresIn?.(region) ?? [];
    for (const { points, offCentre } of candidates(start, end, near)) {
      const route = simplified(points);
      let cost = plainCost(route, start, end) + COST.offCentre * offCentre;
      if (cost >= best.cost) continue;
      const { shared, crossed } = meetings(route, wires);
      cost += COST.obstacle * collisions(route, near) + COST.sharedLane * shared + COST.crossing * crossed;
      if (cost < best.cost) best = { route, cost };
      if (cost <= least) break;
    }
  }
  return best.route;
}

function nearestFirst(obstacles: Box[], start: Point, end: Point): Box[] {
  const distance = ({ x, y }: Box): number =>
    Math.min(Math.hypot(x - start.x, y - start.y), Math.hypot(x - end.x, y - end.y));
  return obstacles.sort((first, second) => distance(first) - distance(second));
}

/** Out along a stub at each end, and between the stubs across one vertical or one horizontal lane. */
function* candidates(start: Terminal, end: Terminal, near: Box[]): Generator<{ points: Route; offCentre: number }> {
  // Between ports that face each other closely, full stubs would overshoot.
  const [out, back] = [OUTWARD[start.side], OUTWARD[end.side]];
  const room = out.x * (end.x - start.x) + out.y * (end.y - start.y);
  const stub = out.x === -back.x && out.y === -back.y && room > 0 ? Math.min(STUB, room / 2) : STUB;
  const stubOf = ({ x, y, side }: Terminal): Point => ({
    x: x + stub * OUTWARD[side].x,
    y: y + stub * OUTWARD[side].y,
  });
  const [from, to] = [stubOf(start), stubOf(end)];
  for (const [axis, extent] of [["x", "width"] as const, ["y", "height"] as const]) {
    const centre = snapped((from[axis] + to[axis]) / 2);
    const beside = near
      .slice(0, NEAREST_OBSTACLES)
      .flatMap((box) => [1, 2, 3].flatMap((n) => [box[axis] - n * GRID, box[axis] + box[extent] + n * GRID]));
    const middle = [0, 1, -1, 2, -2, 3, -3].map((n) => centre + n * GRID);
    for (const lane of new Set([...middle, from[axis], to[axis], ...beside.map(snapped)])) {
      const points = [start, from, { ...from, [axis]: lane }, { ...to, [axis]: lane }, to, end];
      yield { points, offCentre: Math.abs(lane - centre) };
    }
  }
}

/** Only the ends and the corners. */
function simplified(points: Route): Route {
  const route: Route = [];
  for (const { x, y } of points) {
    const [before, last] = [route.at(-2), route.at(-1)];
    if (before && last && ((before.x === x && last.x === x) || (before.y === y && last.y === y))) route.pop();
    if (route.at(-1)?.x !== x || route.at(-1)?.y !== y) route.push({ x, y });
  }
  return route;
}

function plainCost(route: Route, start: Terminal, end: Terminal): number {
  if (route.length < 2) return 0;
  const leavesWrongly = ({ x, y, side }: Terminal, next: Point): number =>
    Math.sign(next.x - x) === OUTWARD[side].x && Math.sign(next.y - y) === OUTWARD[side].y ? 0 : 1;
  let cost = COST.bend * (route.length - 2);
  cost += COST.reversal * (leavesWrongly(start, route[1]) + leavesWrongly(end, route[route.length - 2]));
  for (let index = 1; index < route.length; index++) {
    cost += distanceBetween(route[index - 1], route[index]);
  }
  return cost;
}

/** Running along an edge counts too: only a wire's ends may touch a block. */
function collisions(route: Route, obstacles: Box[]): number {
  let count = 0;
  for (let index = 1; index < route.length; index++) {
    const { x, y, width, height } = boxBetween(route[index - 1], route[index]);
    const band = width === 0 ? { x: x - 2, y, width: 4, height } : { x, y: y - 2, width, height: 4 };
    for (const box of obstacles) if (overlap(band, box)) count++;
  }
  return count;
}

export function pathOf(route: Route): string {
  return route.map(({ x, y }, index) => `${index === 0 ? "M" : "L"}${x} ${y}`).join("");
}
