import { describe, expect, it } from "vitest";
import type { Executor } from "../../parallel/executor.ts";
import { expectClose } from "../../testing/expect.ts";
import { diagramOf, run, type Sketch } from "../../testing/run.ts";
import { withPlan } from "../apply.ts";
import { optimize } from "../optimize.ts";
import {
  armAtWall,
  ballInBox,
  bouncingBall,
  endsAt,
  posed,
  skiddingMass,
  stickyLevel,
  turboCar,
  within,
} from "./testing/problems.ts";
import { costAfterShooting, modelOf } from "./testing/solve.ts";

const solved = (sketch: Sketch, options = {}) => optimize(modelOf(sketch), options);
const CONVERGED = { status: "ok", converged: true, method: "time-freezing" };
const ONE = { starts: 1 };

it("finds bounces that the start lacks, in the MPCC's own solution before any polish", async () => {
  const walls = [1.1, 1.1, 1.1, 1.1];
  const sketch = ballInBox(
    { speed: 6, drive: 22, phase: 0.2, walls, turns: 0.9, damping: 0 },
    { intervals: 12, ...ONE },
  );
  const outcome = await solved(sketch);
  expect(outcome).toMatchObject(CONVERGED);
  const { cost, residual, curves } = outcome.mpcc.starts[0].steps.at(-1);
  const column = (name: string) => curves.series.find((series) => series.name.includes(name)).values;
  const bounces = curves.frozen.filter(([from, to]) => {
    const [enter, leave] = [curves.numerical.indexOf(from), curves.numerical.lastIndexOf(to)];
    expect(curves.physical[leave] - curves.physical[enter]).toBeLessThan(1e-3);
    return ["x", "y"].some((axis) => {
      const [place, speed] = [column(`s.${axis}`), column(`der(s.${axis})`)];
      const isMirrored = Math.abs(speed[enter]) > 1 && Math.abs(speed[leave] / speed[enter] + 1) < 0.02;
      return isMirrored && Math.abs(Math.abs(place[enter]) - 1.1) < 1e-3;
    });
  });
  expect(bounces.length).toBeGreaterThanOrEqual(2);
  expect(residual).toBeLessThan(1e-5);
  // Walls that are out of reach are no help.
  const unhelped = await solved(
    ballInBox(
      { speed: 6, drive: 22, phase: 0.2, walls: [9, 9, 9, 9], turns: 0.9, damping: 0 },
      { intervals: 12, method: "gradient" },
    ),
  );
  expect(cost).toBeLessThan(unhelped.best.cost / 2);
  expect(outcome.best.cost).toBeLessThan(1.01 * cost);
  expect(run(withPlan(diagramOf(sketch), outcome.best)).impacts.length).toBeGreaterThanOrEqual(bounces.length);
});

