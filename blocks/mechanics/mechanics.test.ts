import fc from "fast-check";
import { expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { run, type Sketch, valuesAt } from "../../engine/testing/run.ts";

type Params = Block["params"];

const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6));
const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

/** A mass above a ground, with one element between them. */
function chain(
  mass: Params,
  element: Block,
  ground: Block = { type: "ground" },
): Required<Pick<Sketch, "blocks" | "wires">> {
  return {
    blocks: { mass: { type: "mass", params: mass }, element, ground },
    wires: [
      ["mass.p", "element.a"],
      ["element.b", "ground.p"],
    ],
  };
}

function pushed(sketch: ReturnType<typeof chain>, value: number): Sketch {
  return {
    blocks: { ...sketch.blocks, size: { type: "constant", params: { value } }, push: { type: "force" } },
    wires: [...sketch.wires, ["size.y", "push.F"], ["push.p", "mass.p"]],
  };
}

test("a mass under a force and gravity follows a parabola", () => {
  const property = fc.property(between(0.1, 50), between(-5, 5), between(-5, 5), between(-20, 20), (m, x0, v0, F) => {
    const sketch = pushed({ blocks: { mass: { type: "mass", params: { m, x0, v0, g: 3 } } }, wires: [] }, F);
    const a = F / m - 3;
    expect(valuesAt(sketch, 2, "mass.x", "mass.v", "mass.a")).toEqual(near(x0 + 2 * v0 + 2 * a, v0 + 2 * a, a));
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test("a spring-damper rings down about the ground's position plus its free length", () => {
  const spring = { type: "spring-damper", params: { k: 10, c: 4, length: 0.5 } };
  const sketch = chain({ m: 2, x0: 4.5, v0: -1 }, spring, { type: "ground", params: { x: 3 } });
  // 2 s² + 4 s + 10 has the roots −1 ± 2i.
  const [stretch, rate] = [Math.exp(-1) * Math.cos(2), -Math.exp(-1) * (Math.cos(2) + 2 * Math.sin(2))];
  expect(valuesAt(sketch, 1, "mass.x", "element.F")).toEqual(near(3.5 + stretch, -10 * stretch - 4 * rate));
});

test("a wired c replaces the damper's parameter, and its work counts as dissipated", () => {
  const sketch = chain({ m: 1, v0: 2 }, { type: "spring-damper", params: { k: 0, c: 100 } });
  sketch.blocks.c = { type: "constant", params: { value: 3 } };
  sketch.wires.push(["c.y", "element.c"]);
  const v = 2 * Math.exp(-3 * 0.5);
  expect(valuesAt(sketch, 0.5, "mass.v", "energy.dissipated")).toEqual(near(v, 2 - v ** 2 / 2));
});

test("a motion carries a mass along its formula", () => {
  const sketch: Sketch = {
    parameters: { w: 3 },
    blocks: {
      table: { type: "motion", params: { x: "2 * sin(w * t)" } },
      mass: { type: "mass", params: { m: 1, v0: 6 } },
    },
    wires: [["table.p", "mass.p"]],
  };
  expect(valuesAt(sketch, 1, "mass.x", "mass.v", "mass.a")).toEqual(
    near(2 * Math.sin(3), 6 * Math.cos(3), -18 * Math.sin(3)),
  );
});

test.each([
  ["bump", 0.2, [0, 0.1, 0.2, 0.1, 0]],
  ["bump", -0.2, [0, -0.1, -0.2, -0.1, 0]],
  ["pothole", 0.2, [0, -0.1, -0.2, -0.1, 0]],
  ["pothole", -0.2, [0, -0.1, -0.2, -0.1, 0]],
  ["step", 0.2, [0, 0.1 - 0.1 * Math.SQRT1_2, 0.1, 0.1 + 0.1 * Math.SQRT1_2, 0.2]],
])("a road of shape %s and height %d has its profile, at its port too", (shape, height, profile) => {
  const road = { type: "road", params: { shape, height, speed: 2, start: 4, length: 8 } };
  const sketch = chain({ m: 1 }, { type: "contact", params: { e: 0, offset: -1 } }, road);
  const { signals } = run({ ...sketch, simulation: { stop: 9 } }, { at: [1, 3, 4, 5, 9] });
  expect(signals["ground.z"]).toEqual(near(...profile));
  expect(signals["element.gap"]).toEqual(near(...profile.map((z) => 1 - z)));
});

test("a contact returns the share e of the speed at its offset, and in the end carries the weight", () => {
  const sketch = chain({ m: 3, x0: 5, g: 8 }, { type: "contact", params: { e: 0.5, offset: 1 } });
  // It lands at t = 1 with 8 m/s, and is at rest from t = 3.
  const outputs = ["element.gap", "element.F", "element.closed"];
  expect(valuesAt(sketch, 1.25, "mass.v", ...outputs)).toEqual(near(2, 0.75, 0, 0));
  expect(valuesAt(sketch, 4, "mass.v", ...outputs)).toEqual(near(0, 0, 24, 1));
});

test("friction brakes a sliding mass, and then holds it against a smaller force", () => {
  const sketch = pushed(chain({ m: 2, v0: 3 }, { type: "friction", params: { Fc: 5 } }), 1);
  expect(valuesAt(sketch, 1, "mass.v", "element.F")).toEqual(near(1, -5));
  expect(valuesAt(sketch, 4, "mass.x", "mass.v", "element.F")).toEqual(near(2.25, 0, -1));
});
