/** What tells the models of several runs apart. */
import { type Diagram, type ParameterValue, type Sheet, settingsOf } from "../../../engine/diagram/diagram.ts";

export interface Difference {
  /** A diagram parameter, `block.parameter`, a block, a wire or a setting. */
  what: string;
  /** One for each diagram. Absent where it has no such thing, or leaves it at its default. */
  values: (string | undefined)[];
}

interface Fact {
  what: string;
  value: string;
  /** The blocks that it belongs to. That it is missing along with one of them is no news. */
  owners: string[];
}

function textOf(value: ParameterValue): string {
  if (typeof value === "string") return value;
  return Array.isArray(value) ? `[${value.map(textOf).join(", ")}]` : JSON.stringify(value);
}

/** By a key that no name can be mistaken for. */
function factsOf(diagram: Diagram): Map<string, Fact> {
  const facts = new Map<string, Fact>();
  const add = (kind: string, what: string, value: string, ...blocks: string[]): void =>
    void facts.set(`${kind} ${what}`, { what, value, owners: blocks.map((block) => `block ${block}`) });
  const addSheet = ({ blocks = {}, wires = [] }: Partial<Sheet>, outer: string[]): void => {
    const pathOf = (name: string): string => [...outer.slice(-1), name].join("/");
    for (const [name, block] of Object.entries(blocks)) {
      const path = pathOf(name);
      add("block", path, block.type, ...outer);
      for (const [parameter, value] of Object.entries(block.params ?? {}))
        add("value", `${path}.${parameter}`, textOf(value), ...outer, path);
      addSheet(block, [...outer, path]);
    }
    for (const wire of wires) {
      const ends = wire.map(pathOf).sort();
      add("wire", ends.join(" – "), "wired", ...outer, ...ends.map((end) => end.slice(0, end.lastIndexOf("."))));
    }
  };
  for (const [name, value] of Object.entries(diagram.parameters ?? {})) add("parameter", name, textOf(value));
  addSheet(diagram, []);
  for (const [name, value] of Object.entries(settingsOf(diagram))) add("setting", `${name} (setting)`, String(value));
  return facts;
}

export function differencesAmong(diagrams: readonly Diagram[]): Difference[] {
  const facts = diagrams.map(factsOf);
  const valuesOf = (key: string): (string | undefined)[] => facts.map((known) => known.get(key)?.value);
  const varies = (key: string, { owners }: Fact): boolean => {
    const owning = facts.filter((known) => owners.every((owner) => known.has(owner)));
    return new Set(owning.map((known) => known.get(key)?.value)).size > 1;
  };
  return [...new Map(facts.flatMap((known) => [...known]))]
    .filter(([key, fact]) => varies(key, fact))
    .map(([key, { what }]) => ({ what, values: valuesOf(key) }));
}
