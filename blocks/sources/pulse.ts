import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";

export const pulse: BlockDefinition = {
  type: "pulse",
  title: "Pulse",
  family: "Sources",
  help: "A square wave. From start on, it is amplitude for the share duty of each period, and otherwise 0.",
  parameters: [
    { kind: "number", name: "amplitude", label: "Amplitude", default: 1 },
    { kind: "number", name: "period", label: "Period", unit: "s", above: 0, suggested: 1 },
    { kind: "number", name: "duty", label: "Share of a period, 0 to 1", min: 0, max: 1, default: 0.5 },
    { kind: "number", name: "start", label: "First rising edge", unit: "s", default: 0 },
  ],
  equations: `
let cycles = (t - start) / period
let rises = floor(cycles)
let falls = floor(cycles - duty)
output y = if rises >= 0 and (duty == 1 or rises > falls) then amplitude else 0`,
  symbol: curveBox("M10 29H16V11H25V29H35V11H44V29H50", ["amplitude", "period"]),
};
