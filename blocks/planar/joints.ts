import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { freeJoint } from "../frames/free-joint.ts";
import { revolute } from "../frames/joint.ts";
import { PLANE } from "../frames/space.ts";

export const planarRevolute: BlockDefinition = revolute(PLANE, {
  help: "A hinge: the tip turns anticlockwise about the origin of the base.",
  tip: "base.r, base.angle + q",
  strokes: [
    { path: "M40 0V30M40 58V80" },
    { path: "M40 36L27 58H53Z", fill: "body" },
    { path: circle(40, 36, 8), fill: "body" },
    { path: circle(40, 36, 1.5), fill: "ink", thin: true },
    { path: "M49 50H58", thin: true },
  ],
});

export const planarFreeJoint: BlockDefinition = freeJoint(PLANE, 'coordinate orientation = phi0, w0 "rad"');
