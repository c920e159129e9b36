/** What only space can show. The rest is tested with the plane, beside the shared blocks. */
import { expect, test } from "vitest";
import type { ParameterValue } from "../../engine/diagram/diagram.ts";
import { expectClose } from "../../engine/testing/expect.ts";
import { equations, problemsOf, run, valuesAt } from "../../engine/testing/run.ts";
import { SPACE } from "../frames/space.ts";
import { dropped, energyDrift, entries, jointed, spread } from "../frames/testing/rig.ts";

const AXES = [1, 2, 3];
const BALL = { m: 2, J: 0.008, g: 10 };
const vector = (signal: string): string[] => entries(SPACE, signal);

test("a long tumble about the middle axis keeps energy and angular momentum, without an event", () => {
  const J = [1, 2, 3];
  const sketch = jointed(SPACE, ["free-joint", { w0: [0.1, 5, 0.2] }], { m: 1, J });
  const result = run({ ...sketch, simulation: { stop: 100, outputStep: 0.1 } });
  const { time, signals, events } = result;
  const momentum = (i: number, row: number): number => {
    const R = (a: number, b: number): number => signals[`body.R[${a},${b}]`][row];
    const terms = AXES.flatMap((k) => AXES.map((j) => R(i, k) * J[k - 1] * R(j, k) * signals[`body.w[${j}]`][row]));
    return terms.reduce((sum, term) => sum + term);
  };
  expect(spread(signals["body.R[2,2]"])).toBeGreaterThan(1.9);
  expect(energyDrift(result)).toBeLessThan(1e-6);
  for (const [index, wanted] of [0.1, 10, 0.6].entries()) {
    expectClose(
      time.map((_, row) => momentum(index + 1, row)),
      time.map(() => wanted),
      1e-6,
    );
  }
  expect(events).toEqual([]);
});

test("a body with products of inertia, under a torque in its own axes, follows Euler's equations", () => {
  const J = "[[2, 0.3, -0.1], [0.3, 3, 0.2], [-0.1, 0.2, 4]]";
  const wired = jointed(
    SPACE,
    ["free-joint", { rpy0: [0, 0, "pi / 2"], w0: [1, 2, 3] }],
    { m: 1, J },
    { size: { type: "constant", params: { value: 2 } }, twist: ["torque", { axes: "frame" }] },
    ...["size.y twist.Tx", "twist.p body.p"],
  );
  const euler = equations(`
parameter J = ${J}
state w = [2, -1, 3]
der(w) = solve(J, [2, 0, 0] - cross(w, J * w))`);
  expectClose(valuesAt(wired, 4, ...vector("body.spin")), valuesAt(euler, 4, ...vector("s.w")), 1e-7);
});

test("a heavy top on two hinges and a bearing precesses steadily at m g l / J ω", () => {
  const sketch = jointed(
    SPACE,
    ["revolute", { w0: 0.5 }],
    { m: 1 },
    {
      nod: ["revolute", { axis: [0, 1, 0] }],
      bearing: ["revolute", { axis: [1, 0, 0], w0: 40 }],
      wheel: ["body", { m: 2, J: [0.3, 0.2, 0.2], centre: [0.3, 0, 0], g: 10 }],
    },
    ...["body.p nod.base", "nod.tip bearing.base", "bearing.tip wheel.p"],
  );
  expectClose(valuesAt(sketch, 2, ...vector("wheel.r")), [0.3 * Math.cos(1), 0.3 * Math.sin(1), 0]);
});

test("the sensor reads back an offset's roll, pitch and yaw, which turn about x, then y, then z", () => {
  const [roll, pitch, yaw] = [0.3, -0.7, 2.5];
  const sketch = jointed(
    SPACE,
    ["offset", { rpy: [roll, pitch, yaw] }],
    { m: 1, centre: [1, 0, 0] },
    { eye: ["sensor"] },
    "body.p eye.a",
    "world.p eye.b",
  );
  const nose = [Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), -Math.sin(pitch)];
  expectClose(valuesAt(sketch, 1, "eye.roll", "eye.pitch", "eye.yaw", ...vector("body.r")), [
    roll,
    pitch,
    yaw,
    ...nose,
  ]);
});

