import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { compile } from "../index.ts";
import { expectClose } from "../testing/expect.ts";
import { diagramOf, equations } from "../testing/run.ts";
import { FreeMotion } from "./free-motion.ts";
import { createSystem } from "./solvers/solver.ts";
import { Workspace } from "./workspace.ts";

function systemOf(source: string) {
  const workspace = new Workspace(compile(diagramOf(equations(source)), library).model);
  workspace.loadInitialValues();
  const { flow, dynamics } = createSystem(workspace, 1);
  return { flow, free: FreeMotion.of(dynamics), vector: () => new Float64Array(workspace.y.length) };
}

describe("the rates of free motion", () => {
  it("are the general ones, with a full mass matrix, a loop, and a state fed by an acceleration and a force", () => {
    const { flow, free, vector } = systemOf(`coordinate q = [0, 0, 0], [0, 0, 0]\ncoordinate r = 1, 0
      state f = 0\nder(f) = der(der(q))[2]^2 + c.force - z\nlet z = q[1] - z^3
      kinetic = dot(der(q), der(q)) + (sum(der(q)) + sin(q[2]) * der(q)[3])^2 + 3 * der(r)^2
      potential = cos(q[1] - q[3]) + r * f\ndamping(r) = -der(r) * sin(t)\ncontact c: gap = r + 5, mu = 0.3, slip = der(q)[1]`);
    const states = fc.array(fc.integer({ min: -200, max: 200 }), { minLength: 10, maxLength: 10 });
    const property = fc.property(states, (state) => {
      const [y, fast, general] = [Float64Array.from(state, (entry) => entry / 100), vector(), vector()];
      expect(free.rates(0.7, y, fast)).toBe(true);
      flow.rates(0.7, y, general);
      expectClose(fast, general, 1e-9);
    });
    fc.assert(property, { seed: 1 });
  });

  it("leave a mass matrix that is not positive to the general ones, which give the reason", () => {
    const { free, vector } = systemOf(`coordinate q = [1, 1], [0, 0]\npotential = sum(q)
      kinetic = sum(der(q))^2 + q[1] * der(q)[2]^2`);
    const rates = (q: number) => free.rates(0, vector().fill(q), vector());
    expect([1, 0, -0.5].map(rates)).toEqual([true, false, false]);
  });
});
