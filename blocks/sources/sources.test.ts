import { expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { run, valuesAt } from "../../engine/testing/run.ts";

function outputAt(source: Block, t: number): number {
  return valuesAt({ parameters: { a: 3 }, blocks: { source } }, t, "source.y")[0];
}

test("a constant gives its value", () => {
  expect(outputAt({ type: "constant", params: { value: "2 * a" } }, 1)).toBe(6);
});

test("a sine has its amplitude, its frequency in hertz and its phase", () => {
  const sine = { type: "sine", params: { amplitude: 2, frequency: 3, phase: 0.4 } };
  expect(outputAt(sine, 0.7)).toBeCloseTo(2 * Math.sin(2 * Math.PI * 3 * 0.7 + 0.4), 12);
});

test("a step jumps exactly at its time, and both sides are recorded", () => {
  const step = { type: "step", params: { time: 0.3, before: -1, after: 4 } };
  expect([0.2999999, 0.3, 1].map((t) => outputAt(step, t))).toEqual([-1, 4, 4]);
  const { time, signals } = run({ blocks: { step }, simulation: { stop: 1 } });
  expect(signals["step.y"].filter((_, row) => time[row] === 0.3)).toEqual([-1, 4]);
});
