import type { BlockDefinition } from "../../engine/block.ts";

export const gear: BlockDefinition = {
  type: "gear",
  title: "Gear",
  family: "Rotation",
  help:
    "An ideal gear with no loss, play or inertia: phia = ratio · phib. A ratio above 1 makes b slower and stronger, " +
    "and a negative one reverses it. Either side may drive.",
  parameters: [{ kind: "number", name: "ratio", label: "Turns of a for one of b", suggested: 2 }],
  equations: `
port a, b: rotation
require ratio != 0 "ratio cannot be 0. To hold a shaft still, wire it to a rotational ground."
position(b) = a / ratio`,
  figures: [{ shape: "gear", ports: ["a", "b"] }],
  symbol: {
    width: 80,
    height: 60,
    strokes: [
      { path: "M0 30H12V9H34M46 39H68V30H80" },
      { path: "M34 0H46V18H34ZM34 18H46V60H34Z", fill: "body" },
      { path: "M34 4H46M34 14H46M34 22H46M34 56H46", thin: true },
    ],
    anchors: { a: [{ side: "left" }], b: [{ side: "right" }] },
    shows: ["ratio"],
  },
};
