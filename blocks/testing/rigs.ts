/** Small diagrams around one block under test, which is always named `block`. */
import { expect } from "vitest";
import type { Block, Wire } from "../../engine/diagram/diagram.ts";
import { problemsOf, run, type Sketch } from "../../engine/testing/run.ts";

export type Rig = Sketch & Required<Pick<Sketch, "blocks" | "wires">>;

export const block = (type: string, params: Block["params"] = {}): Block => ({ type, params });

/** A source of any expression of time. */
export const formula = (text: string): Block => block("equations", { source: `output y = ${text}` });

export const near = (values: number[], digits = 6): unknown[] => values.map((value) => expect.closeTo(value, digits));

/** Wires from text such as "a.y b.u, b.y c.u". */
export function wires(text: string): Wire[] {
  return text.split(",").map((pair) => pair.trim().split(" ") as Wire);
}

/** Feeds each named input of the block with an expression of time. */
export function fed(subject: Block, inputs: Record<string, string> = {}): Rig {
  const sources = Object.entries(inputs).map(([port, text]) => [port, formula(text)]);
  return {
    blocks: { block: subject, ...Object.fromEntries(sources) },
    wires: Object.keys(inputs).map((port): Wire => [`${port}.y`, `block.${port}`]),
  };
}

/** One signal at rising times. */
export function trace(sketch: Sketch, times: number[], signal = "block.y"): number[] {
  const simulation = { ...sketch.simulation, stop: Math.max(...times) };
  return run({ ...sketch, simulation }, { at: times, signals: [signal] }).signals[signal];
}

export function expectCurve(sketch: Sketch, times: number[], exact: (t: number) => number, signal?: string): void {
  expect(trace(sketch, times, signal)).toEqual(near(times.map(exact)));
}

export function expectRefusal(sketch: Sketch, words: string, name = "block"): void {
  const message = expect.stringContaining(words);
  expect(problemsOf(sketch)).toContainEqual(expect.objectContaining({ block: name, message }));
}
