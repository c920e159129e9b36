import { expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, fed, near, trace, wires } from "../testing/rigs.ts";

/** The real and imaginary part of the response at f hertz, once the start has died away. */
function response(filter: Block, f: number): number[] {
  const [imaginary, real] = trace(fed(filter, { u: `sin(2 * pi * ${f} * t)` }), [20, 20 + 0.25 / f]);
  return [real, imaginary];
}

test.each([1, 2, 3, 4, 7])("Butterworth filters of order %d have their gain", (order) => {
  for (const f of [0.5, 1, 1.5]) {
    const gains = ["low-pass", "high-pass"].map((type) =>
      Math.hypot(...response(block(type, { frequency: 1, order }), f)),
    );
    expect(gains).toEqual(near([f, 1 / f].map((ratio) => 1 / Math.hypot(1, ratio ** order))));
  }
});

test.each([0.5, 2, 3])("a band-pass and a notch have their response at %d Hz", (f) => {
  const detuning = 3 * (f / 2 - 2 / f);
  const [real, imaginary] = [1, -detuning].map((part) => part / (1 + detuning ** 2));
  expect(response(block("band-pass", { frequency: 2, Q: 3 }), f)).toEqual(near([real, imaginary]));
  expect(response(block("notch", { frequency: 2, Q: 3, gain: 0.1 }), f)).toEqual(
    near([1 - 0.9 * real, -0.9 * imaginary]),
  );
});

test.each([
  ["low-pass", { order: 5 }, 1],
  ["high-pass", { order: 5 }, 0],
  ["band-pass", {}, 0],
  ["notch", {}, 1],
])("a %s starts settled on u0, for each entry of a vector", (type, params, gain) => {
  const sketch = fed(block(type, { frequency: 1, u0: [2, -3], ...params }), { u: "[2, -3]" });
  expect(valuesAt(sketch, 0.2, "block.y[1]", "block.y[2]")).toEqual(near([2 * gain, -3 * gain]));
});

test.each([
  ["low-pass", { frequency: 1 }],
  ["delay", { time: 1 }],
  ["unit-delay", { period: 1 }],
  ["rate-limiter", { rise: 1, fall: 1 }],
])("a %s says how to give it a vector", (type, params) => {
  expectRefusal(fed(block(type, params), { u: "[t, 1]" }), "one entry for each entry of the input");
});

test("a delay shifts its input", () => {
  const sketch = fed(block("delay", { time: 0.7, y0: 4 }), { u: "cos(3 * t)" });
  expectCurve(sketch, [0.3, 0.7, 1, 5], (t) => (t < 0.7 ? 4 : Math.cos(3 * (t - 0.7))));
});

test("feedback through a delay follows the method of steps", () => {
  const blocks = {
    x: block("integrator", { y0: 1 }),
    late: block("delay", { time: 1, y0: 1 }),
    back: block("gain", { k: -1 }),
  };
  const sketch = { blocks, wires: wires("x.y late.u, late.y back.u, back.y x.u") };
  expect(trace(sketch, [1, 2, 3], "x.y")).toEqual(near([0, -1 / 2, -1 / 6]));
});

test("holds in a row add no delay, and a unit delay adds one period", () => {
  const sketch = fed(block("zero-order-hold", { period: 0.5 }), { u: "[t + 1, -t]" });
  sketch.blocks = {
    late: block("unit-delay", { period: 0.5, y0: [7, 8] }),
    again: block("zero-order-hold", { period: 0.5 }),
    ...sketch.blocks,
  };
  sketch.wires.push(...wires("block.y again.u, again.y late.u"));
  const times = [0, 0.4, 0.5, 1.2];
  expect(trace(sketch, times, "again.y[1]")).toEqual([1, 1, 1.5, 2]);
  expect(trace(sketch, times, "late.y[1]")).toEqual([7, 7, 1, 1.5]);
  expect(trace(sketch, [1.2], "late.y[2]")).toEqual([-0.5]);
});

test("two unit delays and a sum count Fibonacci's numbers", () => {
  const blocks = {
    a: block("unit-delay", { period: 1, y0: 1 }),
    b: block("unit-delay", { period: 1 }),
    sum: block("sum"),
  };
  const sketch = { blocks, wires: wires("a.y b.u, a.y sum.u1, b.y sum.u2, sum.y a.u") };
  expect(trace(sketch, [0, 1, 2, 3, 4, 5, 6], "a.y")).toEqual([1, 1, 2, 3, 5, 8, 13]);
});

test("a hold closes a sampled loop around an integrator", () => {
  const blocks = {
    hold: block("zero-order-hold", { period: 0.1 }),
    back: block("gain", { k: -2 }),
    x: block("integrator", { y0: 1 }),
  };
  const sketch = { blocks, wires: wires("x.y hold.u, hold.y back.u, back.y x.u") };
  expect(trace(sketch, [1], "x.y")).toEqual(near([0.8 ** 10]));
});
