import type { BlockDefinition } from "../../engine/block.ts";
import { SHAFT } from "../elements/axis.ts";

export const rotationalSpringDamper: BlockDefinition = {
  ...SHAFT.named("spring-damper", "Spring-damper"),
  help:
    "A torsion spring beside a viscous damper, such as an elastic shaft: T = −k (phia − phib − offset) − c (wa − wb) " +
    "acts on a, and −T on b.",
  parameters: [
    { kind: "number", name: "k", label: "Stiffness", unit: SHAFT.unit.k, min: 0, suggested: 100 },
    { kind: "number", name: "c", label: "Damping", unit: SHAFT.unit.c, min: 0, default: 0, suggested: 2 },
    { kind: "number", name: "offset", label: "Twist at rest", unit: "rad", default: 0 },
  ],
  equations: `
${SHAFT.ports}
input c = c "${SHAFT.unit.c}"  # damping; replaces the parameter when wired
let twist = a - b - offset "rad"
potential = k * twist^2 / 2
damping(twist) = -c * der(twist)
output T = -k * twist - c * der(twist) "N·m"  # torque on a`,
  symbol: SHAFT.symbol({
    signals: ["c", "T"],
    strokes: [
      { path: "M30 0V14M16 14H44M16 70H44M30 70V80" },
      { path: "M16 14V22l7 3.3l-14 6.7l14 6.7l-14 6.6l14 6.7l-14 6.7l7 3.3V70" },
      { path: "M44 14V42M40 42H48M37 33V52H51V33M44 52V70" },
    ],
    shows: ["k", "c"],
  }),
};
