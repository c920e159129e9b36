import type { BlockDefinition } from "../../engine/block.ts";

export const force: BlockDefinition = {
  type: "force",
  title: "Force",
  family: "Translation",
  help: "Applies its input as a force, in the direction of rising position.",
  parameters: [],
  equations: `
port p  # where it acts
input F "N"  # force
force(p) = F`,
  figures: [{ shape: "force", ports: ["p"], reads: ["F"] }],
  symbol: {
    width: 40,
    height: 60,
    strokes: [
      { path: "M20 0V14M0 30H4" },
      { path: "M4 30a16 16 0 1 0 32 0a16 16 0 1 0-32 0Z", fill: "body" },
      { path: "M20 41V27" },
      { path: "M20 19l5 9h-10Z", fill: "ink", thin: true },
      { path: "M20 46V60" },
    ],
    anchors: { p: [{ side: "top" }, { side: "bottom" }] },
    namesPorts: false,
  },
};
