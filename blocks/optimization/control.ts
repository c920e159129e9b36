import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, MAX, MIN } from "./bounds.ts";

const MOST_STEPS = 88;

/** A control that has plain values is drawn as them, in equal steps. */
function staircase(values: unknown): { path: string; thin: boolean } | undefined {
  if (!Array.isArray(values) || values.length === 0 || !values.every(Number.isFinite)) return undefined;
  const count = Math.min(values.length, MOST_STEPS);
  const levels = Array.from({ length: count }, (_, k): number => values[Math.floor((k * values.length) / count)]);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const heights = levels.map((level) => (most > least ? 32 - (24 * (level - least)) / (most - least) : 20).toFixed(1));
  const steps = heights.map((height, k) => `V${height}H${(8 + (44 * (k + 1)) / count).toFixed(1)}`);
  return { path: `M8 ${heights[0]}${steps.join("")}`, thin: count > 10 };
}

export const control: BlockDefinition = {
  type: "control",
  title: "Control",
  family: FAMILY,
  help:
    "A signal that the optimizer chooses, between min and max. In a run it gives initial, or else values[i] from " +
    "times[i] on. The optimizer starts from that too.",
  role: "control",
  parameters: [
    MIN,
    MAX,
    { kind: "number", name: "initial", label: "Initial guess", default: 0 },
    { kind: "vector", name: "times", label: "Times of the values", unit: "s", default: [] },
    { kind: "vector", name: "values", label: "Values", default: [] },
  ],
  equations: `
discrete y = initial  # set to each of the values at its time
output y`,
  symbol: ({ values }) => ({
    width: 60,
    height: 40,
    boxed: true,
    strokes: [staircase(values) ?? { path: "M10 28H20V14H30V21H40V11H50" }],
    shows: ["min", "max"],
  }),
};

export const designParameter: BlockDefinition = {
  type: "design-parameter",
  title: "Design parameter",
  family: FAMILY,
  help:
    "Lets the optimizer tune one of the diagram's parameters, such as a stiffness or a gain, between min and max. " +
    "It starts from the parameter's value.",
  role: "design",
  parameters: [{ kind: "number", name: "parameter", label: "The parameter's name", suggested: 0 }, MIN, MAX],
  equations: "",
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [{ path: "M10 20H50M10 15V25M50 15V25" }, { path: "M32 12H38V28H32Z", fill: "ink" }],
    shows: ["parameter"],
  },
};
