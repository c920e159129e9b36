import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { expectClose } from "../testing/expect.ts";
import { diagramOf, equations, run, type Sketch } from "../testing/run.ts";
import { sensitivities } from "./sensitivity.ts";

function study(sketch: Sketch, inputs: string[], signals: string[], at: number[]) {
  return sensitivities(diagramOf({ ...sketch, simulation: { ...sketch.simulation, stop: at.at(-1) } }), library, {
    inputs,
    signals,
    at,
  });
}

/** Central differences of two widths, by signal and then by row. */
function differenced(sketch: Sketch, name: string, signals: string[], at: number[], width = 1e-5): number[] {
  const [above, below] = [width, -width].map((shift) => {
    const simulation = { ...sketch.simulation, stop: at.at(-1), rtol: 1e-12, atol: 1e-13 };
    const result = run(
      { ...sketch, simulation },
      { at, signals, parameters: { [name]: Number(sketch.parameters[name]) + shift } },
    );
    return signals.flatMap((signal) => result.signals[signal]);
  });
  return above.map((value, index) => (value - below[index]) / (2 * width));
}

/** Forward and adjoint sweeps both agree with differences. */
function expectDifferences(sketch: Sketch, signals: string[], at: number[], tolerance = 1e-5): void {
  const names = Object.keys(sketch.parameters);
  const forward = study(sketch, names, [...signals, ...signals, ...signals, ...signals], at);
  expect([forward.way, forward.diagnostics]).toEqual(["forward", []]);
  const wanted = names.map((name) => differenced(sketch, name, signals, at));
  for (const [index, { derivatives }] of forward.inputs.entries())
    expectClose(derivatives.slice(0, signals.length).flat(), wanted[index], tolerance);
  const padded = { ...sketch, parameters: { ...sketch.parameters, idle1: 1, idle2: 1 } };
  const backward = study(padded, Object.keys(padded.parameters), signals.slice(0, 1), at.slice(-1));
  expect(backward.way).toBe("adjoint");
  expectClose(
    backward.inputs.map(({ derivatives }) => derivatives[0][0]),
    [...wanted.map((column) => column[at.length - 1]), 0, 0],
    tolerance,
  );
}

const model = (source: string, parameters: Record<string, number | string>): Sketch => ({
  ...equations(source),
  parameters,
});
const BALL = "coordinate y = h, 0\nkinetic = der(y)^2 / 2\npotential = 10 * y\ncontact c: gap = y, e = e";

describe("sensitivities against closed forms", () => {
  it("pass an impact, and vanish after Zeno", () => {
    // After the first impact at √(h/5): y = 10 e √(h/5) s − 5 s², with s the time since.
    const { inputs } = study(model(BALL, { h: 5, e: 0.5 }), ["h", "e"], ["s.y", "energy.dissipated"], [1.25, 4]);
    expectClose(
      inputs.flatMap(({ derivatives }) => derivatives.flat()),
      [-0.125, 0, 7.5, 10, 2.5, 0, -50, 0],
      1e-6,
    );
  });

  it("follow a swing that the run itself does not have", () => {
    const { inputs } = study(
      model("state x = a, v = 0\nder(x) = v\nder(v) = -1e4 * x", { a: 0 }),
      ["a"],
      ["s.x"],
      [10],
    );
    expectClose(inputs[0].derivatives[0], [Math.cos(1000)], 1e-6);
  });

  it("reach a parameter that is an expression, and a block's own", () => {
    const sketch = { parameters: { a: 2, b: "3 * a" }, blocks: { m: { type: "mass", params: { m: 1, g: "b^2" } } } };
    const { inputs } = study(sketch, ["a", "b", "m.g", "m.v0"], ["m.x", "m.v", "m.a"], [2]);
    expectClose(
      inputs.map(({ derivatives }) => derivatives[0][0]),
      [-72, -24, -2, 2],
    );
  });

  it("reach each value of a control", () => {
    const blocks = {
      push: { type: "control", params: { times: [0, 1, 2], values: [5, -1, 2] } },
      f: { type: "force" },
      m: { type: "mass", params: { m: 2 } },
    };
    const sketch: Sketch = {
      blocks,
      wires: [
        ["push.y", "f.F"],
        ["f.p", "m.p"],
      ],
    };
    const [all, one] = [["push"], ["push[2]"]].map((inputs) => study(sketch, inputs, ["m.x"], [3]));
    expect([all.way, one.way]).toEqual(["adjoint", "forward"]);
    expectClose(
      [...all.inputs, ...one.inputs].map(({ derivatives }) => derivatives[0][0]),
      [1.25, 0.75, 0.25, 0.75],
    );
  });

  it("get no NaN from an idle branch", () => {
    const { inputs } = study(
      model("let d = t - a\nlet f = if d > 0 then d^1.5 else 0", { a: 1 }),
      ["a"],
      ["s.f"],
      [0.5, 1, 5],
    );
    expectClose(inputs[0].derivatives[0], [0, 0, -3]);
  });
});

