import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectClose } from "../../../testing/expect.ts";
import { split } from "../../collocation/mesh.ts";
import { Hybrid } from "../model/hybrid.ts";
import { simulatedMotion } from "../model/motion.ts";
import { surveyOf } from "../model/survey.ts";
import { orderOf } from "../polish/order.ts";
import { homotopyTask } from "../tasks.ts";
import { posed } from "../testing/problems.ts";
import { modelOf } from "../testing/solve.ts";

/** Integrates with the MPCC alone, whose only control is held at 0, and gives the last values of the model's variables. */
function integrator(source: string, stop: number) {
  const sketch = posed({ source, controls: { u: { min: 0, max: 0 } }, plan: { intervals: 1 }, stop });
  const model = modelOf({ ...sketch, parameters: { p: 0.5 } });
  return ({
    p = 0.5,
    cells = 1,
    stages = 2,
    detectsSwitches = true,
    freezes = true,
    form = "step",
    relaxation = "scholtes",
  }) => {
    const hybrid = new Hybrid(model, { p });
    const survey = surveyOf(hybrid);
    const { motion, snapshots } = simulatedMotion(hybrid, hybrid.problem.start);
    const guess = { motion, events: detectsSwitches ? orderOf(hybrid, survey, snapshots).events : [] };
    const grid = { cells: split(survey.cells, [cells]), elements: 0, stages, detectsSwitches };
    const start = { id: 0, formulation: { freezes, form }, grid, guess };
    const solve = homotopyTask.prepare(model, { parameters: { p }, survey }, () => false);
    const last = [1e-5, 1e-8, 1e-11].reduce(
      (from, sigma) =>
        solve({
          start,
          from,
          costSize: 1,
          step: { relaxation, sigma, evenness: 10, tolerance: 1e-9, solver: "built-in" },
        }),
      undefined,
    );
    expect(last.residual).toBeLessThan(1e-8);
    return last.solution.motion.values.at(-1);
  };
}

describe("FESD across a switch", () => {
  // x grows like p eᵗ up to 1, and then relaxes towards 5. The cost only makes x matter: it cannot move it.
  const integrate = integrator("state x = p\nder(x) = u + (if x < 1 then x else 5 - x)\noutput end = 1e-9 * x", 2);
  const exact = (p: number) => 5 - 4 * Math.exp(-(2 + Math.log(p)));
  /** The error depends on where in its element the switch falls, so it is averaged over several starts. */
  function order(options, coarse: number, fine: number) {
    const [first, second] = [coarse, fine].map((cells) =>
      Math.hypot(...[0.31, 0.38, 0.47, 0.56, 0.66].map((p) => integrate({ ...options, p, cells })[0] - exact(p))),
    );
    return Math.log(first / second) / Math.log(fine / coarse);
  }

  it.each([
    [2, "step", 3],
    [2, "stewart", 3],
    [3, "step", 5],
  ])("keeps the order of Radau IIA with %i stages in the %s form", (stages, form, expected) => {
    expect(order({ stages, form }, 4, 12)).toBeGreaterThan(expected - 0.3);
  });

  it("drops to first order on a fixed grid", () => {
    expect(Math.abs(order({ stages: 2, detectsSwitches: false }, 4, 32) - 1)).toBeLessThan(0.4);
  });
});

describe("the MPCC's impacts", () => {
  const BALL = `coordinate y = 1, 0
kinetic = der(y)^2
potential = 2 * 8 * y
force(y) = u
contact floor: gap = y, e = p
output end = 1e-9 * y`;
  const drop = integrator(BALL, 0.6);
  // It lands at t = 0.5 with 4 m/s.
  const afterBounce = (e: number) => (e === 0 ? [0, 0] : [0.4 * e - 0.04, 4 * e - 0.8]);

  it("obey Newton's law for any restitution, frozen or as jumps, in both forms and relaxations", () => {
    const options = fc.record({
      p: fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0.2, max: 0.99, noNaN: true })),
      freezes: fc.boolean(),
      form: fc.constantFrom("step", "stewart"),
      relaxation: fc.constantFrom("scholtes", "penalty"),
    });
    fc.assert(
      fc.property(options, (one) => expectClose(drop({ ...one, cells: 2 }).slice(0, 2), afterBounce(one.p), 1e-3)),
      { seed: 6, numRuns: 16 },
    );
  });

  it.each([true, false])("share momentum between unequal masses at a moving wall, freezing: %s", (freezes) => {
    const source = `coordinate a = 0, 3
coordinate b = 1, 0
kinetic = der(a)^2 / 2 + 3 * der(b)^2 / 2
force(a) = u
contact between: gap = b - a, e = p
contact wall: gap = 3 - t - b, e = 1
output end = 1e-9 * (a + b)`;
    // b leaves with 2 · 3/4 m/s, and comes back from a wall that moves at −1 m/s.
    const [, , a, b] = integrator(source, 1.2)({ p: 1, cells: 3, freezes });
    expectClose([a, b], [3 - 3 * 1.5, -2 - 1.5], 1e-3);
  });
});

it("carries a relay across while the clock stands still", () => {
  const source = `state x = 0
discrete up = 1
when x > 1: up = 0
when x < p: up = 1
der(x) = u + (if up then 2 else -1)
output end = 1e-9 * x`;
  // Up for 0.5 s, down to 0.5 for 0.5 s, and up again for 0.2 s.
  expectClose([integrator(source, 1.2)({ cells: 3 })[0]], [0.9], 1e-5);
});
