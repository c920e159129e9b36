/** What a wire has to get past: blocks, their captions and the wires that are already laid. */
import { type Box, boxBetween, grown, overlap, type Point } from "../geometry.ts";
import { SpatialIndex } from "./spatial-index.ts";
import { meetings, type Stretch, stretchesOf } from "./stretches.ts";

/** In pixels of extra length that are worth avoiding it. */
export const COST = { bend: 25, body: 100_000, caption: 250, sharedLane: 400, crossing: 30 };

export interface Obstacle extends Box {
  /** The block itself, and not its caption. */
  isBody: boolean;
}

/** Corners to try: for wires that would pass through a block, and for those that could merely look better. */
export type Patience = Record<"need" | "polish", number>;

export class Terrain {
  private readonly obstacles = new SpatialIndex<Obstacle>();
  private readonly wires = new SpatialIndex<Stretch & { net: string }>();
  /** How many more corners the searches on this sheet may try, so that no file can stall the window. */
  readonly patience: Patience;
  /** What lies outside it is left out. */
  private readonly region?: Box;

  constructor(patience: Patience = { need: 0, polish: 0 }, region?: Box) {
    this.patience = { ...patience };
    this.region = region;
  }

  addObstacle(obstacle: Obstacle): void {
    if (!this.region || overlap(obstacle, this.region)) this.obstacles.add(obstacle, obstacle);
  }

  addWire(route: readonly Point[], net: string): void {
    for (let index = 1; index < route.length; index++) {
      const line = boxBetween(route[index - 1], route[index]);
      if (this.region && !overlap(line, this.region)) continue;
      const [{ isVertical, lane, from, to }] = stretchesOf([route[index - 1], route[index]]);
      this.wires.add(line, { isVertical, lane, from, to, net });
    }
  }

  obstaclesIn(region: Box): Obstacle[] {
    return this.obstacles.near(region).filter((obstacle) => overlap(obstacle, region));
  }

  /** What a straight stretch costs besides its length. Running along an edge counts: only its ends may touch. */
  toll(from: Point, to: Point, net: string, ignored: readonly Obstacle[]): number {
    const line = boxBetween(from, to);
    const { x, y, width, height } = line;
    const band = width === 0 ? { x: x - 2, y, width: 4, height } : { x, y: y - 2, width, height: 4 };
    let toll = 0;
    for (const obstacle of this.obstacles.near(band)) {
      if (overlap(band, obstacle) && !ignored.includes(obstacle)) toll += obstacle.isBody ? COST.body : COST.caption;
    }
    if (toll >= COST.body) return toll;
    const others = this.wires.near(grown(line, 1)).filter((stretch) => stretch.net !== net);
    if (others.length === 0) return toll;
    const { shared, crossed } = meetings([from, to], others);
    return toll + COST.sharedLane * shared + COST.crossing * crossed;
  }
}
