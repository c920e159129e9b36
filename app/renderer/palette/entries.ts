/** What can be inserted: the built-in blocks, then those of the personal library. */
import { useMemo } from "react";
import { library } from "../../../blocks/index.ts";
import { assemblies } from "../../../blocks/vehicle/assemblies/index.ts";
import type { BlockSymbol } from "../../../engine/block.ts";
import type { Offer } from "../canvas/insert.ts";
import { newBlock } from "../document/describe.ts";
import { usePersonalLibrary } from "./personal.ts";
import { PERSONAL_FAMILY } from "./store.ts";

export interface Entry extends Offer {
  id: string;
  type: string;
  title: string;
  family: string;
  help: string;
  /** Stands for the block's own symbol. */
  icon?: BlockSymbol;
  isPersonal?: boolean;
}

/** Marks a drag from the palette. What it carries cannot be read before the drop, so it is kept in `dragged`. */
export const ENTRY_FORMAT = "application/x-saltus-block";
export const dragged: { entry?: Entry } = {};

const BLOCKS = [...library.values()].map(
  ({ type, title, family, help }): Entry => ({
    id: type,
    type,
    name: type.replaceAll("-", "_"),
    block: newBlock(type),
    title,
    family,
    help,
  }),
);

/** Ready subsystems stand before the blocks of their family. */
const BUILT_IN = BLOCKS.flatMap((entry, index): Entry[] => {
  const leading = assemblies.filter(({ family }) => BLOCKS.findIndex((other) => other.family === family) === index);
  return [...leading.map((assembly) => ({ ...assembly, id: assembly.name, type: assembly.block.type })), entry];
});

export function useEntries(): Entry[] {
  const saved = usePersonalLibrary();
  return useMemo(() => {
    const personal = saved.map(({ name, block }) => ({
      id: JSON.stringify(name),
      type: block.type,
      name,
      block,
      title: name,
      family: PERSONAL_FAMILY,
      help: "A subsystem that you have kept.",
      isPersonal: true,
    }));
    return [...BUILT_IN, ...personal];
  }, [saved]);
}
