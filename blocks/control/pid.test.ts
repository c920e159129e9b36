import { expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { block, expectCurve, expectRefusal, fed, formula, near, type Rig, trace, wires } from "../testing/rigs.ts";

/** The controller drives an integrator toward a setpoint. */
function loop(controller: Block, setpoint: string): Rig {
  return {
    blocks: {
      setpoint: formula(setpoint),
      error: block("sum", { signs: "+-" }),
      block: controller,
      plant: block("integrator"),
    },
    wires: wires("setpoint.y error.u1, plant.y error.u2, error.y block.u, block.y plant.u"),
  };
}

test("a PID controller answers a ramp with its three terms", () => {
  const sketch = fed(block("pid", { kp: 2, ki: 3, kd: 0.5, N: 4, I0: 1 }), { u: "t" });
  expectCurve(sketch, [0.1, 0.5, 2], (t) => 2 * t + 1 + 1.5 * t ** 2 + 0.5 * (1 - Math.exp(-4 * t)));
});

test.each([
  ["none", 4],
  ["clamping", 1],
  // From t = 1 on, dI/dt = 1 + 2 (1 − I).
  ["back-calculation", 1.5 - 0.5 * Math.exp(-6)],
])("with the anti-windup %s, the integral term ends at %d after a long stay at either limit", (antiWindup, I) => {
  for (const side of [1, -1]) {
    const controller = block("pid", { kp: 1, ki: 1, lower: -2, upper: 2, antiWindup, kb: 2 });
    const sketch = fed(controller, { u: `${side} * (if t < 4 then 1 else -2.5)` });
    expect(trace(sketch, [0.5, 3, 4])).toEqual(near([1.5, 2, I - 2.5].map((y) => side * y)));
  }
});

test("in a loop, clamping holds the output on its limit for as long as the integral term can keep it there", () => {
  // The error is 5 − t. From t = 4 the term I = t − 4 makes up for it, until 4 · error falls below 1 at t = 4.75.
  const sketch = loop(block("pid", { kp: 1, ki: 4, lower: -1, upper: 1 }), "5");
  expect(trace(sketch, [3, 4.5, 4.75], "block.I")).toEqual(near([0, 0.5, 0.75]));
  expect(trace(sketch, [40], "plant.y")).toEqual(near([5]));
});

test("back-calculation leaves no offset in a controller without an integral term", () => {
  const controller = block("pid", { kp: 1, upper: 1, antiWindup: "back-calculation" });
  expect(trace(fed(controller, { u: "if t < 1 then 5 else 0.5" }), [2])).toEqual(near([0.5]));
});

test.each(["none", "clamping", "back-calculation"])(
  "a sampled PID loop with %s follows its recurrence",
  (antiWindup) => {
    const [kp, ki, kd, N, period, kb] = [2, 3, 0.1, 8, 0.1, 4];
    let [x, I, D, before] = [0, 0, 0, 0];
    const outputs = Array.from({ length: 60 }, () => {
      const error = 2 - x;
      D = (D + kd * N * (error - before)) / (1 + N * period);
      const demand = kp * error + I + D;
      const y = Math.max(-0.5, Math.min(1, demand));
      const isClamped = antiWindup === "clamping" && (demand - y) * error > 0;
      I += period * ((isClamped ? 0 : ki * error) + (antiWindup === "back-calculation" ? kb * (y - demand) : 0));
      [x, before] = [x + period * y, error];
      return y;
    });
    const sketch = loop(block("sampled-pid", { kp, ki, kd, N, period, kb, antiWindup, lower: -0.5, upper: 1 }), "2");
    expect(
      trace(
        sketch,
        outputs.map((_, k) => (k + 0.5) * period),
      ),
    ).toEqual(near(outputs));
  },
);

test("a PID controller refuses crossed limits, and a vector", () => {
  expectRefusal(fed(block("pid"), { u: "[t, 1]" }), "demux");
  expectRefusal(fed(block("pid", { lower: 1, upper: -1 }), { u: "t" }), "Swap them");
});
