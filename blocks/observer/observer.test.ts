import { describe, expect, test } from "vitest";
import type { Params } from "../../engine/block.ts";
import type { Wire } from "../../engine/diagram/diagram.ts";
import { expectClose } from "../../engine/testing/expect.ts";
import { problemsOf, run, type Sketch, valuesAt } from "../../engine/testing/run.ts";
import { energyDrift } from "../frames/testing/rig.ts";
import { rises } from "./testing/rises.ts";

/** An observer whose inputs are the outputs of the same names in these equations. */
function watching(source: string, params: Params): Sketch {
  const inputs = [...source.matchAll(/^output (\w+)/gm)].map(([, name]) => name);
  return {
    blocks: { plant: { type: "equations", params: { source } }, observer: { type: "observer", params } },
    wires: inputs.map((name): Wire => [`plant.${name}`, `observer.${name}`]),
  };
}

const SINGLE = { M: 2, C: 0, K: 8, W: 1, e: 0.5 };
const PAIR = {
  M: "identity(2)",
  C: "0 * identity(2)",
  K: "[[3, -1], [-1, 2]]",
  B: [1, 0],
  contacts: 2,
  W: "identity(2)",
  e: 0,
};
const ESTIMATE = ["observer.q[1]", "observer.v[1]"];
const POSITIONS = ["observer.q[1]", "observer.q[2]"];

test("with no contact closed it is a replica that passes through its obstacle", () => {
  const sketch = watching("output f = 8\noutput closed1 = 0", { ...SINGLE, q0: 4 });
  expectClose(valuesAt(sketch, 1.5, ...ESTIMATE), [1 + 3 * Math.cos(3), -6 * Math.sin(3)]);
});

test.each([
  [0, Math.cos(1)],
  [1, -0.25],
])("with jumps = %d, a contact that closes reflects the velocity and leaves the position at %d", (jumps, q) => {
  const sketch = watching("output f = 0\noutput closed1 = t >= 0.5", { ...SINGLE, q0: 1, gap0: 0.25, jumps });
  expectClose(valuesAt(sketch, 0.5, ...ESTIMATE), [q, Math.sin(1)]);
});

test("positions jump at t = 0, and again when a second contact joins the first", () => {
  const sketch = watching("output f = 0\noutput closed1 = 1\noutput closed2 = t > 1", {
    ...PAIR,
    q0: [2, 3],
    gap0: [0, -0.5],
  });
  // The least change in the norm of K moves the free mass by half as much.
  expectClose(valuesAt(sketch, 0.9, ...POSITIONS).slice(0, 1), [0]);
  expectClose(run({ ...sketch, simulation: { stop: 1 } }, { at: [0] }).signals["observer.q[2]"], [2]);
  expectClose(valuesAt(sketch, 1.5, ...POSITIONS), [0, 0.5]);
});

test("redundant contacts may close together", () => {
  const sketch = watching("output f = 0\noutput closed1 = 1\noutput closed2 = 1", {
    ...PAIR,
    W: "[[1, 2], [0, 0]]",
    q0: [2, 3],
  });
  expectClose(valuesAt(sketch, 1, "observer.q[1]"), [0]);
});

