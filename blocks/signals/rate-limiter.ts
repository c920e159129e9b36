import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";
import { plain, requireShapeOf } from "../phrases.ts";

export const rateLimiter: BlockDefinition = {
  type: "rate-limiter",
  title: "Rate limiter",
  family: "Signals",
  help: "Follows its input exactly while −fall ≤ du/dt ≤ rise. Otherwise it moves toward it at that limit. It starts at y0.",
  parameters: [
    { kind: "number", name: "rise", label: "Most rise per second", above: 0, suggested: 1 },
    { kind: "number", name: "fall", label: "Most fall per second", above: 0, suggested: 1 },
    { kind: "vector", name: "y0", label: "Initial output", default: 0 },
  ],
  equations: `
input u
${requireShapeOf("y0")}
state y = ${plain("y0")}
der(y) = if y < u then rise else -fall  # once it has caught up, y slides along y = u
output y`,
  symbol: curveBox("M11 30H20L36 10H49", ["rise", "fall"], "M20 30V10H36"),
};
