import type { BlockDefinition } from "../../engine/block.ts";
import { SHAFT } from "../elements/axis.ts";

export const rotationalFriction: BlockDefinition = {
  ...SHAFT.named("friction", "Friction"),
  help:
    "A friction clutch, or with one end on a ground a brake. The ends turn as one until that would take more than " +
    "Tc, and then slip against the torque Tc. Wire Tc to engage and release it.",
  parameters: [{ kind: "number", name: "Tc", label: "Torque capacity", unit: "N·m", min: 0, default: 1 }],
  equations: `
${SHAFT.ports}
input Tc = Tc "N·m"  # capacity; replaces the parameter when wired, and counts as 0 below 0
friction rub: slip = der(a - b), limit = max(0, Tc)
output T = rub.force "N·m"  # torque on a
output locked = rub.stuck  # 1 while the ends turn as one, else 0`,
  figures: [{ shape: "friction", ports: ["a", "b"] }],
  symbol: SHAFT.symbol({
    signals: ["Tc", "T", "locked"],
    strokes: [
      { path: "M30 0V28M30 52V80" },
      { path: "M8 28H52V36H8ZM8 44H52V52H8Z", fill: "body" },
      { path: "M11 36l4 8m3-8l4 8m3-8l4 8m3-8l4 8m3-8l4 8m3-8l4 8", thin: true },
    ],
    shows: ["Tc"],
  }),
};
