import { describe, expect, it } from "vitest";
import { library } from "../../../blocks/index.ts";
import { compile } from "../../index.ts";
import { expectClose } from "../../testing/expect.ts";
import { diagramOf, equations } from "../../testing/run.ts";
import { EventDrivenSolver } from "../solvers/event-driven.ts";
import { exactJacobian } from "../solvers/exact-jacobian.ts";
import { Workspace } from "../workspace.ts";
import { Dop853 } from "./dop853.ts";
import type { Ode } from "./integrator.ts";
import { differenced, ShiftedSystem } from "./linearization.ts";
import { Radau } from "./radau.ts";

/** ẏ = y² cos t, whose solution from y(0) = ½ is 1 / (2 − sin t). */
const ode: Ode = {
  size: 1,
  rates: (t, y, out) => out.fill(y[0] ** 2 * Math.cos(t)),
  atol: Float64Array.of(1e-9),
  rtol: Float64Array.of(0),
};
const exact = (t: number) => 1 / (2 - Math.sin(t));

describe.each([
  { name: "DOP853", create: (equation: Ode) => new Dop853(equation), order: 8, denseOrder: 7, h: 0.4 },
  {
    name: "Radau IIA",
    create: (equation: Ode) => new Radau(equation, differenced(equation)),
    order: 5,
    denseOrder: 3,
    h: 0.1,
  },
])("$name", ({ create, order, denseOrder, h }) => {
  /** The errors of single steps from several starts, at the end and inside. */
  function localErrors(length: number): number[] {
    const sums = [0, 0];
    for (let t = 0; t < 6; t += 0.5) {
      const [y, rate, inside] = [Float64Array.of(exact(t)), new Float64Array(1), new Float64Array(1)];
      ode.rates(t, y, rate);
      // The tightest tolerance that accepts the step, so that Newton's method is carried far enough.
      for (let atol = 1e-13, error = Infinity; error > 1; atol *= 2) {
        const method = create({ ...ode, atol: Float64Array.of(atol) });
        error = method.attempt(t, y, rate, length);
        if (error > 1) continue;
        method.interpolate(0.4, inside);
        sums[0] += Math.abs(method.end[0] - exact(t + length));
        sums[1] += Math.abs(inside[0] - exact(t + 0.4 * length));
      }
    }
    return sums;
  }

  it(`has order ${order}, and an interpolant of order ${denseOrder}`, () => {
    const [coarse, fine] = [localErrors(h), localErrors(h / 2)];
    const orders = coarse.map((error, index) => Math.log2(error / fine[index]) - 1);
    expect(orders[0]).toBeGreaterThan(order - 0.6);
    expect(orders[1]).toBeGreaterThan(denseOrder - 0.6);
  });
});

describe("the exact Jacobian", () => {
  it("solves Newton's equations as differences do, with sliding contact, a state and a loop", () => {
    const source = `coordinate r = [0.6, -0.8, 0], [0.8, 0.6, 1]\nstate f = 0.3\nder(f) = c.force * z - f\nlet z = r[1] - z^3
      kinetic = (1 + r[3]^2) * dot(der(r), der(r)) / 2\npotential = 10 * r[2] + f * r[3]
      contact c: gap = 1 - r[1]^2 - r[2]^2, mu = 0.3, slip = [cross(slice(r, 1, 2), der(slice(r, 1, 2))), der(r)[3]]`;
    const workspace = new Workspace(compile(diagramOf(equations(source)), library).model);
    workspace.loadInitialValues();
    const y = workspace.y.slice();
    const solver = new EventDrivenSolver(workspace);
    solver.processInstant();
    const flow = { ...ode, size: y.length, rates: (t, at, out) => solver.system.flow.rates(t, at, out) };
    const rate = y.slice();
    flow.rates(0, y, rate);
    const [byGraph, byDifferences] = [exactJacobian(solver.system.dynamics), differenced(flow)].map((linearization) => {
      const system = new ShiftedSystem(linearization, y.length, 1);
      const x = y.map((_, index) => Math.cos(index));
      system.factor(linearization.evaluate(0, y, rate), [2]);
      system.solve([x]);
      return x.filter((_, index) => workspace.originOf(index).block);
    });
    expectClose(byGraph, byDifferences, 1e-3);
  });
});
