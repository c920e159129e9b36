import type { BlockDefinition } from "../../engine/block.ts";
import { triad } from "./drawing.ts";
import { angularParameter, namesIn, PLANE, type Space, vectorParameter } from "./space.ts";

export function ground(space: Space): BlockDefinition {
  const isPlanar = space === PLANE;
  return {
    ...namesIn(space, "ground", "Ground"),
    help: `A frame that is fixed in the world, whose ${space.axes.at(-1)} axis points up. Every mechanism starts from one.`,
    parameters: [
      vectorParameter(space, "r", "Origin", "m"),
      angularParameter(space, space.turn, isPlanar ? "Angle" : "Roll, pitch, yaw", "rad"),
    ],
    equations: `
port p: ${space.domain}  # the fixed frame
position(p) = r, ${space.orientationFrom(space.turn)}`,
    figures: [{ shape: "ground", ports: ["p"] }],
    symbol: {
      width: 80,
      height: 40,
      strokes: [
        { path: "M40 0V28M0 28H80" },
        { path: `M10 28l-10 12${"m20-12l-10 12".repeat(7)}`, thin: true },
        ...triad(space, 60, isPlanar ? 21 : 16, 14),
      ],
    },
  };
}
