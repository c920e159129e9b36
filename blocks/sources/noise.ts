import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";

export const noise: BlockDefinition = {
  type: "noise",
  title: "Noise",
  family: "Sources",
  help:
    "Independent normal random numbers, each held for one period. Well below 1/period it is white, with the two-sided " +
    "spectral density stdev² · period. The same seed gives the same numbers, so give each source its own.",
  parameters: [
    { kind: "number", name: "stdev", label: "Standard deviation", min: 0, default: 1 },
    { kind: "number", name: "mean", label: "Mean", default: 0 },
    { kind: "number", name: "period", label: "Time between values", unit: "s", above: 0, suggested: 0.01 },
    { kind: "number", name: "seed", label: "Seed", min: 0, default: 1 },
  ],
  equations: `
require seed == floor(seed) "seed must be a whole number."
output y = mean + stdev * noise(seed, t / period)`,
  symbol: curveBox("M10 21l3-6l3 11l3-16l3 13l3-4l3 11l3-17l3 9l3-10l3 15l3-9l3 6l4-5", ["stdev", "seed"]),
};
