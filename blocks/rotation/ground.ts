import type { BlockDefinition } from "../../engine/block.ts";
import { SHAFT, turningMark } from "../elements/axis.ts";

export const rotationalGround: BlockDefinition = {
  ...SHAFT.named("ground", "Ground"),
  help: "A fixed angle: the housing that a shaft, a spring or a brake is anchored to.",
  parameters: [{ kind: "number", name: "phi", label: "Angle", unit: "rad", default: 0 }],
  equations: `
port p: rotation  # stays at phi
position(p) = phi`,
  figures: [{ shape: "ground", ports: ["p"] }],
  symbol: {
    width: 40,
    height: 60,
    strokes: [
      { path: "M0 30H26M26 0V60" },
      { path: "M26 10l12-10m-12 20l12-10m-12 20l12-10m-12 20l12-10m-12 20l12-10m-12 20l12-10", thin: true },
      turningMark(13, 30),
    ],
    anchors: { p: [{ side: "left" }] },
  },
};
