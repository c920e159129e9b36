import { describe, expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { compile } from "../index.ts";
import { expectClose } from "../testing/expect.ts";
import { diagramOf, problemsOf, run, type Sketch } from "../testing/run.ts";
import { withPlan } from "./apply.ts";
import { Shooting } from "./gradient/shooting.ts";
import { optimize } from "./optimize.ts";
import { Problem } from "./problem.ts";

/** A plant `s` with input u and output `rate`, under a control, a running cost, and a constraint on each given output. */
function posed(source: string, plan = {}, bounds = {}, control = {}, stop = 1): Sketch {
  const blocks = {
    s: { type: "equations", params: { source: `input u\n${source}` } },
    push: { type: "control", params: control },
    effort: { type: "cost" },
    plan: { type: "optimizer", params: { method: "gradient", intervals: 10, ...plan } },
  };
  const wires: [string, string][] = [
    ["push.y", "s.u"],
    ["s.rate", "effort.u"],
  ];
  for (const [name, params] of Object.entries(bounds)) {
    blocks[`keep_${name}`] = { type: "constraint", params };
    wires.push([`s.${name}`, `keep_${name}.u`]);
  }
  return { blocks, wires, simulation: { stop, rtol: 1e-9, atol: 1e-11 } };
}

const modelOf = (sketch: Sketch) => compile(diagramOf(sketch), library).model;
const solved = (sketch: Sketch, options = {}) => optimize(modelOf(sketch), options);
const CART = "state x = 0, v = 0\nder(x) = v\nder(v) = u\noutput x, v";
const final = (value: number) => ({ at: "final", min: value, max: value });
const ARRIVES = { x: final(1), v: final(0) };

describe.each(["gradient", "auto"])("the method %s", (method) => {
  it("moves a cart with the least effort", async () => {
    // On n equal intervals the least ∫u² is 12 / (1 − 1/n²).
    const { status, converged, best } = await solved(posed(`${CART}\noutput rate = u^2`, { method }, ARRIVES));
    expect([status, converged]).toEqual(["ok", true]);
    expectClose([best.cost], [12 / 0.99], 2e-4);
  });

  it("finds the least time", async () => {
    const { best } = await solved(
      posed(`${CART}\noutput rate = 1`, { method, horizon: [0.5, 9] }, ARRIVES, { min: -1, max: 1 }, 4),
    );
    expectClose(
      [best.horizon, best.cost, ...best.controls.push.values],
      [2, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1],
      2e-3,
    );
  });

  it("keeps a path constraint between its samples", async () => {
    const source = "state x = 0, v = 1\nder(x) = v\nder(v) = u\noutput x, v, wall = x, rate = u^2 / 2";
    const sketch = posed(source, { method, intervals: 24 }, { x: final(0), v: final(-1), wall: { max: 0.125 } });
    const { best } = await solved(sketch);
    expectClose([best.cost], [4 / (9 * 0.125)], 5e-3);
    const replay = run(withPlan(diagramOf(sketch), best));
    expect(Math.max(...replay.signals["keep_wall.violation"])).toBeLessThan(3e-5);
    expectClose([replay.signals["effort.J"].at(-1)], [best.cost], 1e-7);
  });

  it("tunes a gain to Riccati's value", async () => {
    const blocks = {
      s: {
        type: "equations",
        params: { source: ["state x = 1", "der(x) = -gain * x", "output rate = (4 + gain^2) * x^2"] },
      },
      effort: { type: "cost" },
      knob: { type: "design-parameter", params: { parameter: "gain", min: 0.1, max: 9 } },
      plan: { type: "optimizer", params: { method } },
    };
    const { best } = await solved({
      blocks,
      wires: [["s.rate", "effort.u"]],
      parameters: { gain: 0.5 },
      simulation: { stop: 8 },
    });
    expectClose([best.parameters.gain, best.cost], [2, 2], 1e-3);
  });

  it("says that a problem is infeasible, and names the worst constraint", async () => {
    const { status, diagnostics, best } = await solved(
      posed(`${CART}\noutput rate = u^2`, { method }, { x: final(3) }, { min: -1, max: 1 }),
    );
    expect([status, best.feasible]).toEqual(["error", false]);
    expect(diagnostics).toMatchObject([{ block: "keep_x", message: expect.stringMatching(/infeasible.*"keep_x"/) }]);
  });
});

describe("the method gradient", () => {
  const BALL = `coordinate y = 1, 0\nkinetic = der(y)^2 / 2\npotential = 10 * y\nforce(y) = u\ncontact floor: gap = y, e = e
    output height = y, rate = u^2 + 30 * (y - 0.5)^2`;

  it("has a gradient through impacts that agrees with differences, also by design parameters and the horizon", () => {
    const sketch = posed(
      BALL,
      { intervals: 4, horizon: [1, 2] },
      { height: { max: 0.2 } },
      { times: [0, 0.6], values: [1, -2] },
      1.3,
    );
    const blocks = { ...sketch.blocks, knob: { type: "design-parameter", params: { parameter: "e" } } };
    const problem = new Problem(modelOf({ ...sketch, blocks, parameters: { e: 0.6 } }));
    const shooting = new Shooting(problem, () => false);
    const sum = (x: Float64Array) => {
      const [cost, height] = shooting.shoot(x, [0.6, 1]).values;
      return cost[1] + 3 * height[0];
    };
    const { start } = problem;
    const differences = start.map(
      (value, i) => (sum(start.with(i, value + 1e-5)) - sum(start.with(i, value - 1e-5))) / 2e-5,
    );
    const weights = new Map([
      [0, Float64Array.of(0, 3)],
      [1, Float64Array.of(1, 0)],
    ]);
    expectClose(shooting.shoot(start, [0.6, 1]).gradient(weights), differences, 1e-5);
  });

  it("reaches one optimum with both of its steps, which time-freezing, the choice of auto, matches", async () => {
    const plans = [{}, { update: "projected-gradient" }, { method: "auto", starts: 1 }];
    const [first, second, auto] = await Promise.all(
      plans.map((plan) =>
        solved({ ...posed(BALL, { intervals: 6, ...plan }, {}, { min: -1, max: 1 }), parameters: { e: 0.8 } }),
      ),
    );
    expect(first.converged).toBe(true);
    expect(first.best.cost).toBeLessThan(first.initial.cost);
    expectClose([second.best.cost], [first.best.cost], 1e-5);
    expect(auto).toMatchObject({ method: "time-freezing", reason: expect.stringContaining('"s"'), converged: true });
    expect(auto.best.cost).toBeLessThan(first.best.cost * (1 + 1e-5));
  });

  it("falls back on differences for a delay, and says so", async () => {
    const { best, diagnostics } = await solved(posed("output rate = (delay(u, 0.5, 0) - 1)^2 + u^2", { intervals: 2 }));
    expectClose(best.controls.push.values, [0.5, 0], 1e-4);
    expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringContaining("differences") }]);
  });

  it("keeps the best so far when it is cancelled or out of iterations", async () => {
    const source = `${CART}\noutput rate = u^2 + 1000 * (x - 1)^2`;
    let seen = 0;
    const cancelled = await solved(posed(source), { onIteration: () => seen++, isCancelled: () => seen >= 3 });
    const cut = await solved(posed(source, { iterations: 2 }));
    expect([cancelled.status, cancelled.converged, cut.status, cut.converged]).toEqual([
      "cancelled",
      false,
      "ok",
      false,
    ]);
    expect(cut.diagnostics[0].message).toMatch(/not converged/);
    for (const { best, iterations } of [cancelled, cut]) expectClose([best.cost], [iterations.at(-1).cost]);
  });
});

