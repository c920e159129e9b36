import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, FROM, gauge, mean, root, summed } from "./averaging.ts";

/** With p = s/w and the denominator p² + p/Q + 1, the numerator of `low<n>` is 1, of `band<n>` p and of `high<n>` p². */
function section(n: number, input: string, frequency: number, quality: string): string {
  return `parameter w${n} = 2 * pi * ${frequency} "rad/s"
state low${n} = 0, band${n} = 0
let high${n} = ${input} - low${n} - band${n} / ${quality}
der(low${n}) = w${n} * band${n}
der(band${n}) = w${n} * high${n}`;
}

export const comfort: BlockDefinition = {
  type: "comfort",
  title: "Ride comfort (ISO 2631)",
  family: FAMILY,
  help:
    "Weights a vertical acceleration with Wk of ISO 2631-1, which follows how a seated person feels it, and sums it " +
    "up. Give the acceleration without gravity. The vibration dose value counts shocks more than the mean does.",
  parameters: [FROM],
  equations: `
input u "m/s²"  # vertical acceleration
# The band from 0.4 to 100 Hz, the transition from acceleration to velocity, and the upward step.
${section(1, "u", 0.4, "sqrt(0.5)")}
${section(2, "high1", 100, "sqrt(0.5)")}
${section(4, "low2", 12.5, "0.63")}
${section(6, "low4 + band4", 3.35, "0.91")}
parameter step = 2.37 / 3.35
output aw = high6 + step / 0.91 * band6 + step^2 * low6 "m/s²"  # the weighted acceleration
${summed("squares", "aw^2")}
${summed("fourths", "aw^4")}
output rms = ${root(mean("squares"), 2)} "m/s²"  # its root mean square so far
output vdv = ${root("fourths", 4)} "m/s^1.75"  # the vibration dose value so far`,
  symbol: gauge("Wk", 3),
};