describe("against closed forms", () => {
  it("slides along a switch, and leaves it at the best time", async () => {
    // Leaving for the last τ seconds costs τ (1 + 1/τ)², which is least at τ = 1.
    const outcome = await solved(stickyLevel({}, { intervals: 6, ...ONE }));
    expect(outcome).toMatchObject(CONVERGED);
    expectClose([outcome.best.cost], [4], 1e-4);
  });

  it("spends the least fuel, through the kink of abs", async () => {
    const source = "state x = 0, v = 0\nder(x) = v\nder(v) = u\noutput x, v\noutput rate = abs(u)";
    // Full thrust for 1 s, coasting for 2 s and full braking cover 3 m.
    const posing = { source, controls: { u: within(1) }, bounds: { x: endsAt(3), v: endsAt(0) }, stop: 4 };
    const { best } = await solved(posed({ ...posing, plan: { intervals: 8, method: "auto", ...ONE } }));
    expectClose([best.cost], [2], 1e-5);
  });

  it("stays just under a relay's threshold where crossing it is dear, with a free horizon", async () => {
    // 3 s to 15 m/s, 6 s at that speed and 3 s to stop lie on a grid of 4 intervals.
    const outcome = await solved(turboCar({ price: 5, distance: 135 }, { intervals: 4, ...ONE }));
    expect(outcome).toMatchObject(CONVERGED);
    expectClose([outcome.best.cost, outcome.best.horizon], [12, 12], 1e-4);
  });

  it("tunes a parameter through an impact, with a switch at a set time", async () => {
    const source = `coordinate y = h, 0
kinetic = der(y)^2 / 2
force(y) = if t < 0.2 then 0 else -8
contact floor: gap = y, e = 0.5
output end = (y - 0.25)^2 + der(y)^2`;
    // From 1 m it lands at 0.7 s with 4 m/s, and is at rest 0.25 m up at 0.95 s.
    const sketch = posed({ source, controls: {}, plan: ONE, stop: 0.95 });
    sketch.blocks.height = { type: "design-parameter", params: { parameter: "h", min: 0.5, max: 2 } };
    const { best } = await solved({ ...sketch, parameters: { h: 0.7 } });
    expectClose([best.parameters.h], [1], 1e-4);
  });

  it("lands a beam on two supports at once", async () => {
    const source = `coordinate y = 0.5, 0
coordinate a = 0, 0
kinetic = der(y)^2 / 2 + der(a)^2 / 6
force(y) = u - 4
contact left: gap = y - a, e = 0
contact right: gap = y + a, e = 0
output rate = u^2
output y`;
    // It drops and rests for nothing. Rising by 1 m in the last 2 s takes 1.5 u₃ + 0.5 u₄ = 9, least at 3.6 · (1.5, 0.5).
    const posing = { source, controls: { u: within(10) }, bounds: { y: endsAt(1) }, stop: 4 };
    const outcome = await solved(posed({ ...posing, plan: { intervals: 4, starts: 2 } }));
    expect(outcome).toMatchObject(CONVERGED);
    expectClose(outcome.best.controls.u.values, [0, 0, 5.4, 1.8], 1e-4);
  });
});

it.each([
  ["a varying mass matrix", armAtWall({}, ONE)],
  ["an inelastic impact with friction", skiddingMass({}, { intervals: 5, ...ONE })],
])("takes FESD-J for %s, and leaves single shooting nothing to gain", async (_, sketch) => {
  const model = modelOf(sketch);
  const outcome = await optimize(model);
  expect(outcome).toMatchObject({ ...CONVERGED, mpcc: { starts: [{ formulation: "FESD-J" }] } });
  expect(run(withPlan(diagramOf(sketch), outcome.best)).impacts.length).toBeGreaterThan(0);
  expectClose([costAfterShooting(model, outcome.best, 30)], [outcome.best.cost], 1e-4);
});

it("does not let a friction that sticks glide away from an impact", async () => {
  const source = `coordinate ram = 0, 0
coordinate crate = 0.1, 0
kinetic = der(ram)^2 / 2 + der(crate)^2 / 2
force(ram) = u
contact knock: gap = crate - ram, e = 0
friction rub: slip = der(crate), limit = 6
output rate = u^2
output crate`;
  const sketch = posed({
    source,
    controls: { u: within(4) },
    bounds: { crate: endsAt(0.15) },
    plan: { intervals: 4, starts: 2 },
    stop: 1,
  });
  const outcome = await solved(sketch);
  expect(outcome).toMatchObject(CONVERGED);
  // The drive is weaker than the friction, so only a blow moves the crate.
  expect(run(withPlan(diagramOf(sketch), outcome.best)).impacts[0].speed).toBeGreaterThan(0.5);
});

it("gives the same digits however its work is spread", async () => {
  const sketch = bouncingBall({ stop: 1.2 }, { intervals: 4, starts: 4, seed: 3 });
  let turn = 0;
  const scattered: Executor = {
    workers: 3,
    bind(task, setup) {
      const workers = [0, 1, 2].map(() => task.prepare(modelOf(sketch), structuredClone(setup), () => false));
      return async (input) => {
        const own = turn++ % 3;
        await new Promise((resolve) => setTimeout(resolve, 2 - own));
        return structuredClone(workers[own](structuredClone(input)));
      };
    },
  };
  const [one, many] = [await solved(sketch), await solved(sketch, { executor: scattered })];
  expect(many.best).toEqual(one.best);
  expect(many.mpcc).toEqual(one.mpcc);
});

