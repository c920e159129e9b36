import FFT from "fft.js";
import { expect, test } from "vitest";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, near } from "../testing/rigs.ts";
import { ask, distances, reading } from "./testing/rigs.ts";

const [COUNT, SPACING] = [2 ** 14, 0.07];

function tracksOf(params: Record<string, string | number>): number[][] {
  const rig = reading([block("road-roughness", params)], block("road-track", { speed: 1, start: 10, tracks: "two" }));
  const at = distances(0, SPACING * (COUNT - 1), COUNT);
  return Object.values(
    run({ ...rig, simulation: { stop: SPACING * COUNT } }, { at, signals: ["p.zLeft", "p.zRight"] }).signals,
  );
}

/** The mean of Gd(n) · (n / 0.1)² over a band, from a periodogram with a Hann window. */
function densityIn(heights: number[], [low, high]: number[]): number {
  const lines = new Float64Array(2 * COUNT);
  new FFT(COUNT).realTransform(
    lines,
    heights.map((z, at) => z * Math.sin((Math.PI * at) / COUNT) ** 2),
  );
  const band = [...Array(COUNT / 2).keys()].filter((k) => k >= low * COUNT * SPACING && k < high * COUNT * SPACING);
  const scaled = band.map((k) => {
    const density = (2 * SPACING * (lines[2 * k] ** 2 + lines[2 * k + 1] ** 2)) / (0.375 * COUNT);
    return density * (k / COUNT / SPACING / 0.1) ** 2;
  });
  return scaled.reduce((sum, value) => sum + value) / band.length;
}

test.each([
  ["A", 16e-6],
  ["D", 1024e-6],
])("both tracks of class %s have the spectrum of ISO 8608, and share the long waves only", (name, density) => {
  const [left, right] = tracksOf({ class: name, seed: 3 });
  for (const heights of [left, right]) {
    for (const [low, high, tolerance] of [
      [0.02, 0.2, 0.2],
      [0.2, 1, 0.1],
      [1, 2.8, 0.07],
    ])
      expect(Math.abs(densityIn(heights, [low, high]) / density - 1)).toBeLessThan(tolerance);
    expect(densityIn(heights, [3, 7]) / density).toBeLessThan(1e-3);
  }
  // The difference of two unrelated tracks has twice the power of each.
  const apart = left.map((z, at) => z - right[at]);
  expect(densityIn(apart, [0.012, 0.03]) / density).toBeLessThan(0.4);
  expect(densityIn(apart, [1, 2.8]) / density).toBeCloseTo(2, 0);
});

test("a seed always gives the same road, which starts flat", () => {
  const heights = (seed: number): number[] =>
    ask([block("road-roughness", { seed })], "elevation(road, [-1, 0, 20] * t, 0)", 3);
  const first = heights(1);
  expect(first.slice(0, 2)).toEqual(near([0, 0], 12));
  expect(heights(2)[2]).not.toBe(first[2]);
  expect(heights(1)).toEqual(first);
});

test("on a circuit it has no step at the start line", () => {
  const layers = [block("road-roughness"), block("course", { segments: "[[80 * pi, 1 / 40]]" })];
  const [before, after] = ask(layers, "[surface(road, -1e-7 * t, 1)[1], surface(road, 1e-7 * t, 1)[1]]", 2);
  expect(Math.abs(before)).toBeGreaterThan(1e-4);
  expect(after).toBeCloseTo(before, 7);
});

test("two classes worse is four times the roughness index", () => {
  const [b, d] = ["B", "D"].map(
    (name) => valuesAt(reading([block("road-roughness", { class: name })], block("roughness-index")), 0.1, "p.iri")[0],
  );
  expect(d / b).toBeCloseTo(4, 9);
});