describe("a problem that is posed badly", () => {
  const sketch = posed("output rate = u^2");
  const { s, push, effort, plan } = sketch.blocks;
  it.each([
    [{ blocks: { push, plan }, wires: [] }, "plan", /no cost/],
    [{ blocks: { s: { type: "clock" }, effort, plan }, wires: [["s.y", "effort.u"]] }, "plan", /no control/],
    [{ ...sketch, blocks: { s, push, effort } }, undefined, /no optimizer/],
    [{ ...sketch, blocks: { ...sketch.blocks, again: plan } }, "again", /already/],
    [posed("output rate = u^2", {}, {}, { min: 2, max: 1 }), "push", /crossed/],
    [posed("output rate = u^2", {}, { rate: { min: 2, max: 1 } }), "keep_rate", /crossed/],
    [posed("output rate = u^2", { horizon: [3, 2] }), "plan", /crossed/],
    [posed("output rate = log(u - 1)"), "effort", /finite/],
  ])("is an error on its block (%#)", async (bad, block, message) => {
    const { status, diagnostics } = await solved(bad as Sketch);
    expect([status, diagnostics[0].block]).toEqual(["error", block]);
    expect(diagnostics[0].message).toMatch(message);
  });

  it.each([
    [{ type: "control", params: { times: [0], values: [1, 2] } }, /1 "times" for 2 "values"/],
    [{ type: "control", params: { times: [1, 0], values: [1, 2] } }, /must not fall/],
    [{ type: "design-parameter", params: { parameter: "2 * k" } }, /name of one/],
  ])("is refused as it is drawn (%#)", (block, message) => {
    expect(problemsOf({ blocks: { block }, parameters: { k: 1 } })).toMatchObject([
      { block: "block", message: expect.stringMatching(message) },
    ]);
  });
});
