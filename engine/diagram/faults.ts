/** Words what is wrong with a stored value, and keeps where in the file it is. */
import * as z from "zod/mini";
import { type Diagnostic, problem } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { suggestion } from "../suggest.ts";

export type JsonPath = (string | number)[];

export interface Fault {
  path: JsonPath;
  diagnostic: Diagnostic;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value from a file, short enough for a message. */
export function quoted(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A fault at `path` from the top of the diagram, placed on the block and parameter that the path leads through. */
export function faultAt(path: JsonPath, message: string): Fault {
  const names: JsonPath = [];
  let at = 0;
  for (; path[at] === "blocks" && at + 1 < path.length; at += 2)
    names.push(String(path[at + 1]).slice(0, LIMITS.nameLength));
  const diagnostic = problem(message);
  if (names.length > 0) diagnostic.block = names.join("/");
  const isParameter = path[at] === (names.length > 0 ? "params" : "parameters") && at + 1 < path.length;
  if (isParameter) diagnostic.parameter = String(path[at + 1]).slice(0, LIMITS.nameLength);
  return { path, diagnostic };
}

export const MOST_FAULTS = 20;

/** How `value`, which lies at `base`, departs from `shape`. It goes entry by entry, to stop at the first few faults. */
export function shapeFaults(shape: z.core.$ZodType, value: unknown, base: JsonPath): Fault[] {
  const faults: Fault[] = [];
  const path: JsonPath = [];
  const subject = (inner: JsonPath): string =>
    inner.length > 0 ? quoted(dotted(inner)) : base.length > 0 ? "a block" : "a diagram";
  const enter = (step: string | number, part: z.core.$ZodType, entry: unknown): void => {
    if (faults.length >= MOST_FAULTS) return;
    path.push(step);
    visit(part, entry);
    path.pop();
  };
  const visit = (part: z.core.$ZodType, entry: unknown): void => {
    const { def } = (part as z.core.$ZodTypes)._zod;
    const before = faults.length;
    if (def.type === "unknown" || (def.type === "optional" && entry === undefined)) return;
    let isOpened = true;
    if (def.type === "optional") visit(def.innerType, entry);
    else if (def.type === "array" && Array.isArray(entry))
      for (const [index, item] of entry.entries()) enter(index, def.element, item);
    else if (def.type === "record" && isRecord(entry))
      for (const key of Object.keys(entry)) enter(key, def.valueType, entry[key]);
    else if (def.type === "object" && isRecord(entry)) {
      const known = Object.keys(def.shape);
      for (const key of known) enter(key, def.shape[key], entry[key]);
      const unknown = Object.keys(entry).filter((key) => !known.includes(key));
      for (const key of unknown.slice(0, MOST_FAULTS))
        faults.push(
          faultAt([...base, ...path, key], `${quoted(key)} is not a key of ${subject(path)}.${suggestion(key, known)}`),
        );
    } else isOpened = false;
    if (isOpened && (faults.length > before || !def.checks?.length)) return;
    for (const issue of z.safeParse(part, entry, { reportInput: true }).error?.issues ?? []) {
      const inner = [...path, ...(issue.path as JsonPath)];
      faults.push(faultAt([...base, ...inner], complaint(subject(inner), issue)));
    }
  };
  visit(shape, value);
  return faults;
}

function complaint(subject: string, issue: z.core.$ZodIssue): string {
  if (issue.input === undefined) return `${subject} is missing. It must be ${issue.message}.`;
  const choices = issue.code === "invalid_value" ? issue.values.filter((choice) => typeof choice === "string") : [];
  const nearest = typeof issue.input === "string" ? suggestion(issue.input, choices) : "";
  const hint = nearest.startsWith(" Did you mean") ? nearest : "";
  return `${subject.replace(/^a/, "A")} must be ${issue.message}, but is ${quoted(issue.input)}.${hint}`;
}

function dotted(path: JsonPath): string {
  return path.map((step, at) => (typeof step === "number" ? `[${step}]` : at === 0 ? step : `.${step}`)).join("");
}
