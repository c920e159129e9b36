import type { BlockDefinition } from "../../engine/block.ts";
import { BASE, FAMILY, roadBox, SIDE, START, sideOf } from "./shared.ts";

export const frictionPatch: BlockDefinition = {
  type: "friction-patch",
  title: "Friction patch",
  family: FAMILY,
  help:
    "A stretch of road with other grip, such as water or ice. A tyre's friction there is its own times the factor. " +
    "Where patches overlap, the one further down the wire counts.",
  parameters: [
    { ...START, suggested: 20 },
    { kind: "number", name: "length", label: "Length", unit: "m", above: 0, suggested: 30 },
    { kind: "number", name: "grip", label: "Friction factor", min: 0, suggested: 0.3 },
    SIDE,
  ],
  equations: (params) => `
${BASE}
output road = withPatch(base, start, length, ${sideOf(params)}, grip)`,
  symbol: roadBox(
    [
      { path: "M10 9H70M10 31H70" },
      { path: "M26 13H56V27H26ZM26 20l7-7M28 27l14-14M37 27l14-14M46 27l10-10", thin: true },
    ],
    ["grip"],
  ),
};
