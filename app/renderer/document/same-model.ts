import type { Diagram } from "../../../engine/diagram/diagram.ts";

/** Whether two diagrams give the same results: they differ at most in layout, title and the order of keys. */
export function isSameModel(first: Diagram, second: Diagram): boolean {
  return modelText(first) === modelText(second);
}

const texts = new WeakMap<Diagram, string>();

function modelText(diagram: Diagram): string {
  const { blocks, wires, parameters = {}, simulation = {} } = diagram;
  const text = texts.get(diagram) ?? JSON.stringify([blocks, wires, parameters, simulation], withSortedKeys);
  texts.set(diagram, text);
  return text;
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const isSubsystem = "type" in value && typeof value.type === "string";
  const entries = Object.entries(value).filter(([key]) => !(isSubsystem && key === "layout"));
  return Object.fromEntries(entries.sort(([first], [second]) => (first < second ? -1 : 1)));
}
