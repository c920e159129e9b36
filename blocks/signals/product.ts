import type { BlockDefinition, Params } from "../../engine/block.ts";
import { numbered } from "../phrases.ts";

function dividesBy({ operators }: Params): boolean[] {
  return [...String(operators)].map((operator) => operator === "/");
}

export const product: BlockDefinition = {
  type: "product",
  title: "Product",
  family: "Signals",
  help: "Multiplies and divides, vectors entry by entry. It has one input for each operator.",
  parameters: [
    {
      kind: "text",
      name: "operators",
      label: "Operators",
      pattern: /^[*/]{1,100}$/,
      expected: 'a * or a / for each input, such as "*/"',
      default: "**",
    },
  ],
  equations: (params) => {
    const divides = dividesBy(params);
    const inputs = numbered("u", divides.length);
    const factors = inputs.map((input, index) => `${divides[index] ? "/" : "*"} ${input}`);
    return `
input ${inputs.join(", ")}
output y = ${`1 ${factors.join(" ")}`.replace(/^1 \* /, "")}`;
  },
  symbol: (params) => {
    const divides = dividesBy(params);
    const height = 20 * Math.max(2, divides.length);
    const pitch = height / divides.length;
    const marks = divides.map((isDivisor, row) => ({
      text: isDivisor ? "÷" : "×",
      x: 11,
      y: pitch * (row + 0.5),
      size: 12,
    }));
    return {
      width: 40,
      height,
      boxed: true,
      texts: [...marks, { text: "Π", x: 27, y: height / 2 }],
      namesPorts: false,
    };
  },
};
