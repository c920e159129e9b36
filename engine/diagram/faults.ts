/** Words what is wrong with a stored value, and keeps where in the file it is. */
import * as z from "zod/mini";
import { type Diagnostic, problem } from "../diagnostic.ts";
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
  for (; path[at] === "blocks" && at + 1 < path.length; at += 2) names.push(path[at + 1]);
  const diagnostic = problem(message);
  if (names.length > 0) diagnostic.block = names.join("/");
  const isParameter = path[at] === (names.length > 0 ? "params" : "parameters") && at + 1 < path.length;
  if (isParameter) diagnostic.parameter = String(path[at + 1]);
  return { path, diagnostic };
}

/** How `value`, which lies at `base`, departs from `shape`. */
export function shapeFaults(shape: z.core.$ZodType, value: unknown, base: JsonPath): Fault[] {
  const issues = z.safeParse(shape, value, { reportInput: true }).error?.issues ?? [];
  return issues.slice(0, 20).flatMap((issue) => {
    const inner = issue.path as JsonPath;
    const path = [...base, ...inner];
    const subject = inner.length > 0 ? quoted(dotted(inner)) : base.length > 0 ? "a block" : "a diagram";
    if (issue.code === "unrecognized_keys") {
      const known = keysAt(shape, inner);
      const unknown = (key: string) => `${quoted(key)} is not a key of ${subject}.${suggestion(key, known)}`;
      return issue.keys.slice(0, 20).map((key) => faultAt([...path, key], unknown(key)));
    }
    if (issue.input === undefined) return faultAt(path, `${subject} is missing. It must be ${issue.message}.`);
    const choices = issue.code === "invalid_value" ? issue.values.filter((choice) => typeof choice === "string") : [];
    const nearest = typeof issue.input === "string" ? suggestion(issue.input, choices) : "";
    const hint = nearest.startsWith(" Did you mean") ? nearest : "";
    return faultAt(
      path,
      `${subject.replace(/^a/, "A")} must be ${issue.message}, but is ${quoted(issue.input)}.${hint}`,
    );
  });
}

function dotted(path: JsonPath): string {
  return path.map((step, at) => (typeof step === "number" ? `[${step}]` : at === 0 ? step : `.${step}`)).join("");
}

function keysAt(shape: z.core.$ZodType, path: JsonPath): string[] {
  const { def } = (shape as z.core.$ZodTypes)._zod;
  if (def.type === "optional") return keysAt(def.innerType, path);
  if (def.type === "array") return keysAt(def.element, path.slice(1));
  if (def.type === "record") return keysAt(def.valueType, path.slice(1));
  if (def.type !== "object") return [];
  return path.length === 0 ? Object.keys(def.shape) : keysAt(def.shape[path[0]], path.slice(1));
}
