/** Moves a block's value out to the subsystem around it, or to the diagram, and leaves its new name in its place. */
import { attempt } from "../../../engine/diagnostic.ts";
import type { Diagram, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { bracketed, textOf, withNamesReplaced } from "../../../engine/explain/source-text.ts";
import type { Edit } from "../document/edits.ts";
import { freeName, parameterNameFault } from "../document/names.ts";
import { own } from "../document/records.ts";
import { type SheetPath, scopeAt, subsystemsAlong } from "../document/sheets.ts";

export interface Exposure {
  name: string;
  edits: Edit[];
}

interface Subject {
  within: SheetPath;
  block: string;
  parameter: string;
  value: ParameterValue;
}

/** Nothing where the value is already such a name, or cannot be read. */
export function exposure(diagram: Diagram, { within, block, parameter, value }: Subject): Exposure | undefined {
  const subsystem = subsystemsAlong(diagram, within).at(-1);
  const siblings: Record<string, ParameterValue> = (subsystem ? subsystem.params : diagram.parameters) ?? {};
  if (typeof value === "string" && Object.hasOwn(siblings, value)) return undefined;
  // A name that is in scope already would be hidden from the blocks that use it.
  const taken = scopeAt(diagram, within);
  const longer = `${parameter}_${block.replace(/[^\p{L}\p{N}_]/gu, "_").slice(0, 20)}`;
  const name = parameterNameFault(parameter, taken) ? freeName(longer, taken) : parameter;
  // A subsystem's parameters are worked out around it, where they cannot name each other.
  const outward = (used: string): string => {
    const sibling = subsystem && own(siblings, used);
    return sibling === undefined ? used : bracketed(textOf(sibling));
  };
  const moved = typeof value === "number" ? value : attempt([], () => withNamesReplaced(textOf(value), outward));
  if (moved === undefined) return undefined;
  const declare: Edit = subsystem
    ? { kind: "setBlockParameter", within: within.slice(0, -1), block: within[within.length - 1], name, value: moved }
    : { kind: "setParameter", name, value: moved };
  return { name, edits: [declare, { kind: "setBlockParameter", within, block, name: parameter, value: name }] };
}
