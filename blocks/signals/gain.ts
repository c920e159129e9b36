import type { BlockDefinition } from "../../engine/block.ts";

export const gain: BlockDefinition = {
  type: "gain",
  title: "Gain",
  family: "Signals",
  help: "Multiplies its input by k.",
  parameters: [{ kind: "number", name: "k", label: "Gain", default: 1 }],
  equations: `
input u
output y = k * u`,
  symbol: {
    width: 50,
    height: 40,
    strokes: [{ path: "M0 0L50 20L0 40Z", fill: "body" }],
    texts: [{ text: "k", x: 17, y: 20 }],
    shows: ["k"],
  },
};
