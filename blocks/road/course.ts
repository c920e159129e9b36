import type { BlockDefinition } from "../../engine/block.ts";
import { BASE, FAMILY, roadBox } from "./shared.ts";

export const course: BlockDefinition = {
  type: "course",
  title: "Course",
  family: FAMILY,
  help:
    "Straights and curves, from the origin along x. A positive curvature turns left, a positive slope climbs, and a " +
    "positive banking raises the left side. A course whose end meets its start is a circuit; any other runs on " +
    "straight. Lane changes move the line that a driver follows to the left.",
  parameters: [
    {
      kind: "matrix",
      name: "segments",
      label: "Rows of length, curvature, slope, banking",
      suggested: [
        [50, 0, 0, 0],
        [80, 0.02, 0, -0.05],
        [50, 0, 0.04, 0],
      ],
    },
    { kind: "matrix", name: "lanes", label: "Rows of start, length, shift", unit: "m", default: 0 },
    { kind: "number", name: "transition", label: "Slope and banking change over", unit: "m", above: 0, default: 10 },
    { kind: "number", name: "width", label: "Width, as drawn", unit: "m", above: 0, default: 8 },
  ],
  equations: `
${BASE}
output road = withCourse(base, segments, transition, width, lanes)`,
  symbol: roadBox(
    [
      { path: "M10 33H30C50 33 44 17 58 17H70M10 23H26C40 23 36 7 56 7H70" },
      { path: "M12 28h6M24 28h6M37 25l3-4M44 16l4-3M55 12h5M64 12h5", thin: true },
    ],
    [],
  ),
};
