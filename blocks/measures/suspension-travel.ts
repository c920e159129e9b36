import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, FROM, gauge, mean, root, summed } from "./averaging.ts";

export const suspensionTravel: BlockDefinition = {
  type: "suspension-travel",
  title: "Suspension travel",
  family: FAMILY,
  help: "The root mean square of a suspension's travel from its rest position, and the extremes that it has reached.",
  parameters: [{ kind: "number", name: "rest", label: "Input at rest", unit: "m", default: 0 }, FROM],
  equations: `
input u "m"  # the suspension's length or compression
let travel = u - rest "m"
${summed("squares", "travel^2")}
discrete peak = 0 "m", trough = 0 "m"
quietly whenever t >= from: peak = travel, trough = travel
quietly when der(travel) <= 0: peak = max(peak, travel)
quietly when der(travel) >= 0: trough = min(trough, travel)
output rms = ${root(mean("squares"), 2)} "m"  # so far
output most = if t >= from then max(peak, travel) else 0 "m"  # the greatest travel so far
output least = if t >= from then min(trough, travel) else 0 "m"  # the least`,
  symbol: gauge("Δz", 3),
};
