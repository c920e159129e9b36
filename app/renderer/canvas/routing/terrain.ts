/** What a wire has to get past: blocks, their captions and the wires that are already laid. */
import { type Box, boxBetween, overlap, type Point } from "../geometry.ts";
import { SpatialIndex } from "./spatial-index.ts";
import { meeting, type Stretch, stretchAlong } from "./stretches.ts";

/** In pixels of extra length that are worth avoiding it. */
export const COST = { bend: 25, body: 100_000, caption: 250, sharedLane: 400, crossing: 30 };

export interface Obstacle extends Box {
  /** The block itself, and not its caption. */
  isBody: boolean;
}

export interface Patience {
  /** Corners that the searches may try for wires that would pass through a block. */
  need: number;
  /** The same for wires that could merely look better. */
  polish: number;
  /** How many of the nearest obstacles a route with few bends tries the lanes beside. */
  obstacles: number;
}

export class Terrain {
  private readonly obstacles = new SpatialIndex<Obstacle>();
  private readonly wires = new SpatialIndex<{ stretch: Stretch; net: string }>();
  /** What is left of it for this sheet, so that no file can stall the window. */
  readonly patience: Patience;
  /** What lies outside it is left out. */
  private readonly region?: Box;

  constructor(patience: Patience = { need: 0, polish: 0, obstacles: 0 }, region?: Box) {
    this.patience = { ...patience };
    this.region = region;
  }

  addObstacle(obstacle: Obstacle): void {
    if (!this.region || overlap(obstacle, this.region)) this.obstacles.add(obstacle, obstacle);
  }

  addWire(route: readonly Point[], net: string): void {
    for (let index = 1; index < route.length; index++) {
      const line = boxBetween(route[index - 1], route[index]);
      if (!this.region || overlap(line, this.region)) this.wires.add(line, { stretch: stretchAlong(line), net });
    }
  }

  obstaclesIn(region: Box): Obstacle[] {
    const found: Obstacle[] = [];
    this.obstacles.forEachNear(region, (obstacle) => overlap(obstacle, region) && found.push(obstacle));
    return found;
  }

  /** What a straight stretch costs besides its length. Running along an edge counts: only its ends may touch. */
  toll(from: Point, to: Point, net: string, ignored: readonly Obstacle[]): number {
    const line = boxBetween(from, to);
    const { x, y, width, height } = line;
    const band = width === 0 ? { x: x - 2, y, width: 4, height } : { x, y: y - 2, width, height: 4 };
    let toll = 0;
    this.obstacles.forEachNear(band, (obstacle) => {
      if (overlap(band, obstacle) && !ignored.includes(obstacle)) toll += obstacle.isBody ? COST.body : COST.caption;
    });
    if (toll >= COST.body) return toll;
    const stretch = stretchAlong(line);
    this.wires.forEachNear(line, (other) => {
      const kind = meeting(stretch, other.stretch);
      if (kind && other.net !== net) toll += COST[kind];
    });
    return toll;
  }
}
