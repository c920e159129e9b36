import type { BlockDefinition, Params } from "../../engine/block.ts";

const MOST_INPUTS = 32;

function inputCount({ inputs }: Params): number {
  return typeof inputs === "number" ? Math.min(MOST_INPUTS, Math.max(1, Math.floor(inputs))) : 1;
}

export const scope: BlockDefinition = {
  type: "scope",
  title: "Scope",
  family: "Results",
  help: "Plots the signals wired to it against time. Inputs may stay unwired.",
  role: "scope",
  parameters: [{ kind: "count", name: "inputs", label: "Inputs", min: 1, max: MOST_INPUTS, default: 1, suggested: 2 }],
  equations: (params) => Array.from({ length: inputCount(params) }, (_, index) => `input u${index + 1} = 0`).join("\n"),
  symbol: (params) => {
    const height = Math.max(40, 20 * inputCount(params));
    return {
      width: 60,
      height,
      boxed: true,
      namesPorts: false,
      strokes: [
        { path: `M10 7H53V${height - 7}H10Z`, thin: true },
        { path: `M14 ${height / 2 - 8}q7 0 10 17q6-22 12 0q4-13 8 0q2-6 5-2` },
      ],
    };
  },
};
