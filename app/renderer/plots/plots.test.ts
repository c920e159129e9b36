import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangePlots, signalsAt, signalsIn, suggestedPlots, withoutSignals, withSignals } from "./arrange.ts";
import { closedPhases } from "./contacts.ts";
import { within } from "./span.ts";
import { decadeLabels, tickLabels, valueRange } from "./ticks.ts";
import { valueAt } from "./value-at.ts";

const signals = [
  { name: "a.x", unit: "m" },
  { name: "a.v", unit: "m/s" },
  { name: "b.x", unit: "m" },
];

test("an axis has one unit, and signals that the run lacks are left out", () => {
  const plots = arrangePlots({ signals, scopes: [{ block: "view", signals: ["a.x", "a.v", "b.x"] }] }, [
    { kind: "time", signals: ["gone.y", "a.v"] },
  ]);
  expect(plots.map(({ scope, units, signals }) => [scope, units[0], signals])).toEqual([
    ["view", "m", ["a.x", "b.x"]],
    ["view", "m/s", ["a.v"]],
    [undefined, "m/s", ["a.v"]],
  ]);
});

test("a run without a wired scope shows its positions, or else its first signals", () => {
  const suggestedSignals = (run: Parameters<typeof suggestedPlots>[0]): string[] => signalsIn(suggestedPlots(run));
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

test("a phase portrait keeps its two units together, and needs both of its signals", () => {
  const chosen = withSignals(withSignals([], "phase", ["a.x", "a.v"]), "phase", ["a.x", "gone.y"]);
  expect(arrangePlots({ signals, scopes: [] }, chosen).map(({ units }) => units)).toEqual([["m", "m/s"]]);
  expect(withoutSignals(chosen, "phase", ["a.v", "a.x"])).toEqual(chosen);
  expect(withoutSignals(chosen, "phase", ["a.x", "a.v"])).toEqual(chosen.slice(1));
});

test("a signal is added once, to plots of its kind only, and a plot that loses its last signal goes", () => {
  const both = withSignals(withSignals([{ kind: "time", signals: ["a.x"] }], "spectrum", ["a.x"]), "time", [
    "a.x",
    "a.v",
  ]);
  expect([signalsIn(both, "time"), signalsIn(both, "spectrum")]).toEqual([["a.x", "a.v"], ["a.x"]]);
  expect(withoutSignals(both, "spectrum", ["a.x"])).toEqual([{ kind: "time", signals: ["a.x", "a.v"] }]);
});

test("a port gives its signal, the entries of its vector, or the position of its wire", () => {
  const recorded = [...signals, { name: "c.r[1]" }, { name: "c.r[2]" }, { name: "c.rate" }];
  const mounts = [{ domain: "translation" as const, ports: ["b.p", "spring.a"], pose: ["b.x"] }];
  const found = ["a.x", "c.r", "spring.a", "gone.y"].map((port) => signalsAt(port, recorded, mounts));
  expect(found).toEqual([["a.x"], ["c.r[1]", "c.r[2]"], ["b.x"], []]);
});

test("contact phases run from closing to opening, and those that overlap are one", () => {
  const time = Float64Array.of(0, 1, 1, 2, 2, 3, 3, 4, 4, 5);
  const [first, second] = [
    Float64Array.of(0, 0, 1, 1, 1, 1, 0, 0, 0, 0),
    Float64Array.of(0, 0, 0, 0, 1, 1, 1, 1, 0, 0),
  ];
  expect(closedPhases({ time, values: [first] })).toEqual([{ from: 1, to: 3 }]);
  expect(closedPhases({ time, values: [first, second] })).toEqual([{ from: 1, to: 4 }]);
});

test("a logarithmic axis is labelled in powers of ten", () => {
  expect(decadeLabels([-12, -3, 0, 2, 4])).toEqual(["10⁻¹²", "0.001", "1", "100", "10⁴"]);
});
