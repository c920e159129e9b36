/** Writes a diagram for people and for git: a line for each block, wire and placement, with the layout last. */
import type { Diagram, Layout } from "./diagram.ts";
import { isRecord } from "./faults.ts";
import { noteShape, placementShape, settingsShape, sweepShape } from "./shapes.ts";

const WIDTH = 120;
const KEY_ORDER = [
  "$schema",
  "saltus",
  "name",
  "type",
  "params",
  "parameters",
  "blocks",
  "wires",
  "simulation",
  "layout",
];

/** A list or object that takes a line for each entry even where it would fit on one. */
class Spread {
  readonly content: object;

  constructor(content: object) {
    this.content = content;
  }
}

export function writeDiagram(diagram: Diagram): string {
  return `${written(arranged(diagram), "", 0)}\n`;
}

/** Orders the keys that the format defines, so that the text does not depend on the order of edits. */
function arranged(part: Diagram | Diagram["blocks"][string]): object {
  const { blocks, wires, layout } = part;
  const { parameters, simulation } = part as Partial<Diagram>;
  const fields = inOrder(KEY_ORDER, {
    ...part,
    parameters: parameters && new Spread(parameters),
    blocks: blocks && new Spread(mapValues(blocks, arranged)),
    wires: wires && new Spread(wires),
    simulation: simulation && inOrder(Object.keys(settingsShape.shape), simulation),
    layout: layout && arrangedLayout(layout),
  });
  return blocks || wires || layout ? new Spread(fields) : fields;
}

function arrangedLayout({ blocks, bends, notes, sliders, plots, sweep }: Layout): Spread {
  return new Spread({
    blocks: blocks && new Spread(mapValues(blocks, (at) => inOrder(Object.keys(placementShape.shape), at))),
    bends: bends && new Spread(bends.map(({ wire, via }) => ({ wire, via }))),
    notes: notes && new Spread(notes.map((note) => inOrder(Object.keys(noteShape.shape), note))),
    sliders: sliders && new Spread(mapValues(sliders, ({ min, max }) => ({ min, max }))),
    plots: plots && new Spread(plots.map(({ kind, signals }) => ({ kind, signals }))),
    sweep: sweep && new Spread(inOrder(Object.keys(sweepShape.shape), sweep)),
  });
}

function inOrder(keys: string[], fields: object): object {
  return Object.fromEntries(keys.map((key) => [key, (fields as Record<string, unknown>)[key]]));
}

function mapValues<T>(record: Record<string, T>, change: (value: T) => object): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** Each entry with the text that goes before its value. */
function entriesOf(value: object): [string, unknown][] {
  if (Array.isArray(value)) return value.map((entry) => ["", entry]);
  return Object.entries(value).flatMap(([key, entry]) =>
    entry === undefined ? [] : [[`${JSON.stringify(key)}: `, entry]],
  );
}

function onOneLine(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = entriesOf(value).map(([label, entry]) => label + onOneLine(entry));
  return isRecord(value) ? (inner.length > 0 ? `{ ${inner.join(", ")} }` : "{}") : `[${inner.join(", ")}]`;
}

function written(value: unknown, indent: string, labelLength: number): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const content = value instanceof Spread ? value.content : value;
  const entries = entriesOf(content);
  if (entries.length === 0) return onOneLine(content);
  if (!(value instanceof Spread)) {
    const line = onOneLine(value);
    const isVector = Array.isArray(value) && value.every((entry) => typeof entry === "number");
    if (isVector || indent.length + labelLength + line.length < WIDTH) return line;
  }
  const inner = `${indent}  `;
  const lines = entries.map(([label, entry]) => inner + label + written(entry, inner, label.length));
  const [open, close] = Array.isArray(content) ? "[]" : "{}";
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}
