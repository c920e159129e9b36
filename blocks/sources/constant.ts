import type { BlockDefinition } from "../../engine/block.ts";

export const constant: BlockDefinition = {
  type: "constant",
  title: "Constant",
  family: "Sources",
  help: "A value that never changes.",
  parameters: [{ kind: "number", name: "value", label: "Value", suggested: 1 }],
  equations: "output y = value",
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [{ path: "M12 8V31H49", thin: true }, { path: "M12 17H48" }],
    shows: ["value"],
  },
};
