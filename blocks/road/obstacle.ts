import type { BlockDefinition, Params } from "../../engine/block.ts";
import { BASE, FAMILY, SIDE, START, sectionBox, sideOf } from "./shared.ts";

interface Shape {
  /** From the distances at which the obstacles start, and their side. */
  road(starts: string, side: number): string;
  surface: string;
}

const SHAPES: Record<string, Shape> = {
  bump: {
    road: (starts, side) => `withWave(base, ${starts}, length, ${side}, length, height / 2, -pi / 2)`,
    surface: "M10 27H22C32 27 32 11 40 11S48 27 58 27H70",
  },
  pothole: {
    road: (starts, side) => `withWave(base, ${starts}, length, ${side}, length, -abs(height) / 2, -pi / 2)`,
    surface: "M10 12H22C32 12 32 27 40 27S48 12 58 12H70",
  },
  kerb: { road: (starts, side) => `withLedge(base, ${starts}, 1 / 0, ${side}, height)`, surface: "M10 27H40V13H70" },
  cleat: {
    road: (starts, side) => `withLedge(base, ${starts}, length, ${side}, height)`,
    surface: "M10 27H34V15H46V27H70",
  },
  sine: {
    road: (_, side) => `withWave(base, start, count * length, ${side}, length, height, 0)`,
    surface: "M10 19q5-14 10 0t10 0 10 0 10 0 10 0 10 0",
  },
};

function startsOf({ count }: Params): string {
  return count === 1 ? "start" : `start + spacing * [${[...Array(Number(count)).keys()].join(", ")}]`;
}

export const obstacle: BlockDefinition = {
  type: "road-obstacle",
  title: "Obstacle",
  family: FAMILY,
  help:
    "Adds an obstacle to a road, or a row of equal ones. A bump or a pothole is one period of a cosine. A cleat has " +
    "upright edges, and with a negative height it is a hole. A kerb is a step that stays, and has no length. A sine " +
    "has count periods of that length, with the height as their amplitude. Wire several in a row for a sequence.",
  parameters: [
    { kind: "choice", name: "shape", label: "Shape", choices: Object.keys(SHAPES), default: "bump" },
    { ...START, suggested: 10 },
    { kind: "number", name: "length", label: "Length", unit: "m", above: 0, default: 1 },
    { kind: "number", name: "height", label: "Height", unit: "m", suggested: 0.05 },
    SIDE,
    { kind: "count", name: "count", label: "How many", min: 1, max: 1000, default: 1 },
    { kind: "number", name: "spacing", label: "Start to start", unit: "m", above: 0, default: 5 },
  ],
  equations: (params) => `
${BASE}
output road = ${SHAPES[String(params.shape)].road(startsOf(params), sideOf(params))}`,
  symbol: ({ shape }) => sectionBox(SHAPES[String(shape)].surface, ["height", "start"]),
};
