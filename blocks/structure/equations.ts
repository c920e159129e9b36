import type { BlockDefinition } from "../../engine/block.ts";

export const equations: BlockDefinition = {
  type: "equations",
  title: "Equations",
  family: "Structure",
  help:
    "Your own block, in the equation language: states, events, coordinates, contacts and mechanical ports. " +
    "Its ports follow the text.",
  role: "user-equations",
  parameters: [
    {
      kind: "source",
      name: "source",
      label: "Equations",
      suggested: ["input u", "state x = 0", "der(x) = u - x", "output y = x"],
    },
  ],
  equations: "",
  symbol: { width: 100, height: 60, boxed: true, texts: [{ text: "ẋ = f", x: 50, y: 30 }] },
};
