import type { BlockDefinition } from "../../engine/block.ts";
import { CORNER_AXES, curveBox } from "../icons.ts";
import { FILTER_HEAD, SETTLED_INPUT, section } from "./section.ts";

/** Second-order sections in a row, and a first-order one to make up an odd order. */
function cascade(order: number, isLowPass: boolean): string {
  const lines = [FILTER_HEAD];
  let signal = "u";
  for (let n = 1; 2 * n - 1 <= order; n++) {
    // No constant gets past the first section of a high-pass filter.
    const start = isLowPass || n === 1 ? "settled" : "0 * settled";
    let rest = `${signal} - low${n}`;
    if (2 * n > order) lines.push(`state low${n} = ${start}`, `der(low${n}) = w * (${rest})`);
    else {
      lines.push(
        `parameter width${n} = 2 * sin(${2 * n - 1} * pi / (2 * order))`,
        section(n, signal, `width${n}`, start),
      );
      rest += ` - width${n} * band${n}`;
    }
    if (!isLowPass) lines.push(`let high${n} = ${rest}`);
    signal = `${isLowPass ? "low" : "high"}${n}`;
  }
  return [...lines, `output y = ${signal}`].join("\n");
}

function butterworth(pass: "Low" | "High", ratio: string, curve: string): BlockDefinition {
  return {
    type: `${pass.toLowerCase()}-pass`,
    title: `${pass}-pass filter`,
    family: "Filters and delays",
    help: `A Butterworth filter. Its gain at f hertz is 1 / √(1 + (${ratio})^(2 · order)). It starts settled on the input u0.`,
    parameters: [
      { kind: "number", name: "frequency", label: "Cutoff frequency", unit: "Hz", above: 0, suggested: 10 },
      { kind: "count", name: "order", label: "Order", min: 1, max: 12, default: 2 },
      SETTLED_INPUT,
    ],
    equations: ({ order }) => cascade(Number(order), pass === "Low"),
    symbol: curveBox(curve, ["frequency", "order"], CORNER_AXES),
  };
}

export const lowPass = butterworth("Low", "f / frequency", "M12 14H30Q36 14 39 20L45 31");
export const highPass = butterworth("High", "frequency / f", "M16 31L22 20Q25 14 31 14H49");
