/** The lines under a block's name: its key values. */
import type { BlockDescription } from "../../../engine/describe.ts";
import { asValueTable, isNone } from "../../../engine/parameter-shape.ts";
import { own } from "../document/records.ts";
import type { Scope } from "../document/sheets.ts";
import { textOfValue } from "../inspector/value-text.ts";

const LONGEST_LINE = 26;

export function shortened(text: string): string {
  const characters = [...text.slice(0, 4 * LONGEST_LINE)];
  return characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE - 1).join("")}…` : text;
}

/** A value that is just a diagram parameter is shown as that parameter, with its own value. */
export function keyValues(
  { symbol, params, parameters, ports }: BlockDescription,
  scope?: Scope,
  wired: readonly string[] = [],
): string[] {
  const lines = (symbol?.shows ?? []).flatMap((name) => {
    // A wired input takes the place of the parameter of its name.
    if (wired.includes(name) && ports.some((port) => port.name === name && port.kind === "input")) return [];
    const given = own(params, name);
    const parameter = parameters.find((candidate) => candidate.name === name);
    if (parameter && given !== undefined && isNone(parameter, given)) return [];
    if (parameter?.kind === "unknowns") return shortened(`fits ${Object.keys(asValueTable(given)).join(", ")}`);
    const named = typeof given === "string" ? own(scope, given) : undefined;
    const [label, value] = typeof named === "number" ? [given, named] : [name, given];
    const unit = typeof value === "number" && parameter?.unit;
    return shortened(`${label} = ${value === undefined ? "?" : textOfValue(value)}${unit ? ` ${unit}` : ""}`);
  });
  // Two values may be one diagram parameter, as the bounds of an equality are.
  return [...new Set(lines)];
}
