import type { BlockDefinition } from "../../engine/block.ts";
import type { Axis } from "./axis.ts";

export function sensor({ named, symbol, ports, domain, x, v, unit }: Axis): BlockDefinition {
  const [position, acceleration] = domain === "rotation" ? ["angle", "alpha"] : ["position", "acc"];
  return {
    ...named("motion-sensor", "Motion sensor"),
    help: `The ${position}, velocity and acceleration of a relative to b. It exerts nothing. For absolute values, wire b to a ground.`,
    parameters: [],
    equations: `
${ports}
output ${x} = a - b "${unit.x}"  # relative ${position}
output ${v} = der(a - b) "${unit.v}"  # relative velocity
output ${acceleration} = der(der(a - b)) "${unit.v}²"  # relative acceleration`,
    figures: [],
    symbol: symbol({
      signals: [x, v, acceleration],
      strokes: [
        { path: "M30 0V22M30 58V80" },
        { path: "M30 22c10 0 18 8 18 18s-8 18-18 18s-18-8-18-18s8-18 18-18Z", fill: "body" },
        { path: "M30 40L21 31" },
        { path: "M30 25v4M15 40h4M40 29l-2.5 3M19 50l3-2.5", thin: true },
        { path: "M28 38h4v4h-4Z", fill: "ink", thin: true },
      ],
    }),
  };
}
