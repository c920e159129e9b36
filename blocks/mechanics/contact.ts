import type { BlockDefinition } from "../../engine/block.ts";

export const contact: BlockDefinition = {
  type: "contact",
  title: "Contact",
  family: "Translation",
  help:
    "A rigid one-sided contact that keeps a above b: gap = xa − xb − offset ≥ 0. It pushes and never pulls. An " +
    "impact reverses the relative velocity and scales it by e.",
  parameters: [
    { kind: "number", name: "e", label: "Restitution", min: 0, max: 1, suggested: 0.5 },
    { kind: "number", name: "offset", label: "Offset", unit: "m", default: 0 },
  ],
  equations: `
port a  # the upper body
port b  # the lower body
contact touch: gap = a - b - offset, e = e
output gap = touch.gap "m"  # distance to touching
output F = touch.force "N"  # force on a
output closed = touch.closed  # 1 in lasting contact, else 0`,
  figures: [{ shape: "contact", ports: ["a", "b"], offset: "offset" }],
  symbol: {
    width: 100,
    height: 60,
    strokes: [
      { path: "M50 0V14M50 44V60" },
      { path: "M36 14H64A14 15 0 0 1 36 14Z", fill: "body" },
      { path: "M32 38H68V44H32Z", fill: "body" },
    ],
    anchors: { a: [{ side: "top" }], b: [{ side: "bottom" }] },
    shows: ["e"],
  },
};
