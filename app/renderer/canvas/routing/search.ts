/** A* over the lanes between blocks, for a wire that no route with few bends can take. */
import type { Side } from "../../../../engine/block.ts";
import { type Box, distanceBetween, GRID, OUTWARD, opposite, type Point, snapped, type Terminal } from "../geometry.ts";
import { COST, type Obstacle, type Terrain } from "./terrain.ts";

const HEADINGS: Side[] = ["top", "right", "bottom", "left"];
const MOST_STEPS = { need: 30_000, polish: 1500 };
/** Above 1, the search heads for its goal and gives up the proof that no route is cheaper. */
const EAGERNESS = 1.5;
/** A lane off the grid runs close to a block, and is for gaps that have no other. */
const SQUEEZE_COST = 2;

interface Step {
  column: number;
  row: number;
  heading: number;
  cost: number;
  estimate: number;
  previous?: Step;
}

export interface Errand {
  starts: Terminal[];
  ends: Terminal[];
  net: string;
  /** What covers one of the terminals, and so cannot be avoided. */
  ignored: readonly Obstacle[];
}

/** A route within the region that passes through no block, if there is one. */
export function searchRoute(
  { starts, ends, net, ignored }: Errand,
  region: Box,
  terrain: Terrain,
  purpose: keyof typeof MOST_STEPS,
): Point[] | undefined {
  const allowed = Math.min(MOST_STEPS[purpose], terrain.patience[purpose]);
  if (allowed <= 0) return undefined;
  const terminals = [...starts, ...ends];
  const obstacles = terrain.obstaclesIn(region);
  const [xs, ys] = [lanes("x", "width", terminals, obstacles), lanes("y", "height", terminals, obstacles)];
  const pointOf = ({ column, row }: Pick<Step, "column" | "row">): Point => ({ x: xs[column], y: ys[row] });
  const queue = new Queue();
  const cheapest = new Map<number, number>();
  const keyOf = (column: number, row: number, heading: number): number => (column * ys.length + row) * 4 + heading;

  const advance = (from: Step, heading: number): void => {
    const direction = OUTWARD[HEADINGS[heading]];
    const [column, row] = [from.column + direction.x, from.row + direction.y];
    if (column < 0 || row < 0 || column >= xs.length || row >= ys.length) return;
    const [here, there] = [pointOf(from), pointOf({ column, row })];
    const axis = direction.x === 0 ? "x" : "y";
    const isRoomy = here[axis] % GRID === 0 || terminals.some((terminal) => terminal[axis] === here[axis]);
    const toll = terrain.toll(here, there, net, ignored);
    const length = distanceBetween(here, there) * (isRoomy ? 1 : SQUEEZE_COST);
    const cost = from.cost + length + toll + (heading === from.heading ? 0 : COST.bend);
    const key = keyOf(column, row, heading);
    if (toll >= COST.body || cost >= (cheapest.get(key) ?? Infinity)) return;
    cheapest.set(key, cost);
    const remaining = Math.min(...ends.map((end) => distanceBetween(there, end)));
    queue.push({ column, row, heading, cost, estimate: cost + EAGERNESS * remaining, previous: from });
  };

  for (const { x, y, side } of starts) {
    const heading = HEADINGS.indexOf(side);
    advance({ column: xs.indexOf(x), row: ys.indexOf(y), heading, cost: 0, estimate: 0 }, heading);
  }
  const done = new Set<number>();
  for (let step = queue.pop(); step && done.size < allowed; step = queue.pop()) {
    const { heading } = step;
    const key = keyOf(step.column, step.row, heading);
    if (done.has(key)) continue;
    done.add(key);
    terrain.patience[purpose]--;
    const { x, y } = pointOf(step);
    if (ends.some((end) => end.x === x && end.y === y && opposite(end.side) === HEADINGS[heading])) {
      const route: Point[] = [];
      for (let back: Step | undefined = step; back; back = back.previous) route.push(pointOf(back));
      return route.reverse();
    }
    for (const turn of [0, 1, 3]) advance(step, (heading + turn) % 4);
  }
  return undefined;
}

function lanes(axis: "x" | "y", extent: "width" | "height", terminals: Terminal[], obstacles: Obstacle[]): number[] {
  const found = new Set(terminals.flatMap((terminal) => [-GRID, 0, GRID].map((shift) => terminal[axis] + shift)));
  for (const obstacle of obstacles) {
    const [low, high] = [obstacle[axis], obstacle[axis] + obstacle[extent]];
    found.add(snapped(low - GRID)).add(snapped(high + GRID));
    if (!obstacle.isBody) continue;
    for (const lane of [snapped(low - 2 * GRID), snapped(high + 2 * GRID), low - GRID / 2, high + GRID / 2])
      found.add(lane);
  }
  return [...found].sort((first, second) => first - second);
}

/** A binary heap with the lowest estimate on top. */
class Queue {
  private readonly steps: Step[] = [];

  push(step: Step): void {
    const { steps } = this;
    let at = steps.length;
    for (; at > 0 && steps[(at - 1) >> 1].estimate > step.estimate; at = (at - 1) >> 1)
      steps[at] = steps[(at - 1) >> 1];
    steps[at] = step;
  }

  pop(): Step | undefined {
    const { steps } = this;
    const [top] = steps;
    const last = steps.pop();
    if (!last || steps.length === 0) return last;
    let at = 0;
    for (let child = 1; child < steps.length; child = 2 * at + 1) {
      if (child + 1 < steps.length && steps[child + 1].estimate < steps[child].estimate) child++;
      if (steps[child].estimate >= last.estimate) break;
      steps[at] = steps[child];
      at = child;
    }
    steps[at] = last;
    return top;
  }
}
