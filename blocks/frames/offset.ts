import type { BlockDefinition } from "../../engine/block.ts";
import { BOTTOM, circle, TOP, triad, WIDTH } from "./drawing.ts";
import { angularParameter, namesIn, PLANE, type Space, vectorParameter } from "./space.ts";

export function offset(space: Space): BlockDefinition {
  return {
    ...namesIn(space, "offset", "Offset"),
    help: "A rigid link without mass. The tip lies at r in the axes of the base, and is turned against it.",
    parameters: [
      { ...vectorParameter(space, "r", "Tip, in the base", "m"), suggested: space.axes.map((axis) => +(axis === "x")) },
      angularParameter(space, space.turn, space === PLANE ? "Angle" : "Roll, pitch, yaw", "rad"),
    ],
    equations: `
port base: ${space.domain}  # toward the ground
port tip: ${space.domain}  # the frame that this block places
position(tip) = base.r + base.R * r, ${space.turned(space.orientationOf("base"), space.orientationFrom(space.turn))}`,
    symbol: {
      width: WIDTH,
      height: 60,
      strokes: [
        { path: "M40 0V12M40 48V60" },
        { path: "M35 16a5 5 0 0 1 10 0V44a5 5 0 0 1-10 0Z", fill: "body" },
        { path: circle(40, 16, 1.2) + circle(40, 44, 1.2), fill: "ink", thin: true },
        ...triad(space, 62, 22, 14),
      ],
      anchors: { base: BOTTOM, tip: TOP },
      shows: ["r"],
    },
  };
}
