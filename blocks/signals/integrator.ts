import type { BlockDefinition } from "../../engine/block.ts";

export const integrator: BlockDefinition = {
  type: "integrator",
  title: "Integrator",
  family: "Signals",
  help: "The integral of its input over time, starting from y0.",
  parameters: [{ kind: "number", name: "y0", label: "Initial value", default: 0 }],
  equations: `
input u
state y = y0
der(y) = u
output y`,
  symbol: { width: 40, height: 40, boxed: true, strokes: [{ path: "M26 10C19 4 21 20 20 20S21 36 14 30" }] },
};
