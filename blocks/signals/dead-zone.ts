import type { BlockDefinition } from "../../engine/block.ts";
import { CENTRED_AXES, curveBox } from "../icons.ts";

export const deadZone: BlockDefinition = {
  type: "dead-zone",
  title: "Dead zone",
  family: "Signals",
  help: "Gives 0 between lower and upper, u − upper above them, and u − lower below them.",
  parameters: [
    { kind: "number", name: "lower", label: "Start of the zone", suggested: -0.5 },
    { kind: "number", name: "upper", label: "End of the zone", suggested: 0.5 },
  ],
  equations: `
input u
require lower <= upper "lower must not be above upper. Swap them."
output y = if u > upper then u - upper else if u < lower then u - lower else 0`,
  symbol: curveBox("M11 32L22 20H38L49 8", ["lower", "upper"], CENTRED_AXES),
};
