/** What the measures have in common: they sum over the time since `from`. */
import type { BlockSymbol, ParameterDefinition } from "../../engine/block.ts";

export const FAMILY = "Measures";

export const FROM: ParameterDefinition = {
  kind: "number",
  name: "from",
  label: "Counts from",
  unit: "s",
  min: 0,
  default: 0,
};

export function summed(name: string, rate: string): string {
  return `state ${name} = 0
der(${name}) = if t >= from then ${rate} else 0`;
}

/** Rounding may leave a sum of squares a little below zero, and a root has no slope at zero. */
export function root(sum: string, power: number): string {
  return `(${sum}^2 + 1e-200)^(1 / ${2 * power})`;
}

export function mean(sum: string): string {
  return `(if t > from then ${sum} / (t - from) else 0)`;
}

export function gauge(text: string, outputs: number): BlockSymbol {
  const height = 20 * outputs;
  return { width: 120, height, boxed: true, texts: [{ text, x: 52, y: height / 2, size: 14 }] };
}
