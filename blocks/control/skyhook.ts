import type { BlockDefinition } from "../../engine/block.ts";

const CONTINUOUS = `let wanted = csky * va * sign(va - vb) "N"
let speed = abs(va - vb) "m/s"
output c = if wanted <= cmin * speed then cmin else if wanted >= cmax * speed then cmax else wanted / speed`;
const ON_OFF = "output c = if sign(va) * sign(va - vb) > 0 then cmax else cmin";

export const skyhook: BlockDefinition = {
  type: "skyhook",
  title: "Skyhook law",
  family: "Control",
  help:
    "Sets a semi-active damper to act, as far as it can, like one between the body and the sky. The continuous law is " +
    "c = csky · va / (va − vb), kept between cmin and cmax. The on-off law is cmax while va (va − vb) > 0, and else " +
    "cmin. Wire c to a spring-damper.",
  parameters: [
    { kind: "choice", name: "law", label: "Law", choices: ["continuous", "on-off"], default: "continuous" },
    { kind: "number", name: "csky", label: "Sky damping (continuous law)", unit: "N·s/m", min: 0, default: 2500 },
    { kind: "number", name: "cmin", label: "Softest setting", unit: "N·s/m", min: 0, default: 0, suggested: 300 },
    { kind: "number", name: "cmax", label: "Hardest setting", unit: "N·s/m", min: 0, suggested: 4000 },
  ],
  equations: ({ law }) => `
input va "m/s"  # velocity of the body
input vb "m/s"  # velocity of the damper's other end
require cmin <= cmax "cmin must not be above cmax. Swap them."
${law === "on-off" ? ON_OFF : CONTINUOUS} "N·s/m"  # damping`,
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [
      { path: "M18 10H42M30 10V21M26 21H34M23 16V27H37V16M30 27V35" },
      { path: "M20 10l4-5m2 5l4-5m2 5l4-5m2 5l4-5", thin: true },
    ],
    shows: ["cmin", "cmax"],
  },
};
