/** The lines under a block's name: its key values. */
import type { BlockDescription } from "../../../engine/describe.ts";
import { own } from "../document/records.ts";
import { textOfValue } from "../inspector/value-text.ts";

const LONGEST_LINE = 26;

export function shortened(text: string): string {
  const characters = [...text.slice(0, 4 * LONGEST_LINE)];
  return characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE - 1).join("")}…` : text;
}

export function keyValues({ symbol, params, parameters }: BlockDescription): string[] {
  return (symbol?.shows ?? []).map((name) => {
    const value = own(params, name);
    const unit = typeof value === "number" && parameters.find((parameter) => parameter.name === name)?.unit;
    return shortened(`${name} = ${value === undefined ? "?" : textOfValue(value)}${unit ? ` ${unit}` : ""}`);
  });
}
