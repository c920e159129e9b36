import { describe, expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, formula, near, type Rig, trace, wires } from "../testing/rigs.ts";

const LINE = {
  prefix: "",
  ratchet: "ratchet",
  body: (m: number, x0: number, v0: number): Block => block("mass", { m, x0, v0 }),
  names: { x: "x", v: "v", acceleration: "acc", F: "F", pusher: "force" },
};
const SHAFT = {
  prefix: "rotational-",
  ratchet: "one-way-clutch",
  body: (J: number, phi0: number, w0: number): Block => block("inertia", { J, phi0, w0 }),
  names: { x: "phi", v: "w", acceleration: "alpha", F: "T", pusher: "torque" },
};

function anchored(body: Block, element: Block, ground = "ground"): Rig {
  return {
    blocks: { body, block: element, ground: block(ground), meter: block("energy") },
    wires: wires("body.p block.a, block.b ground.p"),
  };
}

function expectEnergyBalance(rig: Rig, stop: number, total: number): void {
  const totals = run({ ...rig, simulation: { stop } }).signals["meter.total"];
  expect([Math.min(...totals), Math.max(...totals)]).toEqual(near([total, total]));
}

describe.each([LINE, SHAFT])("with the position $names.x,", ({ prefix, ratchet, body, names }) => {
  const [x, v, F] = [`body.${names.x}`, `body.${names.v}`, `block.${names.F}`];
  const rig = (moving: Block, type: string, params?: Block["params"]): Rig =>
    anchored(moving, block(type === ratchet ? type : prefix + type, params), `${prefix}ground`);
  const pushed = ({ blocks, wires: others }: Rig, load: string): Rig => ({
    blocks: { ...blocks, load: formula(load), push: block(names.pusher) },
    wires: [...others, ...wires(`load.y push.${names.F}, push.p body.p`)],
  });

  test("a hard stop returns the share e of the speed at each end", () => {
    const sketch = rig(body(2, 0, 2), "hard-stop", { lower: -1, upper: 2, e: 0.5 });
    expect(trace(sketch, [0.5, 2, 6], x)).toEqual(near([1, 1, 0]));
    expectEnergyBalance(sketch, 6, 4);
  });

  test.each([-1, 1])("a hard stop carries a load toward side %d", (side) => {
    const sketch = pushed(rig(body(1, 0, 0), "hard-stop", { lower: -1, upper: 1, e: 0 }), `${3 * side}`);
    expect(valuesAt(sketch, 2, x, F, "block.side")).toEqual(near([side, -3 * side, side]));
  });

  test("a hard stop refuses crossed limits", () => {
    expectRefusal(rig(body(1, 0, 0), "hard-stop", { lower: 1, upper: -1, e: 0 }), "Swap them");
  });

  test("backlash is free flight between half swings on each flank", () => {
    const sketch = rig(body(1, 0, 1), "backlash", { width: 2, k: 4 });
    const times = [0.5, 1 + Math.PI / 4, 2 + Math.PI / 2, 3 + (3 * Math.PI) / 4];
    expect(trace(sketch, times, x)).toEqual(near([0.5, 1.5, 0, -1.5]));
    expect(trace(sketch, times, F)).toEqual(near([0, -2, 0, 2]));
  });

  test("a damped flank lets go when its force reaches zero, and its loss is counted", () => {
    // Critically damped: δ = τ e^(−τ), and the force δ + 2 δ′ vanishes at τ = 2.
    const sketch = rig(body(1, 0, 1), "backlash", { width: 2, k: 1, c: 2 });
    expect(valuesAt(sketch, 4, v, F)).toEqual(near([-Math.exp(-2), 0]));
    expectEnergyBalance(sketch, 40, 0.5);
  });

  test("a ratchet lets a body coast, holds it once it would turn back, and releases it", () => {
    const sketch = pushed(rig(body(2, 0, 1), ratchet), "if t < 3 then -1 else 4");
    expect(valuesAt(sketch, 1, v, F, "block.locked")).toEqual(near([0.5, 0, 0]));
    expect(valuesAt(sketch, 2.5, x, v, F, "block.locked")).toEqual(near([1, 0, 1, 1]));
    expect(valuesAt(sketch, 4, v, F)).toEqual(near([2, 0]));
  });

  test("a table spring swings with the stiffness of each side, beyond the table too", () => {
    const sketch = rig(body(1, 3, 2), "table-spring", { breakpoints: [-0.5, 0, 0.5], values: [-0.5, 0, 2], offset: 3 });
    const exact = (t: number): number => 3 + (t < Math.PI / 2 ? Math.sin(2 * t) : -2 * Math.sin(t - Math.PI / 2));
    expectCurve(sketch, [0.1, 0.8, 1.7, 3, 4.5], exact, x);
  });

  test("a table spring stores the area under its table, from zero deflection", () => {
    const sketch = rig(body(1, 3, 0), "table-spring", { breakpoints: "[-2, -1, 1, 2]", values: "[-9, 0, 2, 6]" });
    const { signals } = run({ ...sketch, simulation: { stop: 1 } }, { at: [0] });
    expect(signals[F]).toEqual(near([-10]));
    expectEnergyBalance(sketch, 10, 1.5 + 4 + 8);
  });

  test.each([
    [{ breakpoints: [0, 2, 1], values: [0, 1, 2] }, "must rise"],
    [{ breakpoints: [0, 1, 2], values: [0, 1] }, "differ in length"],
    [{ breakpoints: [0], values: [0] }, "two points"],
  ])("tables refuse %j", (params, words) => {
    for (const type of ["table-spring", "table-damper"]) expectRefusal(rig(body(1, 0, 0), type, params), words);
  });

  test("a table damper decays at the rate of each segment", () => {
    // Above 1 the force is v + 2, and below it 3 v.
    const sketch = rig(body(1, 0, 4), "table-damper", { breakpoints: [0, 1, 2], values: [0, 3, 4] });
    const exact = (t: number): number => (t < Math.LN2 ? 6 * Math.exp(-t) - 2 : Math.exp(-3 * (t - Math.LN2)));
    expectCurve(sketch, [0.1, 0.6, 1, 2], exact, v);
    expectEnergyBalance(sketch, 2, 8);
  });

  test("a sensor measures a against b and exerts nothing", () => {
    const sketch = pushed(rig(body(2, 1, 3), "motion-sensor"), "4");
    sketch.blocks.ground = block(`${prefix}motion`, { [names.x]: "sin(t)" });
    const outputs = [names.x, names.v, names.acceleration].map((name) => `block.${name}`);
    expect(valuesAt(sketch, 1, ...outputs)).toEqual(near([5 - Math.sin(1), 5 - Math.cos(1), 2 + Math.sin(1)]));
  });
});

