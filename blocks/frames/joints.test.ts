import { describe, expect, test } from "vitest";
import { expectClose } from "../../engine/testing/expect.ts";
import { equations, problemsOf, run, valuesAt } from "../../engine/testing/run.ts";
import { PLANE, SPACE } from "./space.ts";
import { energyDrift, entries, hinge, jointed, pitching, rig, upright } from "./testing/rig.ts";

describe.each([PLANE, SPACE])("$domain", (space) => {
  const at = (along: number, up: number): number[] => upright(space, along, up);
  const constant = (value: number) => ({ type: "constant", params: { value } });

  test("a free body flies on a parabola from a ground that is moved and turned", () => {
    const sketch = jointed(
      space,
      ["free-joint", { r0: at(1, 0), v0: at(3, -2) }],
      { m: 2, J: 1, g: 10 },
      {
        world: ["ground", { r: at(5, 6), [space.turn]: pitching(space, Math.PI / 2) }],
      },
    );
    expectClose(valuesAt(sketch, 2, ...entries(space, "body.r"), ...entries(space, "body.v")), [
      ...at(5 + 2 * 2, 7 + 3 * 2 - 20),
      ...at(2, 3 - 20),
    ]);
  });

  test("a double pendulum follows its Lagrangian", () => {
    const wired = jointed(
      space,
      hinge(space, { phi0: 0.3, w0: 1 }),
      { m: 2, J: 0.1, centre: at(0.4, 0), g: 10 },
      {
        link: ["offset", { r: at(1, 0), [space.turn]: pitching(space, 0.5) }],
        elbow: hinge(space, { phi0: -1, k: 3, rest: 0.2, c: 0.1 }),
        hand: ["body", { m: 1, J: 0.05, centre: at(0.6, 0), g: 10 }],
      },
      "body.p link.base",
      "link.tip elbow.base",
      "elbow.tip hand.p",
    );
    const written = equations(`
coordinate a = 0.3, 1
coordinate b = -0.2, 1
kinetic = (0.42 + 1) * der(a)^2 / 2 + 0.41 * der(b)^2 / 2 + 0.6 * cos(a - b) * der(a) * der(b)
potential = 18 * sin(a) + 6 * sin(b) + 1.5 * (b - a - 0.7)^2
damping(b - a) = -0.1 * der(b - a)
let bend = b - a - 0.5`);
    expectClose(
      valuesAt(wired, 2, "joint.phi", "joint.w", "elbow.phi", "energy.dissipated"),
      valuesAt(written, 2, "s.a", "s.der(a)", "s.bend", "energy.dissipated"),
      1e-7,
    );
  });

  test("a driven slider on a slope swings about where its spring carries the load", () => {
    const slider = { axis: at(4, 3), k: 8, rest: 1, x0: 2 };
    const sketch = jointed(space, ["prismatic", slider], { m: 2, g: 10 }, { push: constant(16) }, "push.y joint.F");
    const x = 1.5 + 0.5 * Math.cos(2);
    expectClose(valuesAt(sketch, 1, "joint.x", "joint.v", ...entries(space, "body.r")), [
      x,
      -Math.sin(2),
      ...at(0.8 * x, 0.6 * x),
    ]);
  });

  test("a joint's torque reacts on its base", () => {
    const parts = { motor: hinge(space, {}), rotor: ["body", { m: 1, J: 1 }], drive: constant(2) } as const;
    const wires = ["body.p motor.base", "motor.tip rotor.p", "drive.y motor.T"];
    const sketch = jointed(space, hinge(space, {}), { m: 1, J: 4 }, { ...parts, rotor: [...parts.rotor] }, ...wires);
    expectClose(valuesAt(sketch, 3, "joint.w", "motor.w"), [-1.5, 6 + 1.5]);
  });

  test("limits are contacts named low and high, and each may be left out", () => {
    const impactsWith = (limits: object): [string | undefined, number][] => {
      const sketch = jointed(space, hinge(space, { w0: 2, e: 0.5, ...limits }), { m: 1, J: 1 });
      return run({ ...sketch, simulation: { stop: 5 } }).impacts.map(({ name, t }) => [name, t]);
    };
    const high = ["high", expect.closeTo(1, 9)];
    expect(impactsWith({ lower: -1, upper: "4 / 2" })).toEqual([high, ["low", expect.closeTo(4, 9)]]);
    expect(impactsWith({ lower: "none", upper: 2 })).toEqual([high]);
    expect(impactsWith({})).toEqual([]);
  });

  test("limits in the wrong order are refused", () => {
    const [problem] = problemsOf(jointed(space, ["prismatic", { lower: 1, upper: -1 }], { m: 1 }));
    expect(problem).toMatchObject({ block: "joint", message: expect.stringContaining("below the upper") });
  });

  test("1-D friction on the joint's port stops a slider", () => {
    const parts = { rub: { type: "friction", params: { Fc: 4 } }, housing: { type: "ground" } };
    const sketch = jointed(space, ["prismatic", { v0: 3 }], { m: 2 }, parts, "joint.q rub.a", "rub.b housing.p");
    expectClose(valuesAt(sketch, 5, "body.r[1]", "joint.v", "energy.dissipated"), [2.25, 0, 9]);
  });

  test("a motion on the joint's port shakes a pendulum as the inertial force does", () => {
    const wired = rig(
      space,
      {
        shaker: { type: "motion", params: { x: "0.1 * (1 - cos(5 * t))" } },
        slide: ["prismatic"],
        pivot: hinge(space, {}),
        bob: ["body", { m: 3, centre: at(0, -2), g: 10 }],
      },
      ...["world.p slide.base", "shaker.p slide.q", "slide.tip pivot.base", "pivot.tip bob.p"],
    );
    const written = equations(`
state a = 0, w = 0
der(a) = w
der(w) = -(10 * sin(a) + 2.5 * cos(5 * t) * cos(a)) / 2`);
    expectClose(valuesAt(wired, 3, "pivot.phi"), valuesAt(written, 3, "s.a"));
  });

  test("a spring pendulum follows its Lagrangian in polar coordinates", () => {
    const spring = { spring: ["spring-damper", { k: 40, c: 0.5, length: 0.8 }] } satisfies Record<
      string,
      [string, object]
    >;
    const start = { r0: at(1, 0), v0: at(0, 2) };
    const wired = jointed(
      space,
      ["free-joint", start],
      { m: 2, J: 1, g: 10 },
      spring,
      "body.p spring.a",
      "world.p spring.b",
    );
    const written = equations(`
coordinate d = 1, 0
coordinate a = 0, 2
kinetic = der(d)^2 + d^2 * der(a)^2
potential = 20 * d * sin(a) + 20 * (d - 0.8)^2
damping(d) = -0.5 * der(d)
let x = d * cos(a), F = -40 * (d - 0.8) - 0.5 * der(d)`);
    expectClose(
      valuesAt(wired, 2, "spring.d", "body.r[1]", "spring.F"),
      valuesAt(written, 2, "s.d", "s.x", "s.F"),
      1e-7,
    );
    expect(energyDrift(run({ ...wired, simulation: { stop: 2 } }))).toBeLessThan(1e-7);
  });

  test("a spring of no length may start with its ends together", () => {
    const wires = ["body.p spring.a", "world.p spring.b"];
    const sketch = jointed(
      space,
      ["free-joint", { v0: at(2, 0) }],
      { m: 1, J: 1 },
      { spring: ["spring-damper", { k: 4 }] },
      ...wires,
    );
    expectClose(valuesAt(sketch, 2, "body.r[1]"), [Math.sin(4)]);
  });

  test.each([
    ["world", [2, 0]],
    ["frame", [Math.sin(2), 1 - Math.cos(2)]],
  ])("a force in %s axes accelerates a spinning body", (axes, [along, up]) => {
    const sketch = jointed(
      space,
      ["free-joint", { w0: pitching(space, 1) }],
      { m: 3, J: 1 },
      { size: constant(3), push: ["force", { axes }] },
      ...["size.y push.Fx", "push.p body.p"],
    );
    expectClose(valuesAt(sketch, 2, ...entries(space, "body.v")), at(along, up));
  });

  test("a torque spins a body up", () => {
    const [input, output] = space === PLANE ? ["T", "w"] : ["Ty", "w[2]"];
    const parts = { size: constant(3), twist: { type: `${space.domain}-torque` } };
    const sketch = jointed(space, ["free-joint"], { m: 1, J: 2 }, parts, `size.y twist.${input}`, "twist.p body.p");
    expectClose(valuesAt(sketch, 4, `body.${output}`), [6]);
  });

  test("a sensor on a turning frame sees a fixed point circle backward", () => {
    const sketch = jointed(
      space,
      hinge(space, { w0: 0.5 }),
      { m: 1, J: 1 },
      { mark: ["ground", { r: at(3, 0) }], eye: ["sensor"] },
      ...["mark.p eye.a", "body.p eye.b"],
    );
    const turning = space === PLANE ? ["eye.phi", "eye.w"] : ["eye.pitch", "eye.w[2]"];
    const sense = space === PLANE ? -1 : 1;
    const names = [...["", "v"].flatMap((prefix) => space.axes.map((axis) => `eye.${prefix}${axis}`)), ...turning];
    const [cos, sin] = [Math.cos(1), Math.sin(1)];
    expectClose(valuesAt(sketch, 2, ...names), [
      ...at(3 * cos, -3 * sin),
      ...at(-1.5 * sin, -1.5 * cos),
      sense,
      sense / 2,
    ]);
  });

  test("an axis of no length is refused", () => {
    expect(problemsOf(jointed(space, ["prismatic", { axis: at(0, 0) }], { m: 1 }))).toEqual([
      expect.objectContaining({ block: "joint", message: expect.stringContaining("no direction") }),
    ]);
  });
});
