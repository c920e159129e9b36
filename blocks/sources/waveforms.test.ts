import { expect, test } from "vitest";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, fed, formula, near, trace, wires } from "../testing/rigs.ts";

test("a clock gives the time, and a ramp waits for its start", () => {
  expect(trace(fed(block("clock")), [0.25, 3])).toEqual([0.25, 3]);
  expect(trace(fed(block("ramp", { slope: -2, start: 1, y0: 5 })), [0.5, 1, 3])).toEqual(near([5, 5, 1]));
});

test.each([0, 0.001, 0.3, 1])("a pulse of duty %d has its area, however narrow it is", (duty) => {
  const blocks = { pulse: block("pulse", { amplitude: 4, period: 0.7, duty, start: 2 }), area: block("integrator") };
  expect(trace({ blocks, wires: wires("pulse.y area.u") }, [2, 9], "area.y")).toEqual(near([0, 4 * 7 * duty], 9));
});

test("a pulse is high at its rising edge and low at its falling edge", () => {
  const pulse = fed(block("pulse", { period: 2, duty: 0.25 }));
  expect(trace(pulse, [0, 0.4, 0.5, 1.9, 2, 2.5])).toEqual([1, 1, 0, 0, 1, 0]);
});

test.each([
  ["linear", 3, "0.5 + 2.5 * min(t, 2) / 2"],
  ["logarithmic", 3, "0.5 * 6^(min(t, 2) / 2)"],
  ["logarithmic", 0.5, "0.5"],
])("a %s chirp to %d Hz is the sine of its integrated frequency", (sweep, f1, frequency) => {
  const blocks = {
    block: block("chirp", { amplitude: 2, f0: 0.5, f1, duration: 2, sweep }),
    frequency: formula(frequency),
    cycles: block("integrator"),
  };
  for (const t of [0.7, 1.9, 3.1]) {
    const [y, cycles] = valuesAt({ blocks, wires: wires("frequency.y cycles.u") }, t, "block.y", "cycles.y");
    expect(y).toBeCloseTo(2 * Math.sin(2 * Math.PI * cycles), 6);
  }
});

test("noise has its mean and deviation, no memory, and follows its seed", () => {
  const times = Array.from({ length: 4000 }, (_, k) => (k + 0.5) * 0.01);
  const draw = (seed: number): number[] =>
    trace(fed(block("noise", { stdev: 2, mean: 5, period: 0.01, seed })), times).map((y) => (y - 5) / 2);
  const [first, other] = [draw(1), draw(2)];
  const average = (term: (z: number, k: number) => number): number =>
    first.reduce((sum, z, k) => sum + term(z, k), 0) / first.length;
  const zeros = [
    average((z) => z),
    average((z) => z * z - 1),
    average((z, k) => z * (first[k - 1] ?? 0)),
    average((z, k) => z * other[k]),
  ];
  for (const zero of zeros) expect(Math.abs(zero)).toBeLessThan(0.07);
  expect(draw(1)).toEqual(first);
});

test("a hold at the noise's own period sees every new value", () => {
  const blocks = { noise: block("noise", { period: 0.1 }), hold: block("zero-order-hold", { period: 0.1 }) };
  const at = Array.from({ length: 200 }, (_, k) => (k + 0.5) * 0.1);
  const { signals } = run({ blocks, wires: wires("noise.y hold.u"), simulation: { stop: 20 } }, { at });
  expect(signals["hold.y"]).toEqual(signals["noise.y"]);
  expect(new Set(signals["hold.y"]).size).toBe(200);
});

test("a table interpolates or holds, and keeps its end values", () => {
  const params = { times: [1, 2, 4], values: "[3, 5, -1]" };
  const times = [0.5, 1.5, 2, 3, 4, 6];
  expect(trace(fed(block("table", params)), times)).toEqual(near([3, 4, 5, 2, -1, -1]));
  expectCurve(fed(block("table", { ...params, interpolation: "hold" })), times, (t) => (t < 2 ? 3 : t < 4 ? 5 : -1));
});

test.each([
  ["table", { times: [0, 2, 1], values: [0, 1, 2] }, "must rise"],
  ["table", { times: [0, 2, 2], values: [0, 1, 2], interpolation: "hold" }, "must rise"],
  ["table", { times: [0, 1], values: [0, 1, 2], interpolation: "hold" }, "differ in length"],
  ["chirp", { f0: 0, f1: 1, duration: 1, sweep: "logarithmic" }, "0 Hz"],
  ["noise", { period: 1, seed: 1.5 }, "whole number"],
])("a %s refuses %j", (type, params, words) => expectRefusal(fed(block(type, params)), words));