describe.each([0, 1])("with jumps = %d, on a plant with coupled masses", (jumps) => {
  const matrices = { M: "[[2, 0.5], [0.5, 1]]", C: "[[0.1, 0], [0, 0.1]]", K: "[[90, -40], [-40, 60]]" };
  const plant = (load: string): string => `
coordinate q = [0.1, 0.3]
kinetic = dot(der(q), ${matrices.M} * der(q)) / 2
potential = dot(q, ${matrices.K} * q) / 2
damping(q) = -${matrices.C} * der(q)
force(q) = [f, 0]
contact wall: gap = q[1] + 0.02, e = 0.4
contact between: gap = q[2] - q[1] + 0.03, e = 0.4
output f = ${load}
output closed1 = wall.closed
output closed2 = between.closed
output qTrue = q
output vTrue = der(q)`;
  const params = { ...PAIR, ...matrices, W: "[[1, -1], [0, 1]]", gap0: [0.02, 0.03], e: 0.4, jumps };
  const simulation = { stop: 20 };

  test("V starts at the energy of the error, never rises, and dies away", () => {
    const { signals, events } = run({ ...watching(plant("15 * sin(3 * t)"), params), simulation });
    const V = signals["observer.V"];
    const closings = events.filter(({ block, kind }) => block === "plant" && kind === "close");
    expect(new Set(closings.map(({ name }) => name)).size).toBe(2);
    expect(V[0]).toBeCloseTo(1.95, 12);
    expect(rises(V, 1e-6)).toEqual([]);
    expect(V.at(-1)).toBeLessThan(1e-6 * V[0]);
  });

  test("the true state has no effect on the estimate", () => {
    const told = watching(plant("15 * sin(3 * t)"), params);
    const blind = { ...told, wires: told.wires?.filter(([from]) => !from.endsWith("True")) };
    expectClose(valuesAt(blind, 2, ...POSITIONS), valuesAt(told, 2, ...POSITIONS), 1e-9);
  });

  test("the plant's energy balance still closes", () => {
    const result = run({ ...watching(plant("0"), { ...params, v0: [-3, 2] }), simulation: { stop: 3 } });
    expect(result.impacts.some(({ block }) => block === "observer")).toBe(true);
    expect(energyDrift(result)).toBeLessThan(1e-7);
  });
});

test.each([
  ["then lifts off", 1, 0, 0],
  ["while the replica's is leaving", 0, -0.01, 0.011],
])("V does not rise when a resting contact passes on a blow, %s", (_, c, f, error) => {
  const C = `${c} * [[1, -1], [-1, 1]]`;
  const plant = `
coordinate q = [0, 0.1], [0, -1]
kinetic = dot(der(q), der(q)) / 2
damping(q) = -${C} * der(q)
force(q) = [f, 0]
contact wall: gap = q[1], e = 0.8
contact between: gap = q[2] - q[1], e = 0.8
output f = ${f}
output closed1 = wall.closed
output closed2 = between.closed
output qTrue = q
output vTrue = der(q)`;
  const params = { ...PAIR, C, K: "0 * identity(2)", W: "[[1, -1], [0, 1]]", e: 0.8, jumps: 0 };
  const sketch = watching(plant, { ...params, q0: [0, 0.1], v0: [error, -1] });
  const { signals, impacts } = run({ ...sketch, simulation: { stop: 0.2 } });
  expect(impacts[0]).toMatchObject({ block: "plant", name: "between" });
  expect(rises(signals["observer.V"], 1e-9)).toEqual([]);
});

test.each<[Params, string]>([
  [{ K: "[[1, -1], [-1, 1]]" }, "positive definite K"],
  [{ K: "[[1, -1], [0, 1]]" }, "K is not symmetric"],
  [{ C: 0 }, "square"],
  [{ W: [1, 0] }, "W has the wrong size"],
  [{ W: "[[1, 0], [1, 0]]" }, "column of W is zero"],
  [{ B: 1 }, "B f must have"],
  [{ e: [0, 0, 0] }, "gap0 or e"],
  [{ jumps: 0.5 }, "0 or 1"],
])("%j is refused", (change, words) => {
  const problems = problemsOf(watching("output f = 0\noutput closed1 = 0\noutput closed2 = 0", { ...PAIR, ...change }));
  expect(problems).toContainEqual(
    expect.objectContaining({ block: "observer", message: expect.stringContaining(words) }),
  );
});

test("without jumps, a mechanism need not be tied to the ground", () => {
  const free = { ...PAIR, K: "[[1, -1], [-1, 1]]", v0: 2, jumps: 0 };
  const sketch = watching("output f = 0\noutput closed1 = 0\noutput closed2 = 0", free);
  expectClose(valuesAt(sketch, 3, ...POSITIONS), [6, 6]);
});
