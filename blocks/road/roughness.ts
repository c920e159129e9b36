import type { BlockDefinition } from "../../engine/block.ts";
import { BASE, FAMILY, START, sectionBox } from "./shared.ts";

const CLASSES = [..."ABCDEFGH"];

export const roughness: BlockDefinition = {
  type: "road-roughness",
  title: "Rough road (ISO 8608)",
  family: FAMILY,
  help:
    "Adds random roughness with the mean spectrum of an ISO 8608 class, from A (very good) to H, between 0.011 and " +
    "2.83 cycles/m. One seed always gives the same road. Left and right wheels share its long waves but not its " +
    "short ones. It rises from flat over the 5 m after its start; on a circuit it covers the whole lap.",
  parameters: [
    { kind: "choice", name: "class", label: "Class", choices: CLASSES, default: "C" },
    { kind: "number", name: "seed", label: "Seed", default: 1 },
    START,
    { kind: "number", name: "length", label: "Repeats after", unit: "m", min: 100, max: 60_000, default: 1900 },
  ],
  equations: (params) => `
${BASE}
parameter density = 16e-6 * 4^${CLASSES.indexOf(String(params.class))} "m³"  # Gd at 0.1 cycles/m
output road = withRoughness(base, density, seed, start, length)`,
  symbol: sectionBox("M10 21l5-4 4 3 5-7 4 5 4-2 5 8 4-4 4 3 5-9 4 4 5-3 5 6 6-3", ["class", "seed"]),
};
