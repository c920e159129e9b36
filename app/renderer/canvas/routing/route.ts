/** Wires at right angles. The cheapest route with few bends is taken, unless it is blocked: then one is searched. */
import {
  type Box,
  boundsOf,
  boxBetween,
  distanceBetween,
  GRID,
  grown,
  OUTWARD,
  type Point,
  snapped,
  type Terminal,
} from "../geometry.ts";
import { type Errand, searchRoute } from "./search.ts";
import { COST, Terrain } from "./terrain.ts";

const OFF_CENTRE_COST = 0.01;
export const STUB = GRID;
/** How far around its ends a search looks, first and then again. */
const SEARCH_MARGINS = [10 * GRID, 100 * GRID];

export type Route = Point[];

/** Each end may offer several terminals, as a mass does at its top and its bottom. */
export function routeWire(starts: Terminal[], ends: Terminal[], terrain = new Terrain(), net = ""): Route {
  const covering = ({ x, y, side }: Terminal) =>
    terrain.obstaclesIn({ x: x + 3 * OUTWARD[side].x, y: y + 3 * OUTWARD[side].y, width: 0, height: 0 });
  const ignored = [starts, ends].flatMap((terminals) => {
    const covers = terminals.map(covering);
    return covers.every((obstacles) => obstacles.length > 0) ? covers.flat() : [];
  });
  const errand = { starts, ends, net, ignored };
  const { route, cost } = simpleRoute(errand, terrain);
  const span = boundsOf([...starts, ...ends].map((terminal) => boxBetween(terminal, terminal)));
  if (!span) return route;
  if (cost < COST.body) {
    // Across a caption or on top of another wire is worth a short search, and no more.
    const toll = tollOf(route, errand, terrain);
    const region = grown(span, SEARCH_MARGINS[0]);
    const found = toll >= COST.caption && searchRoute(errand, region, terrain, "polish");
    const better = found && simplified(found);
    return better && tollOf(better, errand, terrain) <= toll - COST.caption / 2 ? better : route;
  }
  for (const margin of SEARCH_MARGINS) {
    const found = searchRoute(errand, grown(span, margin), terrain, "need");
    if (found) return simplified(found);
  }
  return route;
}

function tollOf(route: Route, { net, ignored }: Errand, terrain: Terrain): number {
  return route.slice(1).reduce((sum, point, index) => sum + terrain.toll(route[index], point, net, ignored), 0);
}

function simpleRoute({ starts, ends, net, ignored }: Errand, terrain: Terrain): { route: Route; cost: number } {
  let best = { route: [] as Route, cost: Infinity };
  const pairs = starts.flatMap((start) => ends.map((end) => ({ start, end, least: distanceBetween(start, end) })));
  for (const { start, end, least } of pairs.sort((first, second) => first.least - second.least)) {
    if (best.cost <= least) break;
    const near = nearestFirst(terrain.obstaclesIn(grown(boxBetween(start, end), 10 * GRID)), start, end).slice(
      0,
      terrain.patience.obstacles,
    );
    const ideal = least + leastBends(start, end) * COST.bend;
    for (const { points, offCentre } of candidates(start, end, near, () => best.cost - ideal)) {
      const route = simplified(points);
      let cost = plainCost(route, start, end) + OFF_CENTRE_COST * offCentre;
      for (let index = 1; index < route.length && cost < best.cost; index++) {
        cost += terrain.toll(route[index - 1], route[index], net, ignored);
      }
      if (cost < best.cost || best.route.length === 0) best = { route, cost };
      if (cost <= ideal) break;
    }
  }
  return best;
}

function leastBends(start: Terminal, end: Terminal): number {
  if ((OUTWARD[start.side].x === 0) !== (OUTWARD[end.side].x === 0)) return 1;
  return start.x === end.x || start.y === end.y ? 0 : 2;
}

function nearestFirst(obstacles: Box[], start: Point, end: Point): Box[] {
  const distance = ({ x, y }: Box): number =>
    Math.min(Math.hypot(x - start.x, y - start.y), Math.hypot(x - end.x, y - end.y));
  return obstacles.sort((first, second) => distance(first) - distance(second));
}

/** Out along a stub at each end, and between the stubs across one vertical or one horizontal lane. */
function* candidates(
  start: Terminal,
  end: Terminal,
  near: Box[],
  longestDetour: () => number,
): Generator<{ points: Route; offCentre: number }> {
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
    const beside = near.flatMap((box) =>
      [1, 2, 3].flatMap((n) => [box[axis] - n * GRID, box[axis] + box[extent] + n * GRID]),
    );
    const middle = [0, 1, -1, 2, -2, 3, -3].map((n) => centre + n * GRID);
    for (const lane of new Set([...middle, from[axis], to[axis], ...beside.map(snapped)])) {
      const detour = Math.abs(lane - from[axis]) + Math.abs(lane - to[axis]) - Math.abs(to[axis] - from[axis]);
      if (detour > longestDetour()) continue;
      const points = [start, from, { ...from, [axis]: lane }, { ...to, [axis]: lane }, to, end];
      yield { points, offCentre: Math.abs(lane - centre) };
    }
  }
}

/** Only the ends and the corners. */
export function simplified(points: Route): Route {
  const route: Route = [];
  for (const { x, y } of points) {
    const before = route.at(-2);
    const last = route.at(-1);
    if (before && last && ((before.x === x && last.x === x) || (before.y === y && last.y === y))) route.pop();
    if (route.at(-1)?.x !== x || route.at(-1)?.y !== y) route.push({ x, y });
  }
  return route;
}

/** Length and bends. Leaving a port toward its own block is worse than passing through another. */
export function plainCost(route: Route, start: Terminal, end: Terminal): number {
  if (route.length < 2) return 0;
  const leavesWrongly = ({ x, y, side }: Terminal, next: Point): number =>
    Math.sign(next.x - x) === OUTWARD[side].x && Math.sign(next.y - y) === OUTWARD[side].y ? 0 : 1;
  let cost = COST.bend * (route.length - 2);
  cost += 5 * COST.body * (leavesWrongly(start, route[1]) + leavesWrongly(end, route[route.length - 2]));
  for (let index = 1; index < route.length; index++) {
    cost += distanceBetween(route[index - 1], route[index]);
  }
  return cost;
}

export function pathOf(route: Route): string {
  return route.map(({ x, y }, index) => `${index === 0 ? "M" : "L"}${x} ${y}`).join("");
}
