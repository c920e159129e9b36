/** What the declarations of the vehicle blocks share. */
import type { Anchor, BlockSymbol, ParameterDefinition, Range, Side } from "../../engine/block.ts";

export const FAMILY = "Vehicle";

export const POSITIVE: Range = { above: 0 };
export const NOT_NEGATIVE: Range = { min: 0 };

/** A number, or with a list as its default a vector of that length. */
export function quantity(
  name: string,
  label: string,
  unit: string,
  usual: number | number[],
  range: Range = {},
): ParameterDefinition {
  const common = { name, label, ...(unit ? { unit } : {}), default: usual, ...range };
  return Array.isArray(usual) ? { kind: "vector", length: usual.length, ...common } : { kind: "number", ...common };
}

export const GRAVITY = quantity("g", "Gravity", "m/s²", 9.81);

export const ROAD_INPUT = "input road = 0  # from a course; unwired, flat ground with a straight line along x";

/** Places the named ports on their sides, evenly and in this order. */
export function onSides(sides: Partial<Record<Side, string[]>>): NonNullable<BlockSymbol["anchors"]> {
  return Object.fromEntries(
    Object.entries(sides).flatMap(([side, ports]) =>
      ports.map((port, index): [string, Anchor[]] => [
        port,
        [{ side: side as Side, at: (index + 0.5) / ports.length }],
      ]),
    ),
  );
}
