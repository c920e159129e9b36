import type { BlockDefinition } from "../../engine/block.ts";
import { textBox } from "../icons.ts";
import { numbered } from "../phrases.ts";

const FUNCTIONS = "abs sign sqrt exp log sin cos tan asin acos atan sinh cosh tanh floor".split(" ");

export const mathFunction: BlockDefinition = {
  type: "function",
  title: "Function",
  family: "Signals",
  help: "Applies one function to its input, or to each entry of it. Angles are in radians, and log is the natural one.",
  parameters: [{ kind: "choice", name: "function", label: "Function", choices: FUNCTIONS, default: "abs" }],
  equations: (params) => `
input u
output y = ${FUNCTIONS.find((name) => name === params.function)}(u)`,
  symbol: (params) => textBox(String(params.function)),
};

export const expression: BlockDefinition = {
  type: "expression",
  title: "Expression",
  family: "Signals",
  help: "Any formula of the input u, the time t and the diagram's parameters. The entries of a vector are u[1], u[2], ….",
  parameters: [{ kind: "formula", name: "f", label: "Formula", variables: ["u"], suggested: "u^2" }],
  equations: `
input u
output y = f(u)`,
  symbol: textBox("f (u)", ["f"]),
};

export const minMax: BlockDefinition = {
  type: "min-max",
  title: "Min or max",
  family: "Signals",
  help: "The least or the greatest of its inputs. With one input, that of its entries.",
  parameters: [
    { kind: "choice", name: "function", label: "Function", choices: ["min", "max"], default: "min" },
    { kind: "count", name: "inputs", label: "Inputs", min: 1, max: 100, default: 2 },
  ],
  equations: (params) => {
    const inputs = numbered("u", params.inputs).join(", ");
    return `
input ${inputs}
output y = ${params.function === "min" ? "min" : "max"}(${inputs})`;
  },
  symbol: (params) => ({ ...textBox(String(params.function)), namesPorts: false }),
};
