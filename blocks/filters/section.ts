import type { ParameterDefinition } from "../../engine/block.ts";
import { plain, requireShapeOf } from "../phrases.ts";

export const SETTLED_INPUT: ParameterDefinition = {
  kind: "vector",
  name: "u0",
  label: "Input before the start",
  default: 0,
};

/** The lines that every filter starts with. */
export const FILTER_HEAD = `input u
${requireShapeOf("u0")}
parameter w = 2 * pi * frequency "rad/s"
parameter settled = ${plain("u0")}`;

/**
 * A second-order section. With p = s/w and the denominator p² + width · p + 1, the numerator of `low<n>` is 1 and that
 * of `band<n>` is p.
 */
export function section(n: number, input: string, width: string, start: string): string {
  return `state low${n} = ${start}, band${n} = 0 * settled
der(low${n}) = w * band${n}
der(band${n}) = w * (${input} - low${n} - ${width} * band${n})`;
}
