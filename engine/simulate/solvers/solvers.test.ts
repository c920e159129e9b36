/** One suite that every solver must pass. */
import { describe, expect, it } from "vitest";
import { library } from "../../../blocks/index.ts";
import type { SimulationSettings } from "../../diagram/diagram.ts";
import { compile, simulate } from "../../index.ts";
import { expectClose } from "../../testing/expect.ts";
import { diagramOf, equations, problemsOf, run, tryRun, valuesAt } from "../../testing/run.ts";

type Settings = Partial<SimulationSettings>;

/** With tolerances this loose, `auto` takes steps of `maxStep`. */
const SOLVERS: {
  name: string;
  withStep: (step: number) => Settings;
  coarse: number;
  smooth: number;
  impacts: number;
}[] = [
  { name: "auto", withStep: (maxStep) => ({ maxStep, rtol: 0.1, atol: 0.1 }), coarse: 0.4, smooth: 8, impacts: 7 },
  { name: "moreau", withStep: (step) => ({ solver: "moreau", step }), coarse: 0.004, smooth: 2, impacts: 1 },
  { name: "variational", withStep: (step) => ({ solver: "variational", step }), coarse: 0.02, smooth: 2, impacts: 2 },
  {
    name: "semi-implicit-euler",
    withStep: (step) => ({ solver: "semi-implicit-euler", step }),
    coarse: 0.004,
    smooth: 1,
    impacts: 1,
  },
];

const spring = (phase: number) =>
  `coordinate x = cos(${phase}), -2 * sin(${phase})\nkinetic = der(x)^2 / 2\npotential = 2 * x^2`;

describe.each(SOLVERS)("the solver $name", ({ name, withStep, coarse, smooth, impacts }) => {
  /** The slope of the error over the step, summed over several starts so that lucky cancellations do not count. */
  function measuredOrder(more: string, exact: (phase: number) => number): number {
    const error = (step: number) =>
      Array.from({ length: 12 }, (_, k) => 0.11 * k - 0.5)
        .map((phase) => valuesAt(equations(`${spring(phase)}\n${more}`, withStep(step)), 6, "s.x")[0] - exact(phase))
        .reduce((sum, miss) => sum + Math.abs(miss), 0);
    return Math.log(error(coarse) / error(coarse / 4)) / Math.log(4);
  }
  const fine = name === "auto" ? {} : withStep(1e-4);

  it(`has order ${smooth} on a smooth motion`, () => {
    const order = measuredOrder("", (phase) => Math.cos(12 + phase));
    expect(Math.abs(order - smooth)).toBeLessThan(0.5);
  });

  it(`has at least order ${impacts} through impacts`, () => {
    const order = measuredOrder("contact wall: gap = x, e = 1", (phase) => Math.abs(Math.cos(12 + phase)));
    expect(order).toBeGreaterThan(impacts - 0.4);
  });

  it("brings a ball to rest on its weight, and lifts it off again", () => {
    const source = `coordinate y = 0.2, 0\nkinetic = der(y)^2\npotential = 20 * y\nforce(y) = 40 * max(0, t - 1)
      contact floor: gap = y, e = 0.5`;
    const result = run(equations(source, { ...fine, stop: 2 }), { at: [0.9, 2] });
    expectClose([result.impacts[0].t, ...result.signals["s.y"]], [0.2, 0, (20 * 0.5 ** 3) / 6], 1e-3);
    expectClose(result.signals["s.floor.force"], [20, 0], 1e-3);
    expectClose(result.signals["energy.dissipated"], [4, 4], 1e-3);
  });

  it("steps onto breakpoints off its grid, and runs event rules", () => {
    const source = `state x = 0\nder(x) = t > 0.123456\ndiscrete n = 0, m = 0\nevery 0.033: n = n + 1
      when x > 0.5: m = t\nlet late = delay(x, 0.2, 0)`;
    const [x, n, m, late] = valuesAt(equations(source, fine), 1, "s.x", "s.n", "s.m", "s.late");
    expectClose([x, n, late], [1 - 0.123456, 31, 0.8 - 0.123456], 1e-10);
    expectClose([m], [0.623456], 2e-4);
  });

  it("follows a state-dependent mass matrix, with damping", () => {
    const source = `coordinate a = 1, 0\ncoordinate b = -0.5, 1\npotential = -2 * cos(a) - cos(b)\ndamping(a - b) = -0.1 * der(a - b)
      kinetic = der(a)^2 + der(b)^2 / 2 + der(a) * der(b) * cos(a - b)`;
    const names = ["s.a", "s.b", "energy.dissipated"];
    expectClose(
      valuesAt(equations(source, fine), 2, ...names),
      valuesAt(equations(source, { rtol: 1e-13 }), 2, ...names),
      1e-3,
    );
  });

  it("refuses a start inside an obstacle, and names what blows up", () => {
    expect(problemsOf(equations(`${spring(3)}\ncontact wall: gap = x`, fine))[0].message).toMatch(/starts inside/);
    const result = tryRun(equations("state x = 1\nder(x) = x^2", { ...fine, stop: 2 }));
    expect(result).toMatchObject({ status: "error", diagnostics: [{ block: "s" }] });
    expectClose([result.reached], [1], 1e-2);
  });

  it("can be cancelled, and keeps what it has", () => {
    const result = tryRun(equations(spring(0), { ...withStep(0.01), stop: 1e6 }), { isCancelled: () => true, at: [0] });
    expect(result).toMatchObject({ status: "cancelled", time: [0] });
  });
});