describe("a Hertz contact", () => {
  const struck = (params: Block["params"]): Rig => anchored(LINE.body(2, 0.1, -1), block("hertz-contact", params));

  test("has Hertz's depth and duration", () => {
    const depth = ((5 * 2) / (4 * 1e6)) ** 0.4;
    // (4/5) B(2/5, 1/2)
    const duration = 2.943275184 * depth;
    const times = [0.1 + duration / 2, 1.1 + duration];
    expect(trace(struck({ k: 1e6 }), times, "block.gap")).toEqual(near([-depth, 1], 7));
  });

  test.each([0.1, 3])(
    "with alpha = %d rebounds at the speed that Hunt and Crossley's first integral gives",
    (alpha) => {
      const sketch = struck({ k: 1e6, alpha });
      const [speed] = valuesAt(sketch, 1, "body.v");
      const integral = (rate: number): number => alpha * rate - Math.log(1 + alpha * rate);
      expect(speed).toBeGreaterThan(0);
      expect(integral(-speed)).toBeCloseTo(integral(1), 7);
      expectEnergyBalance(sketch, 1, 1);
    },
  );

  test("does not pull on a body that is torn away", () => {
    const sketch = anchored(LINE.body(1, -0.01, 5), block("hertz-contact", { k: 1e6, alpha: 1 }));
    expect(valuesAt(sketch, 0.001, "block.F", "body.v")).toEqual(near([0, 5]));
  });

  test("carries a weight that starts just touching", () => {
    const sketch = anchored(block("mass", { m: 1, g: 8 }), block("hertz-contact", { k: 1000, alpha: 2 }));
    expect(valuesAt(sketch, 5, "block.gap", "block.F")).toEqual(near([-0.04, 8]));
  });
});