describe("sensitivities against differences", () => {
  it.each([
    [
      "lift-off and chatter on a shaker",
      "coordinate y = 0, a * 9\nkinetic = der(y)^2 / 2\npotential = 10 * y\ncontact c: gap = y - a * sin(9 * t), e = e",
      { a: 0.15, e: 0.2 },
      ["s.y", "s.c.force"],
      [0.3, 0.62, 1],
    ],
    [
      "stick and slip",
      "coordinate y = 0, v\nkinetic = der(y)^2 / 2\npotential = k * y^2 / 2\nforce(y) = t\nfriction f: slip = der(y), limit = F",
      { v: 2, k: 9, F: 1 },
      ["s.y", "energy.dissipated"],
      [1, 2.5, 6],
    ],
    [
      "an eccentric impact with friction",
      "coordinate q = [0, 1, 1], [v, -1, 0]\nkinetic = (der(q)[1]^2 + der(q)[2]^2 + J * der(q)[3]^2) / 2\ncontact c: gap = q[2] - sin(q[3]), e = 0.5, mu = mu, slip = der(q[1] - cos(q[3]))",
      { v: 3, J: 0.3, mu: 0.1 },
      ["s.q[3]", "s.q[1]"],
      [0.5],
    ],
    [
      "a round cone through Zeno to rest",
      "coordinate r = [0, 0, 0.2], [1, v, 0]\nkinetic = dot(der(r), der(r)) / 2\npotential = 10 * r[3] - r[1]\ncontact c: gap = r[3], e = e, mu = mu, slip = slice(der(r), 1, 2)",
      { v: 3, e: 0.4, mu: 0.3 },
      ["s.r[1]", "s.r[2]"],
      [0.9, 3],
    ],
    [
      "redundant contacts",
      "coordinate y = h, 0\ncoordinate z = 0, 0\nkinetic = (der(y)^2 + der(z)^2) / 2\npotential = 10 * y + k * (z - y)^2\ncontact a: gap = y, e = 0.3\ncontact b: gap = 2 * y, e = 0.3",
      { h: 0.2, k: 4 },
      ["s.z", "s.a.force"],
      [1.5],
    ],
    [
      "hysteresis and a reset",
      "state x = 0\ndiscrete w = 1\nder(x) = k * w - x\nwhen x > top: w = -1, x = x * 0.9\nwhen x < 0.1: w = 1 + x * k",
      { k: 2, top: 0.8 },
      ["s.x", "s.w"],
      [1, 3],
    ],
    [
      "timed switches and samples",
      "state x = 0\ndiscrete u = 0, n = 0\nder(x) = (t > a) - u\nsample T: u = pre(u) / 2 + n\nsample T: n = x",
      { a: 0.33, T: 0.25 },
      ["s.x", "s.u"],
      [1.1, 2.1],
    ],
    [
      "sliding and leaving",
      "state x = a, y = 0\nlet u = if x > b * y then -1 else 2\nder(x) = u + 0.4 * t\nder(y) = u^2 - y",
      { a: 1, b: 0.1 },
      ["s.y", "s.x", "s.u"],
      [2, 4],
    ],
    [
      "sliding from the start, on two surfaces",
      "state x = a, y = 1, z = 0\nder(x) = -sign(x) + 0.3\nder(y) = -k * sign(y) + 0.2 * sign(x)\nder(z) = sign(x) * sign(y) + sign(x)",
      { a: 0, k: 2 },
      ["s.z"],
      [3],
    ],
    [
      "tables, a regulator and a loop",
      "state x = 1\nlet z = x - a * z^3\nder(x) = -lqr(0.5, 1, a, 1)[1, 1] * lookup(z, [0, b, 2], [0, a, 1])",
      { a: 0.7, b: 0.4 },
      ["s.x", "s.z"],
      [1.5],
    ],
    ["a stiff model", "state x = 0, y = 0\nder(x) = 1e7 * (sin(a * t) - x)\nder(y) = x - y", { a: 2 }, ["s.y"], [3]],
  ])("agree through %s", (_, source, parameters, signals, at) => {
    expectDifferences(model(source, parameters), signals, at, 2e-5);
  });

  it("agree on random impacting models", () => {
    const between = (low: number, high: number) =>
      fc.integer({ min: 1, max: 999 }).map((n) => low + ((high - low) * n) / 1000);
    const drawn = fc.record({
      h: between(0.1, 0.6),
      v: between(-2, 2),
      e: between(0.05, 0.7),
      k: between(2, 30),
      m: between(0.4, 3),
      mu: between(0.05, 0.5),
    });
    const source = `coordinate x = 0, v\ncoordinate y = h, 0\ncoordinate z = h + 0.5, 0
      kinetic = ((1 + y^2) * der(x)^2 + der(y)^2 + m * der(z)^2) / 2\npotential = 10 * (y + m * z) + k * (z - y - 0.6)^2 / 2
      contact floor: gap = y - 0.1 * x^2, e = e, mu = mu, slip = der(x) + 0.2 * x * der(y)\ncontact pair: gap = z - y, e = e / 2`;
    const property = fc.property(drawn, (parameters) => {
      const sketch = model(source, parameters);
      // Near a graze or a change in the order of events, differences say nothing.
      const [fine, coarse] = [1e-5, 3e-5].map((width) => differenced(sketch, "h", ["s.z"], [0.9], width)[0]);
      fc.pre(Math.abs(fine - coarse) < 1e-5);
      expectDifferences(sketch, ["s.z", "s.x"], [0.9], 1e-3);
    });
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 11),
      numRuns: Number(process.env.RUNS ?? 8),
      endOnFailure: true,
    });
  });
});

