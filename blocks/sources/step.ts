import type { BlockDefinition } from "../../engine/block.ts";

export const step: BlockDefinition = {
  type: "step",
  title: "Step",
  family: "Sources",
  help: "Jumps from one value to another at a given time.",
  parameters: [
    { kind: "number", name: "time", label: "Time of the jump", unit: "s", suggested: 1 },
    { kind: "number", name: "before", label: "Value before", default: 0 },
    { kind: "number", name: "after", label: "Value after", default: 1 },
  ],
  equations: "output y = if t >= time then after else before",
  symbol: { width: 60, height: 40, boxed: true, strokes: [{ path: "M12 29H30V11H48" }], shows: ["time"] },
};
