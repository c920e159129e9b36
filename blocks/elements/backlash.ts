import type { BlockDefinition } from "../../engine/block.ts";
import type { Axis } from "./axis.ts";

export function backlash({ named, symbol, ports, F, force, x, v, unit }: Axis): BlockDefinition {
  return {
    ...named("backlash", "Backlash"),
    help:
      `Play between elastic flanks. Nothing acts while ${x}a − ${x}b is within ±width/2. A depth δ beyond that gives ` +
      `${F} = −k δ − c (${v}a − ${v}b), but a flank never pulls. For rigid flanks, use a hard stop.`,
    parameters: [
      { kind: "number", name: "width", label: "Total play", unit: unit.x, above: 0, suggested: 0.02 },
      { kind: "number", name: "k", label: "Stiffness of a flank", unit: unit.k, above: 0, suggested: 10000 },
      { kind: "number", name: "c", label: "Damping of a flank", unit: unit.c, min: 0, default: 0, suggested: 10 },
    ],
    equations: `
${ports}
let side = (a - b > width / 2) - (a - b < -width / 2)
let depth = if side == 0 then 0 else side * (a - b) - width / 2 "${unit.x}"
let push = max(0, k * depth + c * side * der(a - b)) "${unit.F}"
potential = k * depth^2 / 2
damping(a - b) = -side * (push - k * depth)
output ${F} = -side * push "${unit.F}"  # ${force} on a`,
    figures: [{ shape: "stop", ports: ["a", "b"], reads: [F] }],
    symbol: symbol({
      signals: [F],
      strokes: [
        { path: "M30 0V14H14M30 80V66H46" },
        { path: "M12 14H18V35H34V45H18V58H12Z", fill: "body" },
        { path: "M48 66H42V58H26V53H42V27H26V22H48Z", fill: "body" },
      ],
      shows: ["width", "k"],
    }),
  };
}
