import { nameComplaint } from "../../../engine/diagram/schema.ts";
import { RESERVED_WORDS } from "../../../engine/language/tokens.ts";

type Taken = Readonly<Record<string, unknown>>;

/** `stem`, or else `stem2`, `stem3`, … */
export function freeName(stem: string, taken: Taken): string {
  let name = stem;
  for (let count = 2; Object.hasOwn(taken, name); count++) name = `${stem}${count}`;
  return name;
}

export function blockNameFault(name: string, taken: Taken): string | undefined {
  return Object.hasOwn(taken, name) ? `Another block is already named "${name}".` : nameComplaint(name);
}

export function parameterNameFault(name: string, taken: Taken): string | undefined {
  if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return "Start with a letter, and use only letters, digits and _.";
  if (RESERVED_WORDS.has(name) || name === "t" || name === "pi") return `"${name}" is reserved. Choose another name.`;
  return Object.hasOwn(taken, name) ? `Another parameter is already named "${name}".` : nameComplaint(name);
}
