/** What the blocks that take a parameter as it is say about it: its unit, and how far a slider may go. */
import type { ParameterDefinition, Range } from "../../../engine/block.ts";
import type { Block, SliderRange } from "../../../engine/diagram/diagram.ts";
import { describe } from "../document/describe.ts";

type Blocks = Readonly<Record<string, Block>>;

export function usesOf(blocks: Blocks | undefined, name: string): ParameterDefinition[] {
  return Object.values(blocks ?? {}).flatMap((block) => {
    const { parameters, params, definition } = describe(block);
    const direct = parameters.filter(({ kind, name: own }) => kind === "number" && params[own] === name);
    if (definition?.role !== "subsystem") return direct;
    const inside = [...direct.map((handed) => handed.name), ...(Object.hasOwn(params, name) ? [] : [name])];
    return inside.flatMap((inner) => usesOf(block.blocks, inner));
  });
}

/** Nothing where the uses disagree. */
export function unitOf(uses: ParameterDefinition[]): string | undefined {
  const units = new Set(uses.flatMap(({ unit }) => unit ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

/** From about a fifth of the value to about twice it, within what the blocks accept. */
export function firstRange(value: number, uses: ParameterDefinition[]): SliderRange {
  const ends = value === 0 ? [-1, 1] : [Number((value / 5).toPrecision(1)), Number((value * 2).toPrecision(2))];
  const ranges = uses as Range[];
  const min = Math.max(Math.min(...ends), ...ranges.map((range) => range.min ?? -Infinity));
  const max = Math.min(Math.max(...ends), ...ranges.map((range) => range.max ?? Infinity));
  return min < max && Number.isFinite(max - min) ? { min, max } : { min: 0, max: 1 };
}

/** A power of ten that gives from 100 to 1000 positions, so that every value has few digits. */
export function stepOf({ min, max }: SliderRange): number {
  return Number(`1e${Math.floor(Math.log10(max - min)) - 2}`);
}
