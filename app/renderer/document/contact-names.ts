/** The contacts of a diagram by their full names, and the parameters that list them. */
import { equationsOf } from "../../../engine/describe.ts";
import type { Block, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { describe } from "./describe.ts";
import { withValuesMapped } from "./records.ts";

type Blocks = Record<string, Block>;

export function contactsIn(blocks: Blocks, prefix = ""): string[] {
  return Object.entries(blocks).flatMap(([name, block]) => [
    ...equationsOf(describe(block).equations).statements.flatMap((statement) =>
      statement.kind === "contact" ? [`${prefix}${name}.${statement.name}`] : [],
    ),
    ...contactsIn(block.blocks ?? {}, `${prefix}${name}/`),
  ]);
}

/** Blocks in which no name changes stay the same objects. */
export function withContactsRenamed(blocks: Blocks, rename: (contact: string) => string): Blocks {
  return withValuesMapped(blocks, (block) => {
    const renamed = (value: ParameterValue, key: string): ParameterValue => {
      const isListed = describe(block).parameters.some(({ name, kind }) => name === key && kind === "contacts");
      if (!isListed || !Array.isArray(value)) return value;
      const names = value.map((name) => (typeof name === "string" ? rename(name) : name));
      return names.every((name, at) => name === value[at]) ? value : names;
    };
    const params = block.params && withValuesMapped(block.params, renamed);
    const inner = block.blocks && withContactsRenamed(block.blocks, rename);
    if (params === block.params && inner === block.blocks) return block;
    return { ...block, ...(params && { params }), ...(inner && { blocks: inner }) };
  });
}
