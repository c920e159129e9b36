import { expect, test } from "vitest";
import { block, wires } from "../../../blocks/testing/rigs.ts";
import { equations, run, valuesAt } from "../../testing/run.ts";

const simulation = { solver: "semi-implicit-euler", step: 0.001, stop: 10 } as const;

test.each([[[0, 0, 5]], [[0.1, 5, 0.1]]])("a free spin of %j rad/s keeps its energy through eight turns", (w0) => {
  const blocks = {
    world: block("spatial-ground"),
    joint: block("spatial-free-joint", { w0 }),
    body: block("spatial-body", { m: 1, J: [1, 2, 2.5] }),
  };
  const sketch = { blocks, wires: wires("world.p joint.base, joint.tip body.p"), simulation };
  const energy = run(sketch, { at: [0, 2, 4, 6, 8, 10], signals: ["energy.kinetic"] }).signals["energy.kinetic"];
  for (const value of energy) expect(Math.abs(value / energy[0] - 1)).toBeLessThan(0.003);
});

const ORBIT = "coordinate r = 1, 0\ncoordinate a = 0, 1\nkinetic = (der(r)^2 + r^2 * der(a)^2) / 2";

test("a damper stays stable up to the same step as with a constant mass", () => {
  const [rate] = valuesAt(equations(`${ORBIT}\ndamping(r) = -1900 * der(r)`, simulation), 1, "s.der(r)");
  expect(1900 * rate).toBeCloseTo(1, 2);
});

test("a force that has no value beyond a switch survives the crossing", () => {
  const source = `${ORBIT}\npotential = 20 * (r - 1)^2\ndamping(r) = -0.01 * sign(der(r)) * sqrt(abs(der(r)))`;
  const [stepped] = valuesAt(equations(source, simulation), 5, "s.r");
  expect(stepped).toBeCloseTo(valuesAt(equations(source, { ...simulation, solver: "variational" }), 5, "s.r")[0], 3);
});

test("friction holds exactly beside a mass that turns", () => {
  const source = `${ORBIT}\nforce(a) = 1\nfriction rub: slip = der(r), limit = 100`;
  expect(valuesAt(equations(source, simulation), 2, "s.r", "s.der(a)")).toEqual([
    expect.closeTo(1, 10),
    expect.closeTo(3, 8),
  ]);
});
