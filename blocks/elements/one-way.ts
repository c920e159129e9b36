import type { BlockDefinition } from "../../engine/block.ts";
import type { Axis } from "./axis.ts";

export function oneWay({ named, symbol, ports, domain, F, force, v, unit }: Axis): BlockDefinition {
  return {
    ...named("ratchet", "Ratchet"),
    ...(domain === "rotation" && { type: "one-way-clutch", title: "One-way clutch" }),
    help: `A freewheel: a may run ahead of b, but never fall behind. ${v}a − ${v}b ≥ 0, and the ${force} on a is never negative.`,
    parameters: [],
    equations: `
${ports}
ratchet pawl: rate = der(a - b)
output ${F} = pawl.force "${unit.F}"  # ${force} on a
output locked = pawl.closed  # 1 while the ends move as one, else 0`,
    figures: [{ shape: "stop", ports: ["a", "b"] }],
    symbol: symbol({
      signals: [F, "locked"],
      strokes: [
        { path: "M30 0V14M30 80V70H42V60L33 46" },
        { path: "M18 14H30L36 24H28L36 34H28L36 44H28L36 54H18Z", fill: "body" },
        { path: "M40 58h4v4h-4Z", fill: "ink", thin: true },
      ],
    }),
  };
}
