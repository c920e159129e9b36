/** Wires that are bent by hand. */
import type { Bend } from "../../../../engine/diagram/diagram.ts";
import { distanceBetween, OUTWARD, type Point, type Terminal } from "../geometry.ts";
import { plainCost, type Route, STUB, simplified } from "./route.ts";
import { COST } from "./terrain.ts";

/** The corners of a route after one of its stretches has been pulled sideways to pass through a point. */
export function pulled(route: Route, stretch: number, through: Point): Bend["via"] {
  const [from, to] = [route[stretch], route[stretch + 1]];
  const stub = (end: Point, toward: Point): Point => {
    const length = Math.min(2 * STUB, Math.floor(distanceBetween(end, toward) / 3));
    return { x: end.x + length * Math.sign(toward.x - end.x), y: end.y + length * Math.sign(toward.y - end.y) };
  };
  const aside = (point: Point): Point => (from.x === to.x ? { ...point, x: through.x } : { ...point, y: through.y });
  // A stretch that ends at a port leaves a stub there.
  const before = stretch === 0 ? [from, stub(from, to)] : route.slice(0, stretch + 1);
  const after = stretch === route.length - 2 ? [stub(to, from), to] : route.slice(stretch + 1);
  const points = [...before, aside(before[before.length - 1]), aside(after[0]), ...after];
  return simplified(points)
    .slice(1, -1)
    .map(({ x, y }) => [x, y]);
}

/** The route through the corners, with the outer ones slid into line with the ports. None if a block has passed them. */
export function routeVia(starts: Terminal[], ends: Terminal[], via: Bend["via"]): Route | undefined {
  let best: { route?: Route; cost: number } = { cost: 5 * COST.body };
  for (const start of via.length > 0 ? starts : []) {
    for (const end of ends) {
      const corners = via.map(([x, y]) => ({ x, y }));
      slide(corners[0], start);
      slide(corners[corners.length - 1], end);
      const route = simplified(squared([start, ...corners, end]));
      const [first, last] = [corners[0], corners[corners.length - 1]];
      const slid = [
        first.x - via[0][0],
        first.y - via[0][1],
        last.x - via[via.length - 1][0],
        last.y - via[via.length - 1][1],
      ];
      const cost = plainCost(route, start, end) + 2 * Math.hypot(...slid);
      if (cost < best.cost) best = { route, cost };
    }
  }
  return best.route;
}

function slide(corner: Point, { x, y, side }: Terminal): void {
  if (OUTWARD[side].x === 0) corner.x = x;
  else corner.y = y;
}

/** Puts a corner between any two points that are not in line. */
function squared(points: Point[]): Point[] {
  return points.flatMap((point, index) => (index === 0 ? [point] : [{ x: point.x, y: points[index - 1].y }, point]));
}
