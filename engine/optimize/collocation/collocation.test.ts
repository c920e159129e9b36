import { describe, expect, test } from "vitest";
import type { Diagram } from "../../diagram/diagram.ts";
import { FEASIBLE } from "../problem.ts";
import { collocation, whyNotSmooth } from "./collocation.ts";
import { daeOf } from "./dae.ts";
import {
  brysonDenham,
  CART,
  endsAt,
  minimumTime,
  type Posed,
  pose,
  problemOf,
  quarterCar,
  regulator,
  solved,
  swingUp,
  tunedGain,
} from "./testing/problems.ts";

function optimum(diagram: Diagram): ReturnType<typeof solved> {
  const result = solved(diagram);
  expect(result.ending).toBe("converged");
  expect(result.infeasibility).toBeLessThanOrEqual(FEASIBLE / 10);
  return result;
}

describe("closed forms", () => {
  test("Bryson and Denham's cart stays off the wall", () => {
    const { cost } = optimum(brysonDenham(60));
    expect(cost).toBeGreaterThan(4);
    expect(cost).toBeLessThan(4.004);
  });

  test("the least time takes full force and then full braking", () => {
    const { horizon, controls } = optimum(minimumTime(20));
    expect(horizon).toBeCloseTo(4, 5);
    expect(controls.push.values).toEqual(controls.push.values.map((_, k) => expect.closeTo(k < 10 ? 1 : -1, 4)));
  });

  test("a regulator approaches Riccati's cost with the square of the interval", () => {
    const [coarse, fine] = [25, 50].map((intervals) => optimum(regulator(intervals)).cost - Math.sqrt(3));
    expect(fine).toBeLessThan(1e-3);
    expect(coarse / fine).toBeCloseTo(4, 1);
  });

  test("a tuned gain is Riccati's", () => {
    const { parameters, cost } = optimum(tunedGain());
    expect(parameters.k).toBeCloseTo(1 + Math.SQRT2, 4);
    expect(cost).toBeCloseTo(1 + Math.SQRT2, 6);
  });

  test("a tuned parameter may be an expression, feed others, and set an initial value", () => {
    const { parameters } = optimum(
      pose({
        source: "state x = twice; discrete w = p; der(x) = w",
        final: "(x - 6)^2",
        parameters: { base: 1, p: "base / 2", twice: "2 * p" },
        designs: [{ parameter: "p" }],
      }),
    );
    expect(parameters.p).toBeCloseTo(2, 5);
  });

  test("a path constraint holds a tuned initial value too", () => {
    const source = "state x = p; der(x) = -3 * x";
    const posed = { source, final: "-x", parameters: { p: 0.1 }, designs: [{ parameter: "p" }] };
    expect(optimum(pose({ ...posed, constraints: [["x", { max: 2 }]] })).parameters.p).toBeCloseTo(2, 5);
  });

  test.each([1e-4, 1, 1e5])("the units do not matter: a mass of %s", (mass) => {
    const source = `coordinate q = 0, 0; kinetic = ${mass} * der(q)^2 / 2; force(q) = u`;
    const { cost } = optimum(
      pose({ source, control: {}, running: "u^2", constraints: [endsAt("q", 1), endsAt("der(q)", 0)] }),
    );
    expect(cost / mass ** 2).toBeCloseTo(12 / (1 - 1 / 20 ** 2), 4);
  });

  test("nor does a tiny cost", () => {
    const posed = { source: CART, control: { min: -1, max: 1 }, running: "1e-16 * (q - 1)^2" };
    const [first] = optimum(pose(posed)).controls.push.values;
    expect(first).toBeCloseTo(1, 5);
  });

  test("an algebraic loop is solved at every point", () => {
    const diagram = pose({
      source: "input back; output ahead = u - back^3; state x = 0; der(x) = back",
      control: {},
      running: "back^2",
      constraints: [endsAt("x", 2)],
    });
    diagram.blocks.loop = { type: "gain" };
    diagram.wires.push(["s.ahead", "loop.u"], ["loop.y", "s.back"]);
    expect(daeOf(problemOf(diagram).model).algebraic).toHaveLength(1);
    for (const value of optimum(diagram).controls.push.values) expect(value).toBeCloseTo(10, 4);
  });

  test("a limit that involves the control holds just after each of its jumps", () => {
    const source = "state x = 0; der(x) = u";
    const posed = { source, control: {}, final: "-x", optimizer: { intervals: 4 } };
    expect(optimum(pose({ ...posed, constraints: [["u - x", { max: 1 }]] })).cost).toBeCloseTo(1 - 1.25 ** 4, 5);
  });

  test("a step in time gets a mesh point, so nothing is left to refine", () => {
    const source = "state x = 0; der(x) = u + (if t > 0.377 then 1 else 0)";
    const { cost, iterations } = optimum(pose({ source, control: {}, running: "u^2", constraints: [endsAt("x", 0)] }));
    expect(cost).toBeCloseTo(0.623 ** 2, 9);
    expect(iterations).toBeLessThan(4);
  });

  test("the mesh is refined until a limit holds between its points", () => {
    const posed = {
      source: "state x = 0; der(x) = 9 * u * cos(9 * t)",
      control: {},
      running: "-u",
      optimizer: { intervals: 1 },
    };
    expect(optimum(pose({ ...posed, constraints: [["x", { max: 1 }]] })).cost).toBeCloseTo(-1, 4);
  });

  test("and until it sees a pulse that lay between them", () => {
    const source = "state x = 0; der(x) = u + exp(-((t - 0.53) / 0.002)^2) / (0.002 * sqrt(pi))";
    expect(optimum(pose({ source, control: {}, running: "u^2", final: "x^2" })).cost).toBeCloseTo(0.5, 5);
  });

  test("a stiff lag needs no tiny elements", () => {
    const source = "state f = 0; state x = 0; der(f) = 1e5 * (u - f); der(x) = f";
    expect(optimum(pose({ source, control: {}, running: "u^2", constraints: [endsAt("x", 1)] })).cost).toBeCloseTo(
      1,
      3,
    );
  });
});

