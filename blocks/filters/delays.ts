import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";
import { curveBox, textBox } from "../icons.ts";
import { plain, requireShapeOf } from "../phrases.ts";

export const SAMPLE_PERIOD: ParameterDefinition = {
  kind: "number",
  name: "period",
  label: "Sample period",
  unit: "s",
  above: 0,
  suggested: 0.1,
};

const FIRST_OUTPUT: ParameterDefinition = { kind: "vector", name: "y0", label: "Initial output", default: 0 };

export const delay: BlockDefinition = {
  type: "delay",
  title: "Delay",
  family: "Filters and delays",
  help: "A transport delay: y(t) = u(t − time). Until then it gives y0.",
  parameters: [{ kind: "number", name: "time", label: "Delay", unit: "s", above: 0, suggested: 0.1 }, FIRST_OUTPUT],
  equations: `
input u
${requireShapeOf("y0")}
output y = delay(u, time, ${plain("y0")})`,
  symbol: curveBox("M10 20H22q7-20 14 0t14 0", ["time"], "M10 20q7-20 14 0t14 0"),
};

export const zeroOrderHold: BlockDefinition = {
  type: "zero-order-hold",
  title: "Zero-order hold",
  family: "Filters and delays",
  help: "Samples its input at t = 0, period, 2 · period, …, and holds each value until the next.",
  parameters: [SAMPLE_PERIOD],
  equations: `
input u
discrete y = if length(u) == 1 then 0 else zeros(length(u))
sample period: y = u
output y`,
  symbol: curveBox("M10 30H18V19H26V10H35V15H43V25H50", ["period"]),
};

export const unitDelay: BlockDefinition = {
  type: "unit-delay",
  title: "Unit delay",
  family: "Filters and delays",
  help: "Samples its input once a period and gives the sample before: y[k] = u[k − 1], with y[0] = y0.",
  parameters: [SAMPLE_PERIOD, FIRST_OUTPUT],
  equations: `
input u
${requireShapeOf("y0")}
parameter first = ${plain("y0")}
discrete y = first, latest = first
sample period: y = pre(latest)
sample period: latest = u
output y`,
  symbol: textBox("1/z", ["period"], 40),
};
