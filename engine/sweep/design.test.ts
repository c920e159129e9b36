import fc from "fast-check";
import { expect, test } from "vitest";
import { Design } from "./design.ts";
import { formatOutcome, parseOutcome } from "./outcomes.ts";
import { spreadOf } from "./table.ts";

function pointsOf(design: Design): number[][] {
  return Array.from({ length: design.count }, (_, index) => design.valuesAt(index));
}

test.each([
  ["0..1:6", [0, 0.2, 0.4, 0.6, 0.8, 1]],
  [" 0.3 .. -0.1 : 5 ", [0.3, 0.2, 0.1, 0, -0.1]],
  ["1e-3..1e3:4:log", [1e-3, 0.1, 10, 1000]],
  ["2, -.5,1e2", [2, -0.5, 100]],
  ["7", [7]],
])("%s has the values that one would type", (text, values) => {
  expect(pointsOf(new Design({ vary: { h: text } })).flat()).toEqual(values);
});

test("steps that differ only in their last digits stay apart", () => {
  expect(new Set(pointsOf(new Design({ vary: { h: "1..1.0000000000001:5" } })).flat()).size).toBe(5);
});

test.each([
  ["0:0.1:1", /not a number.*FROM\.\.TO:COUNT/],
  ["0..1", /FROM\.\.TO:COUNT/],
  ["0...5:3", /FROM\.\.TO:COUNT/],
  ["0..1:3:lin", /FROM\.\.TO:COUNT/],
  ["0..1:2.5", /whole number/],
  ["1..1:3", /must differ/],
  ["0..1:3:log", /greater than 0/],
  ["1,,2", /not a number/],
  ["1e999", /not a number/],
  ["normal(1,0)", /deviation/],
  ["gauss(0,1)", /normal\(MEAN,DEVIATION\)/],
])("%s is refused", (text, message) => {
  expect(() => new Design({ vary: { h: text } })).toThrow(message);
});

test("a grid past the limit is refused before it is laid out", () => {
  const vary = Object.fromEntries([..."abcdefgh"].map((name) => [name, "0..1:1000000"]));
  expect(() => new Design({ vary })).toThrow(/the limit is 1000000/);
});

test("a grid has each combination once, and its order visits each point once", () => {
  const counts = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(counts, (sizes) => {
    const design = new Design({
      vary: Object.fromEntries(sizes.map((size, axis) => [`p${axis}`, [...Array(size).keys()].join()])),
    });
    const count = sizes.reduce((product, size) => product * size);
    expect(new Set(pointsOf(design).map(String)).size).toBe(count);
    expect([...design.order()].sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("draws follow their distributions, and do not depend on each other", () => {
  const count = 20_000;
  const points = pointsOf(
    new Design({ vary: { a: "normal(3,2)", b: "uniform(1,5)", c: "loguniform(1,100)" }, samples: count }),
  );
  const results = points.map(([a, b, c], index) => ({
    index,
    values: [],
    outcomes: [a, b, Math.log10(c), (a - 3) * (b - 3)],
  }));
  const [a, b, c, product] = [0, 1, 2, 3].map((outcome) => spreadOf(results, outcome));
  const about = (value: number): unknown => expect.closeTo(value, 1);
  expect(a).toMatchObject({ mean: about(3), stdev: about(2), p95: about(3 + 1.645 * 2) });
  expect(b).toMatchObject({ min: about(1), median: about(3), max: about(5), stdev: about(4 / Math.sqrt(12)) });
  expect(c).toMatchObject({ p5: about(0.1), median: about(1), p95: about(1.9) });
  expect(product?.mean).toBeCloseTo(0, 1);
});

test("a draw depends on the seed and its number alone", () => {
  const drawn = (samples: number, seed: number, grid = "1"): number[] =>
    pointsOf(new Design({ vary: { k: grid, m: "uniform(0,1)" }, samples, seed })).map(([, m]) => m);
  expect(drawn(9, 5).slice(0, 4)).toEqual(drawn(4, 5));
  expect(drawn(4, 5, "1,2")).toEqual([...drawn(4, 5), ...drawn(4, 5)]);
  expect(new Set([...drawn(4, 5), ...drawn(4, 6)]).size).toBe(8);
});

test.each([
  ["ball.x", "final(ball.x)"],
  [" max ( a/b (2).der(q)[1] ) ", "max(a/b (2).der(q)[1])"],
  ["rig.der(q)", "final(rig.der(q))"],
  ["at(a,b.x[1,2],.5)", "at(a,b.x[1,2], 0.5)"],
  ["impacts()", "impacts"],
])("the outcome %s reads as %s", (text, written) => {
  expect(formatOutcome(parseOutcome(text))).toBe(written);
});
