import type { BlockDefinition, Params } from "../../engine/block.ts";
import { LIMITS } from "../../engine/limits.ts";

const SIGNS = new RegExp(`^[+-]{1,${LIMITS.portsPerBlock - 1}}$`);

/** Signs that are not valid are reported by the compiler; until they are mended, the block keeps two inputs. */
function signsOf({ signs }: Params): ("+" | "-")[] {
  const valid = typeof signs === "string" && SIGNS.test(signs) ? signs : "++";
  return [...valid].map((sign) => (sign === "-" ? "-" : "+"));
}

export const sum: BlockDefinition = {
  type: "sum",
  title: "Sum",
  family: "Signals",
  help: "Adds and subtracts. It has one input for each sign.",
  parameters: [
    {
      kind: "text",
      name: "signs",
      label: "Signs",
      pattern: SIGNS,
      expected: 'a + or a - for each input, such as "+-"',
      default: "++",
    },
  ],
  equations: (params) => {
    const signs = signsOf(params);
    const terms = signs.map((sign, index) => `${sign} u${index + 1}`).join(" ");
    return `
input ${signs.map((_, index) => `u${index + 1}`).join(", ")}
output y = ${terms.replace(/^\+ /, "")}`;
  },
  symbol: (params) => {
    const signs = signsOf(params);
    const height = Math.max(40, 20 * signs.length);
    const marks = signs.map((sign, index) => ({
      text: sign === "-" ? "−" : "+",
      x: 11,
      y: (height * (index + 0.5)) / signs.length,
      size: 12,
    }));
    return {
      width: 40,
      height,
      boxed: true,
      texts: [...marks, { text: "Σ", x: 27, y: height / 2 }],
      namesPorts: false,
    };
  },
};
