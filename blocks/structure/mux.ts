import type { BlockDefinition, BlockSymbol } from "../../engine/block.ts";
import { numbered } from "../phrases.ts";

function bar(ports: unknown): BlockSymbol {
  const height = 20 * Math.max(2, Number(ports));
  return { width: 10, height, strokes: [{ path: `M2 0H8V${height}H2Z`, fill: "ink" }], namesPorts: false };
}

export const mux: BlockDefinition = {
  type: "mux",
  title: "Mux",
  family: "Structure",
  help: "Joins numbers and vectors into one vector, from the top input down.",
  parameters: [{ kind: "count", name: "inputs", label: "Inputs", min: 1, max: 100, default: 2 }],
  equations: ({ inputs }) => `
input ${numbered("u", inputs).join(", ")}
output y = concat(${numbered("u", inputs).join(", ")})`,
  symbol: ({ inputs }) => bar(inputs),
};

export const demux: BlockDefinition = {
  type: "demux",
  title: "Demux",
  family: "Structure",
  help: "Splits a vector into its entries, from the top output down.",
  parameters: [{ kind: "count", name: "outputs", label: "Outputs", min: 1, max: 100, default: 2 }],
  equations: ({ outputs }) =>
    [
      "input u",
      `require length(u) == outputs "The input's size differs from outputs. Set outputs to its number of entries."`,
      ...numbered("y", outputs).map((name, index) => `output ${name} = u[${index + 1}]`),
    ].join("\n"),
  symbol: ({ outputs }) => bar(outputs),
};