it("says infeasible where no order of events reaches the goal", async () => {
  const source =
    "coordinate y = 1, 0\nkinetic = der(y)^2 / 2\nforce(y) = u - 10\ncontact floor: gap = y, e = 1\noutput y\noutput rate = u^2";
  const posing = { source, controls: { u: within(1) }, bounds: { y: endsAt(5) }, stop: 1 };
  const { status, diagnostics } = await solved(posed({ ...posing, plan: { intervals: 3, ...ONE } }));
  expect(status).toBe("error");
  expect(diagnostics).toMatchObject([{ block: "keep_y", message: expect.stringContaining("infeasible") }]);
});

it("is not what auto takes where events crowd the intervals", async () => {
  const outcome = await solved(bouncingBall({ e: 1, stop: 25 }, { method: "auto", intervals: 2, iterations: 2 }));
  // It lands after 0.45 s and then every 0.9 s.
  expect(outcome).toMatchObject({ method: "gradient", reason: expect.stringContaining("28 events") });
});

it("is not what auto takes for an impact that passes along a row of balls", async () => {
  const source = `coordinate a = -0.5, 1
coordinate b = 0, 0
coordinate c = 0, 0
kinetic = (der(a)^2 + der(b)^2 + der(c)^2) / 2
force(a) = u
contact first: gap = b - a, e = 1
contact second: gap = c - b, e = 1
output end = (c - 1)^2`;
  const plan = { method: "auto", intervals: 2, iterations: 2 };
  const outcome = await solved(posed({ source, controls: { u: within(1) }, plan, stop: 1 }));
  expect(outcome).toMatchObject({ method: "gradient", reason: expect.stringContaining("contacts that touch") });
});

it("keeps its best plan when it is cancelled", async () => {
  let reports = 0;
  const outcome = await solved(bouncingBall({}), { onFindings: () => reports++, isCancelled: () => reports >= 2 });
  expect(outcome).toMatchObject({ status: "cancelled", converged: false });
  expect(outcome.best.cost).toBeLessThan(outcome.initial.cost);
});

describe("a model that it cannot express", () => {
  const MASS = "coordinate x = 0, 1\ncoordinate y = 1, 0\nkinetic = (der(x)^2 + der(y)^2) / 2\nforce(x) = u\n";
  const CASES = [
    ["has a delay", "state x = 0\nder(x) = delay(u, 0.1, 0)\noutput rate = (x - 1)^2"],
    ["events or samples", "state x = 1\nder(x) = u - 2\nwhen x < 0: x = 1\noutput rate = x^2 + u^2"],
    ["events or samples", "discrete w = 0\nevery 0.1: w = w + u\noutput rate = (w - 1)^2"],
    ["two directions", `${MASS}friction f: slip = [der(x), der(y)], limit = 1\noutput rate = x^2`],
    ["closed or stuck", `${MASS}contact c: gap = 0.5 - x, e = 0\noutput rate = c.closed + u^2`],
    ["many thresholds", "state x = 0.5\nder(x) = u + floor(x)\noutput rate = x^2"],
  ];
  const sketchOf = (source: string, plan = {}) => posed({ source, controls: { u: within(1) }, plan, stop: 1 });

  it.each(CASES)("is refused with its block and another method: %s", async (reason, source) => {
    const { status, diagnostics } = await solved(sketchOf(source));
    expect(status).toBe("error");
    expect(diagnostics).toMatchObject([{ block: "s", message: expect.stringMatching(`${reason}.*"gradient"`) }]);
  });

  it("goes to gradient under auto, which says why", async () => {
    const outcome = await solved(sketchOf(CASES[1][1], { method: "auto", intervals: 2, iterations: 3 }));
    expect(outcome).toMatchObject({ method: "gradient", reason: expect.stringContaining("events or samples") });
  });

  it("is not frozen against the laws of its impacts", async () => {
    const { diagnostics } = await solved(armAtWall({}, { impacts: "frozen" }));
    expect(diagnostics).toMatchObject([{ block: "plan", message: expect.stringContaining("mass matrix varies") }]);
  });
});
