import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";

export const ramp: BlockDefinition = {
  type: "ramp",
  title: "Ramp",
  family: "Sources",
  help: "Stays at y0 until start, and is y0 + slope · (t − start) from then on.",
  parameters: [
    { kind: "number", name: "slope", label: "Rise per second", suggested: 1 },
    { kind: "number", name: "start", label: "Start time", unit: "s", default: 0 },
    { kind: "number", name: "y0", label: "Value before", default: 0 },
  ],
  equations: "output y = y0 + slope * max(t - start, 0)",
  symbol: curveBox("M12 29H26L48 10", ["slope"]),
};
