/** What the blocks that add to a road have in common. */
import type { BlockSymbol, ParameterDefinition, Params } from "../../engine/block.ts";

export const FAMILY = "Roads";

export const BASE = "input base = 0  # the road that this adds to; flat and straight if unwired";

const SIDES: Record<string, number> = { both: 0, left: 1, right: -1 };

export const SIDE: ParameterDefinition = {
  kind: "choice",
  name: "side",
  label: "Side",
  choices: Object.keys(SIDES),
  default: "both",
};

export const sideOf = ({ side }: Params): number => SIDES[String(side)];

export const START: ParameterDefinition & { kind: "number" } = {
  kind: "number",
  name: "start",
  label: "Distance to it",
  unit: "m",
  default: 0,
};

export function roadBox(strokes: BlockSymbol["strokes"], shows: string[]): BlockSymbol {
  return { width: 80, height: 40, boxed: true, strokes, shows, namesPorts: false };
}

/** A section through the road, whose surface runs from x = 10 to 70. */
export function sectionBox(surface: string, shows: string[]): BlockSymbol {
  return roadBox(
    [{ path: surface }, { path: "M14 35l4-4M26 35l4-4M38 35l4-4M50 35l4-4M62 35l4-4", thin: true }],
    shows,
  );
}
