import { expect, test } from "vitest";
import { valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, fed, near, trace } from "../testing/rigs.ts";

const TIMES = [0.1, 0.6, 1.5, 2.9, 3.3, 4.6, 6];
const WAVE = { u: "2 * sin(t)" };
const clamped = (t: number): number => Math.min(1, Math.max(-0.5, 2 * Math.sin(t)));

test("a saturation keeps what a dead zone takes away", () => {
  const limits = { lower: -0.5, upper: 1 };
  expectCurve(fed(block("saturation", limits), WAVE), TIMES, clamped);
  expectCurve(fed(block("dead-zone", limits), WAVE), TIMES, (t) => 2 * Math.sin(t) - clamped(t));
});

test.each(["saturation", "dead-zone"])("a %s refuses crossed limits", (type) => {
  expectRefusal(fed(block(type, { lower: 1, upper: 0 }), WAVE), "Swap them");
});

test("a rate limiter ramps after each jump, and then rests on its input", () => {
  const sketch = fed(block("rate-limiter", { rise: 2, fall: 0.5, y0: 1 }), {
    u: "if t < 1 then 1 else if t < 4 then 3 else 2",
  });
  expect(trace(sketch, [0.5, 1.5, 3, 5, 7])).toEqual(near([1, 2, 3, 2.5, 2]));
});

test("a rate limiter follows each entry exactly until it outruns the limit", () => {
  const sketch = fed(block("rate-limiter", { rise: 2, fall: 4, y0: [0, 0] }), { u: "[t^2, -t^2]" });
  expect(valuesAt(sketch, 0.8, "block.y[1]", "block.y[2]")).toEqual(near([0.64, -0.64]));
  expect(valuesAt(sketch, 3, "block.y[1]", "block.y[2]")).toEqual(near([5, -8]));
});

test("a product multiplies and divides, entry by entry", () => {
  const sketch = fed(block("product", { operators: "/**" }), { u1: "[2, 4]", u2: "t", u3: "[5, 6]" });
  expect(valuesAt(sketch, 3, "block.y[1]", "block.y[2]")).toEqual(near([7.5, 4.5]));
  expect(trace(fed(block("product"), { u1: "t", u2: "-2" }), [3])).toEqual([-6]);
});

test.each("abs sign sqrt exp log sin cos tan asin acos atan sinh cosh tanh floor".split(" ") as "abs"[])(
  "the function %s",
  (name) => {
    const shift = name === "sqrt" || name === "log" ? 0.1 : -0.5;
    expectCurve(fed(block("function", { function: name }), { u: `t + ${shift}` }), [0.2, 0.9], (t) =>
      Math[name](t + shift),
    );
  },
);

test("an expression sees its input's entries, the time and the diagram's parameters", () => {
  const sketch = { ...fed(block("expression", { f: "k * u[1] - u[2] * t" }), { u: "[t, 3]" }), parameters: { k: 7 } };
  expectCurve(sketch, [1, 2], (t) => 4 * t);
});

test("min-max chooses among its inputs, or among the entries of one", () => {
  const three = fed(block("min-max", { function: "max", inputs: 3 }), { u1: "t", u2: "2", u3: "3 - t" });
  expectCurve(three, TIMES, (t) => Math.max(t, 2, 3 - t));
  expectCurve(fed(block("min-max", { inputs: 1 }), { u1: "[t, 2]" }), TIMES, (t) => Math.min(t, 2));
});

test.each([
  ["hold", [4, 5, 3, 0]],
  ["linear", [2, 5, 3, -3]],
])("a lookup table with the extrapolation %s", (extrapolation, expected) => {
  const table = block("lookup", { breakpoints: [1, 2, 4], values: [4, 6, 0], extrapolation });
  expect(trace(fed(table, { u: "t" }), [0, 1.5, 3, 5])).toEqual(near(expected));
});

test("a 2-D table reproduces a bilinear function, and holds its edges", () => {
  const f = (a: number, b: number): number => 1 + 2 * a - b + a * b;
  const [breakpoints1, breakpoints2] = [
    [0, 1, 4],
    [-1, 2],
  ];
  const values = breakpoints1.map((a) => breakpoints2.map((b) => f(a, b)));
  const sketch = fed(block("lookup-2d", { breakpoints1, breakpoints2, values }), { u1: "t", u2: "2 * sin(t)" });
  expectCurve(sketch, TIMES, (t) => f(Math.min(t, 4), Math.max(-1, 2 * Math.sin(t))));
});

test("a switch passes u1 only above its threshold", () => {
  const sketch = fed(block("switch", { threshold: 1 }), { u1: "t", control: "floor(t)", u2: "-t" });
  expect(trace(sketch, [0.5, 1.5, 2.5])).toEqual(near([-0.5, -1.5, 2.5], 12));
});

test.each([
  [">", [0, 0, 1]],
  [">=", [0, 1, 1]],
  ["<", [1, 0, 0]],
  ["<=", [1, 1, 0]],
  ["==", [0, 1, 0]],
  ["!=", [1, 0, 1]],
])("compare with %s, against its value or its second input", (operator, expected) => {
  const times = [0.5, 1.5, 2.5];
  expect(trace(fed(block("compare", { operator, value: 1 }), { u1: "floor(t)" }), times)).toEqual(expected);
  expect(trace(fed(block("compare", { operator, value: 9 }), { u1: "floor(t)", u2: "1" }), times)).toEqual(expected);
});

test.each([
  ["and", "00000001"],
  ["or", "01111111"],
  ["nand", "11111110"],
  ["nor", "10000000"],
  ["xor", "01101001"],
  ["not", "10101010"],
])("the gate %s has its truth table", (operator, truth) => {
  const bits = { u1: "mod(floor(t), 2)", u2: "-3 * mod(floor(t / 2), 2)", u3: "t >= 4" };
  const sketch = fed(block("logic", { operator, inputs: 3 }), operator === "not" ? { u1: bits.u1 } : bits);
  expect(
    trace(
      sketch,
      [...truth].map((_, row) => row + 0.5),
    ).join(""),
  ).toBe(truth);
});

test("a gate takes a moving input for true wherever it is not zero", () => {
  const sketch = fed(block("logic", { operator: "and" }), { u1: "max(0, sin(t))", u2: "1" });
  sketch.blocks.area = block("integrator");
  sketch.wires.push(["block.y", "area.u"]);
  expect(trace(sketch, [7], "area.y")).toEqual(near([7 - Math.PI]));
});
