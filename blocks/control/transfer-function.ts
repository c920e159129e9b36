import type { BlockDefinition } from "../../engine/block.ts";

export const transferFunction: BlockDefinition = {
  type: "transfer-function",
  title: "Transfer function",
  family: "Control",
  help:
    "y = numerator(s) / denominator(s) · u, starting at rest. Coefficients run from the highest power of s down: " +
    "[1, 0, 4] is s² + 4. With a numerator of lower degree, feedback around it is no algebraic loop.",
  parameters: [
    { kind: "vector", name: "numerator", label: "Numerator", default: [1] },
    { kind: "vector", name: "denominator", label: "Denominator", suggested: [1, 1] },
  ],
  // The observable canonical form. Its first state has the size of y, so the tolerances mean what they say.
  equations: `
input u
require length(u) == 1 "The input is a vector. Split it with a demux, or use a state-space block."
require length(denominator) >= 2 "The denominator needs two coefficients or more. For a constant factor, use a gain."
require length(numerator) <= length(denominator) "The numerator has a higher degree than the denominator. Add a fast pole to the denominator."
require denominator[1] != 0 "The denominator starts with 0. Leave that coefficient out."
parameter n = max(1, length(denominator) - 1)
let b = slice(concat(zeros(n), numerator), length(numerator), length(numerator) + n)
state x = zeros(n)
output y = if b[1] == 0 then x[1] else x[1] + b[1] / denominator[1] * sum(u)
der(x) = slice(concat(x, 0) + (b * sum(u) - denominator * y) / denominator[1], 2, n + 1)`,
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [{ path: "M14 20H46", thin: true }],
    texts: [
      { text: "b(s)", x: 30, y: 11, size: 13 },
      { text: "a(s)", x: 30, y: 29, size: 13 },
    ],
    shows: ["numerator", "denominator"],
  },
};
