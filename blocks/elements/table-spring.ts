import type { BlockDefinition } from "../../engine/block.ts";
import { requireTable } from "../phrases.ts";
import type { Axis } from "./axis.ts";

export function tableSpring({ named, symbol, ports, F, force, x, unit }: Axis): BlockDefinition {
  return {
    ...named("table-spring", "Table spring"),
    help:
      `A nonlinear spring: ${F} = −f(${x}a − ${x}b − offset) acts on a. f joins the table's points by straight lines and ` +
      "continues the outer ones. A rising table restores.",
    parameters: [
      { kind: "vector", name: "breakpoints", label: "Deflections", unit: unit.x, suggested: [-0.2, -0.1, 0.1, 0.2] },
      { kind: "vector", name: "values", label: `Spring ${force}s`, unit: unit.F, suggested: [-50, -10, 10, 50] },
      { kind: "number", name: "offset", label: "Offset", unit: unit.x, default: 0 },
    ],
    equations: `
${ports}
${requireTable("breakpoints", "values")}
parameter n = length(breakpoints)
let starts = slice(breakpoints, 1, n - 1)
let widths = slice(breakpoints, 2, n) - starts
require widths > 0 "The breakpoints must rise from each to the next. Sort them, and remove repeated ones."
let slopes = (slice(values, 2, n) - slice(values, 1, n - 1)) / widths
# f is the first line plus a hinge at each breakpoint, which has an exact integral.
let bends = slopes - slice(concat(slopes[1], slopes), 1, n - 1)
let intercept = values[1] - slopes[1] * starts[1]
let deflection = a - b - offset "${unit.x}"
let past = max(0, deflection - starts)
potential = intercept * deflection + (slopes[1] * deflection^2 + dot(bends, past^2 - max(0, -starts)^2)) / 2
output ${F} = -(intercept + slopes[1] * deflection + dot(bends, past)) "${unit.F}"  # ${force} on a`,
    symbol: symbol({
      signals: [F],
      strokes: [
        { path: "M30 0V18l9 3.7l-18 7.3l18 7.3l-18 7.4l18 7.3l-18 7.3l9 3.7V80" },
        { path: "M12 66V58L48 24V14", thin: true },
      ],
    }),
  };
}
