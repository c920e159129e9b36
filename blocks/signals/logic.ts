import type { BlockDefinition, Params } from "../../engine/block.ts";
import { textBox } from "../icons.ts";
import { numbered } from "../phrases.ts";

export const signalSwitch: BlockDefinition = {
  type: "switch",
  title: "Switch",
  family: "Logic",
  help: "Passes u1 while control is above threshold, and u2 otherwise.",
  parameters: [{ kind: "number", name: "threshold", label: "Threshold", default: 0 }],
  equations: `
input u1  # passed while control > threshold
input control
input u2  # passed otherwise
output y = if control > threshold then u1 else u2`,
  symbol: {
    width: 60,
    height: 60,
    boxed: true,
    strokes: [
      { path: "M0 10H22L42 30H60M0 50H22" },
      { path: "M0 30H6m4 0h4m4 0h4m4 0h4V24", thin: true },
      { path: "M20 10a2 2 0 1 0 4 0a2 2 0 1 0-4 0ZM20 50a2 2 0 1 0 4 0a2 2 0 1 0-4 0Z", fill: "ink" },
    ],
    shows: ["threshold"],
    namesPorts: false,
  },
};

const RELATIONS: Record<string, string> = { ">": ">", ">=": "≥", "<": "<", "<=": "≤", "==": "=", "!=": "≠" };

export const compare: BlockDefinition = {
  type: "compare",
  title: "Compare",
  family: "Logic",
  help: "Gives 1 while u1 stands in the chosen relation to u2, and else 0. While u2 is unwired, value takes its place.",
  parameters: [
    { kind: "choice", name: "operator", label: "Relation", choices: Object.keys(RELATIONS), default: ">" },
    { kind: "number", name: "value", label: "Compared with, unless u2 is wired", default: 0 },
  ],
  equations: ({ operator }) => `
input u1
input u2 = value
output y = u1 ${Object.keys(RELATIONS).find((relation) => relation === operator)} u2`,
  symbol: ({ operator }) => ({ ...textBox(RELATIONS[String(operator)], [], 40), namesPorts: false }),
};

const GATES: Record<string, (inputs: string[]) => string> = {
  and: (inputs) => inputs.join(" and "),
  or: (inputs) => inputs.join(" or "),
  not: ([input]) => `not ${input}`,
  nand: (inputs) => `not (${inputs.join(" and ")})`,
  nor: (inputs) => `not (${inputs.join(" or ")})`,
  xor: (inputs) => `mod(${inputs.map((input) => `(${input} != 0)`).join(" + ")}, 2)`,
};

function gateOf({ operator, inputs }: Params): string {
  const names = numbered("u", operator === "not" ? 1 : inputs);
  return `
input ${names.join(", ")}
output y = ${GATES[String(operator)](names)}`;
}

export const logic: BlockDefinition = {
  type: "logic",
  title: "Logic",
  family: "Logic",
  help:
    "A logic gate that gives 1 or 0. Any input but 0 counts as true. xor is true when an odd number of inputs are, " +
    "and not has a single input.",
  parameters: [
    { kind: "choice", name: "operator", label: "Operator", choices: Object.keys(GATES), default: "and" },
    { kind: "count", name: "inputs", label: "Inputs", min: 2, max: 100, default: 2 },
  ],
  equations: gateOf,
  symbol: ({ operator }) => ({ ...textBox(String(operator).toUpperCase()), namesPorts: false }),
};
