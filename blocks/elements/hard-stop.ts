import type { BlockDefinition } from "../../engine/block.ts";
import { REQUIRE_ORDERED_LIMITS } from "../phrases.ts";
import type { Axis } from "./axis.ts";

export function hardStop({ named, symbol, ports, F, force, x, unit }: Axis): BlockDefinition {
  return {
    ...named("hard-stop", "Hard stop"),
    help:
      `Two rigid stops that keep lower ≤ ${x}a − ${x}b ≤ upper. Between them the ends move freely. An impact ` +
      "reverses the relative velocity and scales it by e.",
    parameters: [
      { kind: "number", name: "lower", label: "Lower limit", unit: unit.x, suggested: -0.1 },
      { kind: "number", name: "upper", label: "Upper limit", unit: unit.x, suggested: 0.1 },
      { kind: "number", name: "e", label: "Restitution", min: 0, max: 1, suggested: 0.5 },
    ],
    equations: `
${ports}
${REQUIRE_ORDERED_LIMITS}
contact low: gap = a - b - lower, e = e
contact high: gap = upper - (a - b), e = e
output ${F} = low.force - high.force "${unit.F}"  # ${force} on a
output side = high.closed - low.closed  # −1 resting on the lower stop, 1 on the upper, else 0`,
    symbol: symbol({
      signals: [F, "side"],
      strokes: [
        { path: "M30 0V37M30 64V80" },
        { path: "M24 18H12V64H48V18H36V23H43V59H17V23H24Z", fill: "body" },
        { path: "M22 37H38V43H22Z", fill: "ink" },
      ],
      shows: ["lower", "upper", "e"],
    }),
  };
}
