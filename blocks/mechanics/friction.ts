import type { BlockDefinition } from "../../engine/block.ts";

export const friction: BlockDefinition = {
  type: "friction",
  title: "Friction",
  family: "Translation",
  help: "Dry Coulomb friction. The two ends stick together until holding them would take more than Fc, and then slide.",
  parameters: [{ kind: "number", name: "Fc", label: "Friction force", unit: "N", min: 0, suggested: 1 }],
  equations: `
port a, b
friction rub: slip = der(a - b), limit = Fc
output F = rub.force "N"  # force on a`,
  figures: [{ shape: "friction", ports: ["a", "b"] }],
  symbol: {
    width: 60,
    height: 80,
    strokes: [
      { path: "M30 0V12H21V22M30 80V68H39V58" },
      { path: "M16 22H26V54H16ZM34 26H44V58H34Z", fill: "body" },
      { path: "M26 32l8-4M26 39l8-4M26 46l8-4M26 53l8-4", thin: true },
    ],
    anchors: { a: [{ side: "top" }], b: [{ side: "bottom" }] },
    shows: ["Fc"],
  },
};
