import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangePlots, suggestedSignals } from "./arrange.ts";
import { within } from "./span.ts";
import { tickLabels, valueRange } from "./ticks.ts";
import { valueAt } from "./value-at.ts";

const signals = [
  { name: "a.x", unit: "m" },
  { name: "a.v", unit: "m/s" },
  { name: "b.x", unit: "m" },
];

test("an axis has one unit, and signals that the run lacks are left out", () => {
  const plots = arrangePlots({ signals, scopes: [{ block: "view", signals: ["a.x", "a.v", "b.x"] }] }, [
    "gone.y",
    "a.v",
  ]);
  expect(plots.map(({ scope, unit, signals }) => [scope, unit, signals])).toEqual([
    ["view", "m", ["a.x", "b.x"]],
    ["view", "m/s", ["a.v"]],
    [undefined, "m/s", ["a.v"]],
  ]);
});

test("a run without a wired scope shows its positions, or else its first signals", () => {
  expect(suggestedSignals({ signals, scopes: [{ block: "view", signals: [] }] })).toEqual(["a.x", "b.x"]);
  expect(suggestedSignals({ signals: [{ name: "sum.y" }], scopes: [] })).toEqual(["sum.y"]);
  expect(suggestedSignals({ signals, scopes: [{ block: "view", signals: ["a.v"] }] })).toEqual([]);
});

test("a tick's label reads as its value, at any size and zoom", () => {
  const spacings = fc
    .tuple(fc.constantFrom(1, 2, 2.5, 5), fc.integer({ min: -15, max: 15 }))
    .map(([m, e]) => m * 10 ** e);
  const property = fc.property(spacings, fc.oneof(fc.integer({ min: -5, max: 5 }), fc.integer()), (spacing, first) => {
    const ticks = [0, 1, 2, 3].map((count) => (first + count) * spacing);
    tickLabels(ticks, spacing).forEach((label, index) => {
      expect(Math.abs(Number(label.replaceAll("−", "-")) - ticks[index])).toBeLessThan(spacing / 1000);
    });
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("an axis holds every value, a constant too", () => {
  const property = fc.property(fc.float64Array({ min: -1e300, max: 1e300, noNaN: true, minLength: 1 }), (values) => {
    const [least, most] = valueRange([values]);
    expect(values.every((value) => least < value && value < most)).toBe(true);
  });
  fc.assert(property, { seed: 6 });
});

test("a zoom stays inside the run, and ends when it covers all of it", () => {
  expect(within({ from: -1, to: 1 }, 5)).toEqual({ from: 0, to: 2 });
  expect(within({ from: 4, to: 6 }, 5)).toEqual({ from: 3, to: 5 });
  expect(within({ from: -1, to: 6 }, 5)).toBeUndefined();
});

test("the cursor reads the value after a jump, and nothing past the last row", () => {
  const [time, values] = [Float64Array.of(0, 1, 1, 2), Float64Array.of(0, -4, 2, 0)];
  expect([0.5, 1, 1.5, 2.5].map((at) => valueAt(time, values, at))).toEqual([-2, 2, 1, undefined]);
});
