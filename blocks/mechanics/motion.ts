import type { BlockDefinition } from "../../engine/block.ts";

export const motion: BlockDefinition = {
  type: "motion",
  title: "Motion",
  family: "Translation",
  help: "A prescribed position, such as a shaker table. It follows its formula whatever force that takes.",
  parameters: [
    { kind: "formula", name: "x", label: "Position at time t", unit: "m", suggested: "0.01 * sin(2 * pi * t)" },
  ],
  equations: `
port p  # follows x(t)
position(p) = x()`,
  symbol: {
    width: 100,
    height: 50,
    strokes: [
      { path: "M50 0V10" },
      { path: "M0 10H100V18H0Z", fill: "body" },
      { path: "M30 29V43", thin: true },
      { path: "M30 23l4 7h-8ZM30 49l4-7h-8Z", fill: "ink", thin: true },
    ],
    texts: [{ text: "x(t)", x: 58, y: 35 }],
    shows: ["x"],
  },
};
