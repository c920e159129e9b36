import { expect, test } from "vitest";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, fed, formula, near, type Rig, trace, wires } from "../testing/rigs.ts";

const { exp, sin, cos } = Math;
const TIMES = [0, 0.3, 1, 4];
const DOUBLE_INTEGRATOR = { A: "[[0, 1], [0, 0]]", B: [0, 1] };

test.each([
  { numerator: 3, denominator: [2, 1], step: (t: number) => 3 - 3 * exp(-t / 2) },
  { numerator: [2, 6], denominator: "[2, 2 * k]", step: (t: number) => 1.5 - 0.5 * exp(-2 * t) },
  { numerator: "[k, 0]", denominator: [1, 2, 5], step: (t: number) => exp(-t) * sin(2 * t) },
  { numerator: [1, 0, 0], denominator: [1, 0, 4], step: (t: number) => cos(2 * t) },
  { numerator: [0, 1], denominator: [1, 3, 3, 1], step: (t: number) => 1 - exp(-t) * (1 + t + t ** 2 / 2) },
])("$numerator over $denominator has its step response", ({ step, ...params }) => {
  expectCurve({ ...fed(block("transfer-function", params), { u: "1" }), parameters: { k: 2 } }, TIMES, step);
});

test("a state space has several inputs and outputs, a start and a feedthrough", () => {
  const params = { A: "[[0, 1], [-1, 0]]", B: "[[0, 0], [1, 2]]", C: "identity(2)", D: "[[0, 0], [0, 5]]", x0: [1, 0] };
  const sketch = fed(block("state-space", params), { u: "[1, 1]" });
  expectCurve(sketch, TIMES, (t) => 3 - 2 * cos(t), "block.y[1]");
  expectCurve(sketch, TIMES, (t) => 5 + 2 * sin(t), "block.y[2]");
});

test.each([
  block("transfer-function", { numerator: [0, 1], denominator: [1, 0] }),
  block("state-space", { A: 0, B: 1, C: 1 }),
  block("state-space", { A: "[[0, 0], [0, -1]]", B: [1, 0], C: [1, 0], D: "[[0]]" }),
])("a switch in the feedback around a $type with no feedthrough is no algebraic loop", (plant) => {
  const blocks = { plant, law: block("expression", { f: "sign(1 - u)" }) };
  expect(trace({ blocks, wires: wires("plant.y law.u, law.y plant.u") }, [0.5, 3], "plant.y")).toEqual(near([0.5, 1]));
});

function regulated(Q: string): Rig {
  return {
    parameters: { q: 1 },
    blocks: {
      plant: block("state-space", { ...DOUBLE_INTEGRATOR, C: "identity(2)" }),
      block: block("lqr", { ...DOUBLE_INTEGRATOR, Q }),
      goal: formula("[1, 0]"),
    },
    wires: wires("plant.y block.x, goal.y block.r, block.y plant.u"),
  };
}

test.each(["[4 * q, 0]", "[[4 * q, 0], [0, 0]]"])("LQR with Q = %s puts a double integrator's poles at −1 ± i", (Q) => {
  expectCurve(regulated(Q), TIMES, (t) => 1 - exp(-t) * (cos(t) + sin(t)), "plant.y[1]");
});

test("the LQR gain follows a parameter without a new compile", () => {
  const signals = ["block.K[1,1]", "block.K[1,2]"];
  const result = run(regulated("[q, 3]"), { parameters: { q: 9 }, signals, at: [0] });
  expect(signals.map((name) => result.signals[name][0])).toEqual(near([3, Math.sqrt(2 * 3 + 3)]));
});

test.each([
  ["transfer-function", { numerator: [1, 0, 0], denominator: [1, 1] }, "higher degree"],
  ["transfer-function", { denominator: [0, 1] }, "starts with 0"],
  ["transfer-function", { denominator: 2 }, "use a gain"],
  ["state-space", { A: [1, 2], B: [0, 1], C: [1, 0] }, "must be square"],
  ["state-space", { ...DOUBLE_INTEGRATOR, B: 1, C: [1, 0] }, "B needs"],
  ["state-space", { ...DOUBLE_INTEGRATOR, C: "[[1, 0, 0]]" }, "C needs"],
  ["state-space", { ...DOUBLE_INTEGRATOR, C: "identity(2)", D: 1 }, "D must"],
  ["state-space", { ...DOUBLE_INTEGRATOR, C: [1, 0], x0: [1, 2, 3] }, "x0 needs"],
  ["state-space", { ...DOUBLE_INTEGRATOR, B: "identity(2)", C: [1, 0] }, "with a mux"],
])("a %s refuses %j", (type, params, words) => expectRefusal(fed(block(type, params), { u: "t" }), words));

test("LQR refuses a plant that it cannot stabilize", () => {
  expectRefusal(fed(block("lqr", { A: "identity(2)", B: [0, 1], Q: [1, 1] }), { x: "[t, t]" }), "stabilizes");
});

test.each([
  [1, 0, 20, 40],
  [1, 0.9, 40, 40],
  [-1, 9, 5, 40],
  [1, 2, 5, 5],
  [0, 0, 5, 5],
])("at va = %d and vb = %d the skyhook laws set %d and %d", (va, vb, ...expected) => {
  const settings = ["continuous", "on-off"].flatMap((law) => {
    const sketch = fed(block("skyhook", { law, csky: 20, cmin: 5, cmax: 40 }), { va: `${va}`, vb: `${vb}` });
    return valuesAt(sketch, 1, "block.c");
  });
  expect(settings).toEqual(near(expected));
});

test.each(["continuous", "on-off"])("the %s skyhook law isolates better than either fixed setting", (law) => {
  const shaking = (cmin: number, cmax: number): number => {
    const blocks = {
      body: block("mass", { m: 1 }),
      strut: block("spring-damper", { k: 1 }),
      base: block("motion", { x: "1 - cos(1.5 * t)" }),
      wheel: block("mass", { m: 1 }),
      law: block("skyhook", { law, csky: 2, cmin, cmax }),
      square: block("expression", { f: "u^2" }),
      total: block("integrator"),
    };
    const chain = "body.p strut.a, strut.b base.p, base.p wheel.p, body.v square.u, square.y total.u";
    const sketch = { blocks, wires: wires(`${chain}, body.v law.va, wheel.v law.vb, law.c strut.c`) };
    return valuesAt(sketch, 40, "total.y")[0];
  };
  expect(shaking(0.1, 2)).toBeLessThan(0.7 * Math.min(shaking(0.1, 0.1), shaking(2, 2)));
});
