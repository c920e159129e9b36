import type { BlockDefinition } from "../../engine/block.ts";
import { extrapolated, requireTable } from "../phrases.ts";
import type { Axis } from "./axis.ts";

export function tableDamper({ named, symbol, ports, F, force, v, unit }: Axis): BlockDefinition {
  return {
    ...named("table-damper", "Table damper"),
    help:
      `A nonlinear damper: ${F} = −f(${v}a − ${v}b) acts on a. f joins the table's points by straight lines and ` +
      "continues the outer ones. It brakes where f has the sign of the velocity.",
    parameters: [
      { kind: "vector", name: "breakpoints", label: "Velocities", unit: unit.v, suggested: [-1, 0, 0.2, 1] },
      { kind: "vector", name: "values", label: `Damper ${force}s`, unit: unit.F, suggested: [-2, 0, 2, 4] },
    ],
    equations: `
${ports}
${requireTable("breakpoints", "values")}
let rate = der(a - b) "${unit.v}"
output ${F} = -${extrapolated("rate", "breakpoints", "values")} "${unit.F}"  # ${force} on a
damping(a - b) = ${F}`,
    figures: [{ shape: "damper", ports: ["a", "b"] }],
    symbol: symbol({
      signals: [F],
      strokes: [{ path: "M30 0V40M23 40H37M19 29V52H41V29M30 52V80" }, { path: "M10 66V58L50 24V14", thin: true }],
    }),
  };
}