describe("where there is no exact derivative", () => {
  const thrown = "coordinate y = 0, v\nkinetic = der(y)^2 / 2\npotential = 2 * y\ncontact roof: gap = 1 - y, e = 0.5";
  it.each([2 - 1e-7, 2, 2 + 1e-7])("a graze at speed %d gives a warning", (v) => {
    const { diagnostics } = study(model(thrown, { v }), ["v"], ["s.y"], [2]);
    expect(diagnostics).toMatchObject([{ severity: "warning", block: "s", message: expect.stringContaining("graze") }]);
  });

  it.each([1.99, 2.01])("a clear hit or miss at speed %d gives none", (v) => {
    expect(study(model(thrown, { v }), ["v"], ["s.y"], [2]).diagnostics).toEqual([]);
  });

  it("events that a change would part give a warning", () => {
    const source = `coordinate y = 1, -1\ncoordinate a = tilt, 0\nkinetic = der(y)^2 / 2 + der(a)^2 / 6
      contact left: gap = y - a, e = e\ncontact right: gap = y + a, e = e`;
    const warningsBy = (input: string) => study(model(source, { tilt: 0, e: 0.5 }), [input], ["s.y"], [2]).diagnostics;
    expect(warningsBy("tilt")).toMatchObject([{ message: expect.stringContaining("coincides") }]);
    expect(warningsBy("e")).toEqual([]);
  });

  it("two equal limits give a warning, unless they move together", () => {
    const sketch = model("state x = 0\nder(x) = min(min(t, a), b)", { c: 1, a: "c", b: "c" });
    const warningsBy = (input: string) => study(sketch, [input], ["s.x"], [2]).diagnostics;
    expect(warningsBy("b")).toMatchObject([{ time: 1, message: expect.stringContaining("one side") }]);
    expect(warningsBy("c")).toEqual([]);
  });

  it("differences stand in for a delay, and say so", () => {
    const { way, diagnostics, inputs } = study(
      model("state y = 0\nder(y) = delay(a * t, T, 0)", { a: 2, T: 1 }),
      ["a", "T"],
      ["s.y"],
      [3],
    );
    expect([way, diagnostics.length]).toEqual(["differences", 1]);
    expectClose(
      inputs.map(({ derivatives }) => derivatives[0][0]),
      [2, -4],
      1e-5,
    );
  });

  it.each([
    ["hh", /"hh".*"h"/],
    ["s.nothing", /no numeric parameter/],
  ])("the input %s is refused", (input, message) => {
    expect(study(model(BALL, { h: 1, e: 0.5 }), [input], ["s.y"], [1]).diagnostics[0].message).toMatch(message);
  });

  it("an infinite one is an error", () => {
    const { status, diagnostics } = study(model("let y = sqrt(a) + t", { a: 0 }), ["a"], ["s.y"], [1]);
    expect([status, diagnostics[0].block]).toEqual(["error", "s"]);
  });
});
