import type { BlockDefinition } from "../../engine/block.ts";
import { LINE } from "./axis.ts";

export const hertzContact: BlockDefinition = {
  ...LINE.named("hertz-contact", "Hertz contact"),
  help:
    "An elastic contact with Hunt and Crossley's damping that keeps a above b. At a depth δ = offset − (xa − xb) > 0 " +
    "it pushes with F = k δⁿ (1 + alpha dδ/dt), and it never pulls. A slow impact at speed v has a restitution " +
    "near 1 − ⅔ alpha v.",
  parameters: [
    { kind: "number", name: "k", label: "Stiffness", unit: "N/mⁿ", above: 0, suggested: 1e6 },
    { kind: "number", name: "n", label: "Exponent, 1.5 for spheres", min: 1, default: 1.5 },
    { kind: "number", name: "alpha", label: "Damping", unit: "s/m", min: 0, default: 0, suggested: 0.1 },
    { kind: "number", name: "offset", label: "Offset", unit: "m", default: 0 },
  ],
  equations: `
port a  # the upper body
port b  # the lower body
output gap = a - b - offset "m"  # distance to touching; negative in contact
let elastic = if gap < 0 then k * (-gap)^n else 0 "N"
potential = if gap < 0 then k * (-gap)^(n + 1) / (n + 1) else 0
output F = elastic * max(0, 1 - alpha * der(gap)) "N"  # force on a
damping(a - b) = F - elastic`,
  figures: [{ shape: "contact", ports: ["a", "b"], offset: "offset", reads: ["F"] }],
  symbol: LINE.symbol({
    signals: ["gap", "F"],
    strokes: [
      { path: "M30 0V22M30 58V80" },
      { path: "M12 22H48Q48 36 36 40H24Q12 36 12 22ZM12 58H48Q48 44 36 40H24Q12 44 12 58Z", fill: "body" },
    ],
    shows: ["k", "alpha"],
  }),
};