describe("a solver that cannot honour a model", () => {
  const rough = `${spring(0)}\ncoordinate y = 1\ncontact c: gap = x, mu = 0.1, slip = der(y)`.replace(
    "^2 / 2",
    "^2 / 2 + der(y)^2",
  );
  it.each([
    [rough, { solver: "variational", step: 0.01 }, /variational.*friction at "c"/],
    [rough, { solver: "moreau", step: 0.01, impactLaw: "max-dissipation" }, /max-dissipation/],
    ["let y = delay(t, 0.001, 0)", { solver: "moreau", step: 0.01 }, /delay is shorter/],
    [`${spring(0)}\nstate f = 0\nder(f) = der(der(x))`, { solver: "variational", step: 0.01 }, /acceleration/],
  ])("refuses before it starts (%#)", (source, settings, message) => {
    const result = tryRun(equations(source, settings));
    expect(result).toMatchObject({ status: "error", time: [], diagnostics: [{ block: "s" }] });
    expect(result.diagnostics[0].message).toMatch(message);
  });
});

describe("stiff models under auto", () => {
  it("change to the implicit method", () => {
    const at = Array.from({ length: 271 }, (_, k) => k / 27);
    const result = run(equations("state y = 1\nder(y) = -1e8 * (y - cos(t)) - sin(t)", { stop: 10 }), { at });
    expectClose(result.signals["s.y"], at.map(Math.cos), 1e-8);
    expect(result.statistics.steps).toBeLessThan(3000);
  });

  it("change back when the stiffness ends", () => {
    const source = "state y = 1\nder(y) = -(if t < 1 then 1e8 else 1) * (y - cos(t)) - sin(t)";
    const { statistics } = run(equations(source, { stop: 1000 }), { at: [] });
    expect(statistics.stiffSteps).toBeGreaterThan(0);
    expect(statistics.stiffSteps).toBeLessThan(300);
  });

  it("keep contacts and friction right", () => {
    // A heavy damper joins the two, so they move nearly as one body of mass 2.
    const source = `coordinate a = 0, 2\ncoordinate b = 0, 2\ncoordinate y = 0, 0\npotential = 10 * y
      kinetic = (der(a)^2 + der(b)^2 + der(y)^2) / 2\ndamping(a - b) = -1e8 * der(a - b)
      contact c: gap = y, mu = 0.1, slip = der(a)`;
    const result = run(equations(source, { stop: 6 }), { at: [6] });
    expectClose([result.signals["s.b"][0], result.signals["energy.dissipated"][0]], [4, 4], 1e-6);
    expect(result.statistics.steps).toBeLessThan(1000);
  });

  it("solve a long stiff chain with a sparse Jacobian", () => {
    const n = 300;
    const cell = (i: number) => (i < 1 || i > n ? "0" : `u${i}`);
    const lines = Array.from({ length: n }, (_, k) => k + 1).map(
      (i) =>
        `state u${i} = sin(pi * ${i / (n + 1)})\nder(u${i}) = ${(n + 1) ** 2} * (${cell(i - 1)} - 2 * u${i} + ${cell(i + 1)})`,
    );
    const decay = 4 * (n + 1) ** 2 * Math.sin(Math.PI / (2 * (n + 1))) ** 2;
    const result = run(equations(lines.join("\n"), { stop: 0.2, rtol: 1e-8 }), { at: [0.2], signals: ["s.u100"] });
    expectClose(result.signals["s.u100"], [Math.sin((100 * Math.PI) / (n + 1)) * Math.exp(-0.2 * decay)]);
    expect(result.statistics.steps).toBeLessThan(1000);
  });
});

describe("the variational solver", () => {
  it("does not let the energy drift over hundreds of impacts", () => {
    const source = `coordinate r = 1.2, 0\ncoordinate a = 1, 0\nkinetic = (der(r)^2 + r^2 * der(a)^2) / 2
      potential = 20 * (r - 1)^2 - 10 * r * cos(a)\ncontact wall: gap = a + 0.2, e = 1`;
    const times = Array.from({ length: 401 }, (_, t) => t);
    const { signals, impacts } = run(equations(source, { solver: "variational", step: 0.004, stop: 400 }), {
      at: times,
    });
    const energy = times.map((row) => signals["energy.kinetic"][row] + signals["energy.potential"][row]);
    expect(impacts.length).toBeGreaterThan(250);
    expectClose(
      energy,
      times.map(() => energy[0]),
      2e-5,
    );
  });
});

describe("a compiled model", () => {
  it("takes new parameter values, also for those that are expressions", () => {
    const sketch = { ...equations("output y = b * t", { stop: 1 }), parameters: { a: 2, b: "3 * a" } };
    const { model } = compile(diagramOf(sketch), library);
    const last = (parameters) => {
      const rows = [];
      simulate(model, { parameters, at: [1], onChunk: ({ values }) => rows.push(...values[0]) });
      return rows;
    };
    expect([last({}), last({ a: 5 }), last({ b: 7 })]).toEqual([[6], [15], [7]]);
  });

  it("records on the grid of outputStep, with both sides of each jump", () => {
    const { time, signals } = run(equations("output y = t > 0.6", { stop: 1, outputStep: 0.25 }));
    expect(time).toEqual([0, 0.25, 0.5, 0.6, 0.6, 0.75, 1]);
    expect(signals["s.y"]).toEqual([0, 0, 0, 0, 1, 1, 1]);
  });
});
