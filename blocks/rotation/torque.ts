import type { BlockDefinition } from "../../engine/block.ts";

export const torque: BlockDefinition = {
  type: "torque",
  title: "Torque",
  family: "Rotation",
  help: "Applies its input as a torque, in the direction of rising angle.",
  parameters: [],
  equations: `
port p: rotation  # where it acts
input T "N·m"  # torque
force(p) = T`,
  figures: [{ shape: "torque", ports: ["p"], reads: ["T"] }],
  symbol: {
    width: 60,
    height: 60,
    strokes: [
      { path: "M0 30H12M48 30H60" },
      { path: "M12 30a18 18 0 1 0 36 0a18 18 0 1 0-36 0Z", fill: "body" },
      { path: "M23 37a10 10 0 1 0 5-17" },
      { path: "M21 24l5-8l4 8Z", fill: "ink", thin: true },
    ],
    anchors: { p: [{ side: "right" }] },
    namesPorts: false,
  },
};
