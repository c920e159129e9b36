import type { BlockDefinition } from "../../engine/block.ts";
import { plain } from "../phrases.ts";
import { FAMILY, gauge } from "./averaging.ts";

export const roughnessIndex: BlockDefinition = {
  type: "roughness-index",
  title: "Roughness index (IRI)",
  family: FAMILY,
  help:
    "The International Roughness Index of a stretch of road: how far the suspension of a standard quarter car moves " +
    "at 80 km/h, per distance. It belongs to the road alone, so it is the same all through a run of any length.",
  parameters: [
    { kind: "number", name: "start", label: "Distance to the stretch", unit: "m", default: 0 },
    { kind: "number", name: "length", label: "Its length", unit: "m", above: 0, default: 100 },
    { kind: "number", name: "offset", label: "Left of the centre line", unit: "m", default: 0 },
    { kind: "count", name: "count", label: "Equal sections", min: 1, max: 1000, default: 1 },
  ],
  equations: `
input road
let indices = iri(road, start, length, offset, count) "m/km"
output iri = sum(indices) / count "m/km"  # of the whole stretch
output sections = ${plain("indices")} "m/km"  # of each section`,
  symbol: gauge("IRI", 2),
};
