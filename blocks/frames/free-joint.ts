import type { BlockDefinition } from "../../engine/block.ts";
import { arrowhead, BOTTOM, TOP, triad, WIDTH } from "./drawing.ts";
import { angularParameter, namesIn, PLANE, type Space, vectorParameter } from "./space.ts";

/** `turning` declares `orientation`, that of the tip in the base, and the coordinates behind it. */
export function freeJoint(space: Space, turning: string): BlockDefinition {
  const isPlanar = space === PLANE;
  return {
    ...namesIn(space, "free-joint", "Free joint"),
    help: "Lets the tip move and turn freely. The initial values are relative to the base, and in its axes.",
    parameters: [
      vectorParameter(space, "r0", "Initial position", "m"),
      vectorParameter(space, "v0", "Initial velocity", "m/s"),
      angularParameter(space, `${space.turn}0`, isPlanar ? "Initial angle" : "Initial roll, pitch, yaw", "rad"),
      angularParameter(space, "w0", "Initial angular velocity", "rad/s"),
    ],
    equations: `
port base: ${space.domain}  # toward the ground
port tip: ${space.domain}  # the frame that moves freely
coordinate r = r0, v0 "m"
${turning}
position(tip) = base.r + base.R * r, ${space.turned(space.orientationOf("base"), "orientation")}`,
    figures: [],
    symbol: {
      width: WIDTH,
      height: 80,
      strokes: [
        { path: "M40 0V14M40 66V80M30 14H50M30 66H50" },
        ...triad(space, isPlanar ? 35 : 39, isPlanar ? 45 : 41, 14),
        { path: "M26 54A20 20 0 1 1 57 51", thin: true },
        arrowhead(54, 55, -3, 4),
      ],
      anchors: { base: BOTTOM, tip: TOP },
      shows: ["r0"],
    },
  };
}
