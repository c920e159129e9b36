import type { BlockDefinition, ParameterDefinition, Params } from "../../engine/block.ts";
import { SAMPLE_PERIOD } from "../filters/delays.ts";
import { textBox } from "../icons.ts";
import { REQUIRE_ORDERED_LIMITS } from "../phrases.ts";

/** A diagram's text has no infinity. */
const NO_LIMIT = 1e30;

const PARAMETERS: ParameterDefinition[] = [
  { kind: "number", name: "kp", label: "Proportional gain", default: 1 },
  { kind: "number", name: "ki", label: "Integral gain", default: 0, suggested: 1 },
  { kind: "number", name: "kd", label: "Derivative gain", default: 0 },
  { kind: "number", name: "N", label: "Bandwidth of the derivative", unit: "rad/s", above: 0, default: 100 },
  { kind: "number", name: "lower", label: "Lower limit of y", default: -NO_LIMIT },
  { kind: "number", name: "upper", label: "Upper limit of y", default: NO_LIMIT },
  {
    kind: "choice",
    name: "antiWindup",
    label: "Anti-windup",
    choices: ["clamping", "back-calculation", "none"],
    default: "clamping",
  },
  { kind: "number", name: "kb", label: "Gain of back-calculation", unit: "1/s", above: 0, default: 1 },
  { kind: "number", name: "I0", label: "Initial integral term", default: 0 },
];

/** `limited` and the integral term's `rate`, from `demand` and the error. Without limits they are linear. */
function limiter({ lower, upper, antiWindup }: Params, error: string): string {
  const free = `ki * ${error}`;
  if (lower === -NO_LIMIT && upper === NO_LIMIT) return `let limited = demand\nlet rate = ${free}`;
  const rates: Record<string, string> = {
    clamping: `if demand > upper then min(${free}, 0) else if demand < lower then max(${free}, 0) else ${free}`,
    "back-calculation": `if ki == 0 then 0 else ${free} + kb * (limited - demand)`,
    none: free,
  };
  return `${REQUIRE_ORDERED_LIMITS}
let limited = if demand > upper then upper else if demand < lower then lower else demand
let rate = ${rates[String(antiWindup)]}`;
}

const ERROR_INPUT = `input u  # the error: setpoint − measurement
require length(u) == 1 "The input is a vector. Split it with a demux, and use one controller for each entry."`;

const FILTERED_DERIVATIVE = `state lagged = 0
der(lagged) = N * (u - lagged)
let D = kd * N * (u - lagged)`;

export const pid: BlockDefinition = {
  type: "pid",
  title: "PID controller",
  family: "Control",
  help:
    "y = (kp + ki/s + kd N s/(s + N)) u, kept between lower and upper. At a limit, clamping stops the integral term " +
    "from growing outward, and back-calculation adds kb · (y − the unlimited y) to its rate. The derivative takes u " +
    "to have been 0 before the start.",
  parameters: PARAMETERS,
  // Without a derivative term, its filter would only shorten the solver's steps.
  equations: (params) => `
${ERROR_INPUT}
state I = I0
der(I) = rate
${params.kd === 0 ? "let D = 0" : FILTERED_DERIVATIVE}
let demand = kp * u + I + D
${limiter(params, "u")}
output y = limited`,
  symbol: textBox("PID", ["kp", "ki", "kd"]),
};

export const sampledPid: BlockDefinition = {
  type: "sampled-pid",
  title: "Sampled PID controller",
  family: "Control",
  help:
    "A PID controller that reads u and sets y once a period T, with no delay: y = (kp + ki T/(z − 1) + " +
    "kd N (z − 1)/((1 + N T) z − 1)) u. Limits and anti-windup are those of the continuous one.",
  parameters: [SAMPLE_PERIOD, ...PARAMETERS],
  equations: (params) => `
${ERROR_INPUT}
discrete error = 0, I = I0, D = 0, y = 0
sample period: error = u
sample period: D = (pre(D) + kd * N * (error - pre(error))) / (1 + N * period)
let demand = kp * error + pre(I) + D
${limiter(params, "error")}
sample period: y = limited, I = pre(I) + period * rate
output y`,
  symbol: textBox("PID(z)", ["kp", "ki", "kd", "period"]),
};
