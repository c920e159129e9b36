import type { BlockDefinition } from "../../engine/block.ts";
import { SHAFT, turningMark } from "../elements/axis.ts";

export const rotationalMotion: BlockDefinition = {
  ...SHAFT.named("motion", "Motion"),
  help: "A prescribed angle, such as a drive at constant speed. It follows its formula whatever torque that takes.",
  parameters: [{ kind: "formula", name: "phi", label: "Angle at time t", unit: "rad", suggested: "2 * pi * t" }],
  equations: `
port p: rotation  # follows phi(t)
position(p) = phi()`,
  symbol: {
    width: 60,
    height: 60,
    strokes: [{ path: "M0 12H40V48H0Z", fill: "body" }, { path: "M40 30H60" }, turningMark(50, 30)],
    texts: [{ text: "φ(t)", x: 20, y: 30, size: 14 }],
    anchors: { p: [{ side: "right" }] },
    shows: ["phi"],
  },
};
