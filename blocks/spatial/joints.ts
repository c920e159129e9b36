import type { BlockDefinition } from "../../engine/block.ts";
import { freeJoint } from "../frames/free-joint.ts";
import { revolute } from "../frames/joint.ts";
import { directionParameter, SPACE } from "../frames/space.ts";

export const spatialRevolute: BlockDefinition = revolute(SPACE, {
  help: "A hinge: the tip turns about an axis through the origin of the base, by the right-hand rule.",
  axis: directionParameter("axis", "Axis, in the base", SPACE.up),
  tip: "base.r, base.R * rotation(along, q)",
  strokes: [
    { path: "M40 56V80" },
    { path: "M28 28V54a12 4 0 0 0 24 0V28a12 4 0 0 0-24 0Z", fill: "body" },
    { path: "M28 28a12 4 0 0 0 24 0M52 50H58", thin: true },
    { path: "M40 0V28" },
  ],
});

export const spatialFreeJoint: BlockDefinition = freeJoint(
  SPACE,
  `let R0 = ${SPACE.orientationFrom("rpy0")}
# Modified Rodrigues parameters of the turn since the start: its axis times tan(angle / 4).
coordinate s = zeros(3), transpose(R0) * w0 / 4
let ss = dot(s, s)
let orientation = R0 * (identity(3) + (8 * skew(s) * skew(s) + 4 * (1 - ss) * skew(s)) / (1 + ss)^2)
# They grow without bound toward a full turn, but −s / ss is the same orientation, reached the other way round.
quietly when ss > 1.5: s = -s / ss, der(s) = (2 * s * dot(s, der(s)) / ss - der(s)) / ss`,
);
