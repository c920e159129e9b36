import type { BlockDefinition } from "../../engine/block.ts";

export const ground: BlockDefinition = {
  type: "ground",
  title: "Ground",
  family: "Translation",
  help: "A fixed position: a floor, a wall or an anchor.",
  parameters: [{ kind: "number", name: "x", label: "Position", unit: "m", default: 0 }],
  equations: `
port p  # stays at x
position(p) = x`,
  figures: [{ shape: "ground", ports: ["p"] }],
  symbol: {
    width: 100,
    height: 30,
    strokes: [
      { path: "M50 0V14M0 14H100" },
      { path: "M10 14l-10 12m20-12l-10 12m20-12l-10 12m20-12l-10 12m20-12l-10 12", thin: true },
      { path: "M60 14l-10 12m20-12l-10 12m20-12l-10 12m20-12l-10 12m20-12l-10 12", thin: true },
    ],
  },
};
