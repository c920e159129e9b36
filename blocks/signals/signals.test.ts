import fc from "fast-check";
import { expect, test } from "vitest";
import type { Block, Wire } from "../../engine/diagram/diagram.ts";
import { problemsOf, run, type Sketch, valuesAt } from "../../engine/testing/run.ts";

/** The block, fed with sin(t). */
function driven(block: Block): Sketch {
  const wave = { type: "sine", params: { amplitude: 1, frequency: "1 / (2 * pi)" } };
  return { blocks: { wave, block }, wires: [["wave.y", "block.u"]], simulation: { stop: 7 } };
}

test("a gain multiplies", () => {
  expect(valuesAt(driven({ type: "gain", params: { k: -3 } }), 2, "block.y")[0]).toBeCloseTo(-3 * Math.sin(2), 12);
});

test("an integrator starts from y0", () => {
  expect(valuesAt(driven({ type: "integrator", params: { y0: 5 } }), 2, "block.y")[0]).toBeCloseTo(6 - Math.cos(2), 8);
});

test("a sum has one input for each sign", () => {
  const terms = fc.array(fc.tuple(fc.constantFrom("+", "-"), fc.integer()), { minLength: 1 });
  const property = fc.property(terms, (list) => {
    const sources = list.map(([, value], index) => [`c${index}`, { type: "constant", params: { value } }]);
    const sketch: Sketch = {
      blocks: {
        ...Object.fromEntries(sources),
        sum: { type: "sum", params: { signs: list.map(([sign]) => sign).join("") } },
      },
      wires: list.map((_, index): Wire => [`c${index}.y`, `sum.u${index + 1}`]),
    };
    const total = list.reduce((sum, [sign, value]) => (sign === "+" ? sum + value : sum - value), 0);
    expect(valuesAt(sketch, 1, "sum.y")[0]).toBeCloseTo(total, 9);
  });
  fc.assert(property, { seed: 2, numRuns: 20 });
});

test("a sum refuses signs that are not + or -", () => {
  const problems = problemsOf({ blocks: { sum: { type: "sum", params: { signs: "+*" } } } });
  expect(problems).toContainEqual(expect.objectContaining({ block: "sum", parameter: "signs" }));
});

test.each([
  { on: 0.5, off: -0.5, initial: 0, first: 0, switches: [1, 7, 13] },
  { on: -0.5, off: 0.5, initial: 0, first: 0, switches: [7, 13] },
  { on: 0.5, off: -0.5, initial: 1, first: 1, switches: [7, 13] },
  { on: -0.25, off: -0.5, initial: 0, first: 1, switches: [7, 12 - (6 * Math.asin(0.25)) / Math.PI] },
])(
  "a relay with on = $on, off = $off and initial = $initial switches where it should",
  ({ first, switches, ...params }) => {
    const { time, signals } = run(driven({ type: "relay", params }));
    const y = signals["block.y"];
    expect(y[time.lastIndexOf(0)]).toBe(first);
    // In sixths of π, where the sine passes ±1/2.
    const found = time.filter((t, row) => t > 0 && y[row] !== y[row - 1]).map((t) => (6 * t) / Math.PI);
    expect(found).toEqual(switches.map((sixths) => expect.closeTo(sixths, 7)));
  },
);

test.each([
  [{ on: 1, off: 1 }, "must differ"],
  [{ on: 1, off: 0, initial: 0.5 }, "0 or 1"],
])("a relay refuses %o", (params, words) => {
  const message = expect.stringContaining(words);
  expect(problemsOf(driven({ type: "relay", params }))).toEqual([expect.objectContaining({ block: "block", message })]);
});
