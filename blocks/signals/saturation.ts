import type { BlockDefinition } from "../../engine/block.ts";
import { CENTRED_AXES, curveBox } from "../icons.ts";
import { REQUIRE_ORDERED_LIMITS } from "../phrases.ts";

export const saturation: BlockDefinition = {
  type: "saturation",
  title: "Saturation",
  family: "Signals",
  help: "Limits its input: y = min(max(u, lower), upper).",
  parameters: [
    { kind: "number", name: "lower", label: "Lower limit", suggested: -1 },
    { kind: "number", name: "upper", label: "Upper limit", suggested: 1 },
  ],
  equations: `
input u
${REQUIRE_ORDERED_LIMITS}
output y = if u > upper then upper else if u < lower then lower else u`,
  symbol: curveBox("M11 30H21L39 10H49", ["lower", "upper"], CENTRED_AXES),
};
