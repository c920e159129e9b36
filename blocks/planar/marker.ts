import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { namesIn, PLANE } from "../frames/space.ts";

export const planarMarker: BlockDefinition = {
  ...namesIn(PLANE, "marker", "Marker"),
  help: "Shows a point and its path in the animation, such as a target or a reference to follow. It exerts no force.",
  parameters: [],
  equations: `
port p: planar  # the frame in which r is given
input r "m"  # the point, as [x, y]
let place = p.r + p.R * r "m"
output x = place[1] "m"  # in world axes
output y = place[2] "m"  # in world axes`,
  figures: [{ shape: "marker", ports: ["p"], reads: ["x", "y"] }],
  symbol: {
    width: 60,
    height: 60,
    boxed: true,
    strokes: [{ path: circle(30, 30, 8) }, { path: "M30 16V26M30 34V44M16 30H26M34 30H44", thin: true }],
    anchors: { p: [{ side: "bottom" }] },
  },
};