test.each<[ParameterValue, string]>([
  [[1, 2], "wrong size"],
  [[1, -2, 3], "negative"],
  ["[[1, 2, 0], [2, 1, 0], [0, 0, 1]]", "negative"],
  ["[[1, 0.1, 0], [0, 1, 0], [0, 0, 1]]", "not symmetric"],
])("the inertia %j is refused", (J, words) => {
  expect(problemsOf(jointed(SPACE, ["free-joint"], { m: 1, J }))).toEqual([
    expect.objectContaining({ block: "body", message: expect.stringContaining(words) }),
  ]);
});

test("a ball with side spin slides on a parabola, as the round cone has it, and then rolls straight", () => {
  const start = { r0: [0, 0, 0.1], v0: [3, 0, 0], w0: [40, 0, 5] };
  const sketch = dropped(SPACE, start, BALL, ["plane-contact", { radius: 0.1, e: 0, mu: 0.2 }]);
  expectClose(valuesAt(sketch, 0.5, ...vector("body.v"), ...vector("contact.Ft")), [2.4, -0.8, 0, -2.4, -3.2, 0]);
  expectClose(valuesAt(sketch, 2, ...vector("body.v")), [15 / 7, -8 / 7, 0], 1e-7);
});

test("a ball rolling on a turntable circles at 2/7 of its rate", () => {
  const sketch = jointed(
    SPACE,
    ["free-joint", { r0: [0.5, 0, 0.1], v0: [0, 1, 0], w0: [25, 0, 0] }],
    BALL,
    {
      axle: ["revolute", { w0: 7 }],
      table: ["body", { m: 1, J: 1e10 }],
      contact: ["plane-contact", { radius: 0.1, e: 0, mu: 1 }],
    },
    ...["world.p axle.base", "axle.tip table.p", "table.p contact.b", "body.p contact.a"],
  );
  expectClose(valuesAt(sketch, 2, ...vector("body.r")), [0.5 * Math.cos(4), 0.5 * Math.sin(4), 0.1], 1e-7);
});

test.each([0.02, 1])(
  "with μ = %d, a ball loops through both poles of a hollow sphere as it does round the equator",
  (mu) => {
    const hollow = { radius: 0.1, radiusB: 1.1, side: "inside", e: 0, mu };
    const loop = (r0: number[]): number[] => {
      const sketch = dropped(SPACE, { r0, v0: [5, 0, 0] }, { ...BALL, g: 0 }, ["sphere-contact", hollow]);
      return valuesAt(sketch, 4, ...vector("body.r"), "energy.dissipated");
    };
    const [x, y, , dissipated] = loop([0, 1, 0]);
    expectClose([dissipated], [25 * (2 / 7)], 1e-7);
    expectClose(loop([0, 0, 1]), [x, 0, y, dissipated], 1e-6);
  },
);

test("a spinning ball takes the same path in a hollow sphere and on its graph", () => {
  const start = { r0: [0.4, 0.1, -0.7], v0: [0, 1, 0], w0: [5, -10, 30] };
  const law = { radius: 0.1, e: 0.4, mu: 0.3 };
  const names = [...vector("body.r"), ...vector("body.w"), ...vector("contact.Ft")];
  const sphere = dropped(SPACE, start, BALL, ["sphere-contact", { ...law, side: "inside", radiusB: 1 }]);
  const graph = dropped(SPACE, start, BALL, ["surface-contact", { ...law, z: "-sqrt(1 - x^2 - y^2)" }]);
  expectClose(valuesAt(graph, 3, ...names), valuesAt(sphere, 3, ...names), 1e-6);
});
