import type { Block } from "../../../engine/diagram/diagram.ts";
import { nameComplaint } from "../../../engine/diagram/schema.ts";
import { isWord, RESERVED_WORDS } from "../../../engine/language/tokens.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { isBoundary } from "./sheets.ts";

/** Leaves room for a number. */
const LONGEST_STEM = LIMITS.nameLength - 8;

type Taken = Readonly<Record<string, unknown>>;

/** `stem`, or else `stem2`, `stem3`, … */
export function freeName(stem: string, taken: Taken): string {
  let name = stem;
  for (let count = 2; Object.hasOwn(taken, name); count++) name = `${stem}${count}`;
  return name;
}

/** A free name for a copy: the copy of `mass2` is `mass3`, not `mass22`. */
export function copyName(name: string, taken: Taken): string {
  return Object.hasOwn(taken, name) ? freeName(name.replace(/(?<=\D)\d+$/, "").slice(0, LONGEST_STEM), taken) : name;
}

export function blockNameFault(name: string, taken: Taken, block?: Block): string | undefined {
  if (isBoundary(block) && name.includes(".")) return "This block names a port, and a port's name cannot hold a dot.";
  return Object.hasOwn(taken, name) ? `Another block is already named "${name}".` : nameComplaint(name);
}

export function parameterNameFault(name: string, taken: Taken): string | undefined {
  if (!isWord(name)) return "Start with a letter, and use only letters, digits and _.";
  if (RESERVED_WORDS.has(name) || name === "t" || name === "pi") return `"${name}" is reserved. Choose another name.`;
  return Object.hasOwn(taken, name) ? `Another parameter is already named "${name}".` : nameComplaint(name);
}
