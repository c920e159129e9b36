/** Roads for tests. The first layer is named `block`, and what reads the road `p`. */
import { withFiles } from "../../../engine/diagram/data-files.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { loadedFile } from "../../../engine/project/data-files.ts";
import { diagramOf, type Sketch, valuesAt } from "../../../engine/testing/run.ts";
import { block, type Rig, wires } from "../../testing/rigs.ts";

export function reading(layers: Block[], reader: Block): Rig {
  const names = layers.map((_, index) => (index === 0 ? "block" : `layer${index}`));
  const chain = names.map((name, index) => `${name}.road ${names[index + 1] ? `${names[index + 1]}.base` : "p.road"}`);
  const blocks = Object.fromEntries(names.map((name, index) => [name, layers[index]]));
  return { blocks: { ...blocks, p: reader }, wires: wires(chain.join()) };
}

export function probing(layers: Block[], ...lines: string[]): Rig {
  return reading(layers, block("equations", { source: ["input road", ...lines] }));
}

/** The first entries of a vector at t = 1. Any file that the layers name has the given content. */
export function ask(layers: Block[], query: string, count: number, content: string | Uint8Array = ""): number[] {
  const names = Array.from({ length: count }, (_, index) => `p.y[${index + 1}]`);
  return valuesAt(withContent(probing(layers, `output y = ${query}`), content), 1, ...names);
}

export function withContent(sketch: Sketch, content: string | Uint8Array): Sketch {
  return withFiles(diagramOf(sketch), () => loadedFile(Buffer.from(content)));
}

/** Evenly spaced, with both ends. */
export const distances = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