test("no small change of a quarter car's damper does better in the simulator", () => {
  const problem = problemOf(quarterCar(12));
  const { x, cost } = optimum(quarterCar(12));
  expect(daeOf(problem.model).differential).toHaveLength(4);
  for (let k = 0; k < 12; k++) {
    for (const change of [-50, 50]) {
      const moved = x.with(k, Math.min(4000, Math.max(500, x[k] + change)));
      expect(problem.judge(moved)?.cost).toBeGreaterThan(cost * (1 - 1e-6));
    }
  }
});

test("a pendulum on a cart ends upright in the simulator", () => {
  expect(optimum(swingUp(40)).violations).toHaveLength(5);
});

describe("endings", () => {
  test.each([
    [60, 1],
    [20, 0.1],
    [35, 3],
    [10, 4.4],
  ])("too weak a force is infeasible: %s intervals, %s N", (intervals, force) => {
    const weak = solved(brysonDenham(intervals, { min: -force, max: force }));
    expect(weak.ending).toBe("infeasible");
    expect(weak.iterations).toBeLessThan(200);
  });

  test("so is a start beyond a limit", () => {
    const beyond = pose({ source: CART, control: {}, running: "u^2", constraints: [["q", { min: 0.01 }]] });
    expect(solved(beyond).ending).toBe("infeasible");
  });

  test("a cost without a floor is an error with the remedy", () => {
    expect(() => solved(pose({ source: CART, control: {}, final: "q" }))).toThrow("without bound");
  });

  test("it stops when told to, within the bounds", () => {
    let calls = 0;
    const { x, ending } = collocation(problemOf(minimumTime(20)), {
      iterate: () => ++calls < 4,
      isCancelled: () => false,
    });
    expect([ending, calls]).toEqual(["stopped", 4]);
    expect(Math.max(...x.subarray(0, 20).map(Math.abs))).toBeLessThanOrEqual(1);
  });
});

describe("what is not smooth is refused, with its block", () => {
  const tuned = { parameters: { p: 0.5 }, designs: [{ parameter: "p" }] };
  test.each<[string, string, Partial<Posed>, string]>([
    ["contact", "contact low: gap = q + 1, e = 0.5", {}, "s"],
    ["events", "discrete w = 0; when q > 1: w = 1", {}, "s"],
    ["with the motion", "", { running: "abs(q)" }, "s"],
    ["kink", "", { running: "abs(u)" }, "push"],
    ["kink", "", { running: "max(p, 1)", ...tuned }, "tune_p"],
    ["horizon is free", "", { running: "if t > 0.5 then u^2 else 0", optimizer: { horizon: [1, 2] } }, "s"],
    ['depends on "tune_p"', "", { running: "if t > p then u^2 else 0", ...tuned }, "s"],
  ])("%s", (words, more, posed, block) => {
    const diagram = pose({ source: `${CART}; ${more}`, control: {}, running: "u^2", ...posed });
    expect(whyNotSmooth(problemOf(diagram).model)).toEqual({ block, reason: expect.stringContaining(words) });
    expect(() => solved(diagram)).toThrow(new RegExp(`"${block}".*"gradient"`));
  });

  test("but a switch that is only recorded is no obstacle", () => {
    const diagram = pose({ source: `${CART}; output size = abs(q)`, control: {}, running: "u^2 + q" });
    expect(whyNotSmooth(problemOf(diagram).model)).toBeUndefined();
  });
});
