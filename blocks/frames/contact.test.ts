import { describe, expect, test } from "vitest";
import { expectClose } from "../../engine/testing/expect.ts";
import { equations, problemsOf, run, tryRun, valuesAt } from "../../engine/testing/run.ts";
import { PLANE, SPACE } from "./space.ts";
import { dropped, energyDrift, entries, jointed, type Part, pitching, rig, upright } from "./testing/rig.ts";

/** A solid ball, with J = 2/5 m r². */
const RADIUS = 0.1;
const BALL = { m: 2, J: 0.008, g: 10 };

describe.each([PLANE, SPACE])("$domain", (space) => {
  const at = (along: number, up: number): number[] => upright(space, along, up);
  const [position, velocity] = [entries(space, "body.r"), entries(space, "body.v")];
  const round = `${space.ball}-contact`;
  /** `x` stands for the distance along the profile. */
  const graph = (height: string, params: object): Part =>
    space === PLANE
      ? ["profile-contact", { z: height.replace(/\bx\b/g, "s"), ...params }]
      : ["surface-contact", { z: height, ...params }];
  const grip = { radius: RADIUS, e: 0, mu: 1 };

  test("a ball bounces off a raised plane by Newton's law", () => {
    const sketch = dropped(space, { r0: at(0, 5.6) }, BALL, ["plane-contact", { radius: RADIUS, offset: 0.5, e: 0.6 }]);
    expectClose(valuesAt(sketch, 1.5, "contact.gap", ...velocity), [1.75, ...at(0, 1)]);
  });

  describe.each<[string, (mu: number) => Part]>([
    ["plane", (mu) => ["plane-contact", { ...grip, mu, normal: at(3, 4) }]],
    ["straight graph", (mu) => graph("-0.75 * x", { ...grip, mu })],
  ])("on a sloping %s", (_, slope) => {
    const friction = space === PLANE ? ["contact.Ft"] : entries(space, "contact.Ft");
    const uphill = (size: number): number[] => (space === PLANE ? [-size] : at(-0.8 * size, 0.6 * size));
    const after = (mu: number): number[] =>
      valuesAt(dropped(space, { r0: at(0.06, 0.08) }, BALL, slope(mu)), 1, ...velocity, "contact.F", ...friction);

    test("a ball rolls with 5/7 g sin θ", () => {
      const speed = (5 / 7) * 6;
      expectClose(after(0.22), [...at(0.8 * speed, -0.6 * speed), 16, ...uphill((2 / 7) * 12)]);
    });

    test("and slides once μ < 2/7 tan θ", () => {
      const speed = 6 - 0.21 * 8;
      expectClose(after(0.21), [...at(0.8 * speed, -0.6 * speed), 16, ...uphill(0.21 * 16)]);
    });
  });

  test("a sliding ball ends rolling at 5/7 of its speed, and the rest is dissipated", () => {
    const sketch = dropped(space, { r0: at(0, RADIUS), v0: at(7, 0) }, BALL, ["plane-contact", grip]);
    const slip = space === PLANE ? "contact.slip" : "contact.slip[1]";
    expectClose(valuesAt(sketch, 0.1, slip), [3.5]);
    expectClose(valuesAt(sketch, 1, "body.v[1]", slip, "energy.dissipated"), [5, 0, 14]);
  });

  test("a ball on an accelerating belt takes 2/7 of its speed", () => {
    const sketch = jointed(
      space,
      ["free-joint", { r0: at(0, RADIUS) }],
      BALL,
      { drive: { type: "motion", params: { x: "3.5 * t^2" } }, belt: ["prismatic"], contact: ["plane-contact", grip] },
      ...["world.p belt.base", "drive.p belt.q", "belt.tip contact.b", "body.p contact.a"],
    );
    expectClose(valuesAt(sketch, 1, "body.v[1]"), [2]);
  });

  test("a point off the body's origin props up a rod", () => {
    const prop: Part = ["plane-contact", { centre: at(2, -0.5), offset: -0.5, e: 0 }];
    const pivot: Part = ["revolute", space === PLANE ? {} : { axis: [0, 1, 0] }];
    const sketch = jointed(
      space,
      pivot,
      { m: 4, g: 10, centre: at(0.5, 0) },
      { prop },
      "body.p prop.a",
      "world.p prop.b",
    );
    expectClose(valuesAt(sketch, 1, "prop.F", "prop.closed"), [10, 1]);
  });

  test.each<[string, Part]>([
    ["ring", [round, { ...grip, side: "inside", radiusB: 1.1, centreB: at(0, 1) }]],
    ["circular graph", graph("1 - sqrt(1.21 - x^2)", grip)],
  ])("a ball rolls in a %s like a pendulum of 7/5 the length", (_, hollow) => {
    const sketch = dropped(space, { r0: at(0.6, 0.2) }, BALL, hollow);
    const pendulum = equations(`
coordinate a = asin(0.6)
kinetic = 1.4 * der(a)^2 / 2
potential = -10 * cos(a)
let x = sin(a), F = 2 * (10 * cos(a) + der(a)^2)`);
    expectClose(valuesAt(sketch, 3, "body.r[1]", "contact.F"), valuesAt(pendulum, 3, "s.x", "s.F"), 1e-7);
  });

  test.each<[string, Part]>([
    ["ball", [round, { radius: RADIUS, radiusB: 0.9, e: 0 }]],
    ["circular graph", graph("sqrt(0.81 - x^2)", { radius: RADIUS, e: 0 })],
  ])("without friction, a ball leaves a %s where cos θ = (2 + v² / g R) / 3", (_, dome) => {
    const sketch = dropped(space, { r0: at(0, 1), v0: at(2, 0) }, BALL, dome);
    const { events } = run({ ...sketch, simulation: { stop: 0.35 } });
    const opening = events.find(({ kind }) => kind === "open")?.t ?? NaN;
    expectClose(valuesAt(sketch, opening, ...position), at(0.6, 0.8), 1e-7);
  });

  test("two free balls that grip in an impact share momentum and spin", () => {
    const sketch = rig(
      space,
      {
        first: ["free-joint", { r0: at(-1.2, -0.7), v0: at(1, 0.7) }],
        second: ["free-joint"],
        body: ["body", { ...BALL, g: 0 }],
        other: ["body", { ...BALL, g: 0 }],
        contact: [round, { radius: RADIUS, radiusB: RADIUS, e: 0.5, mu: 1 }],
      },
      ...["world.p first.base", "world.p second.base", "first.tip body.p", "second.tip other.p"],
      ...["body.p contact.a", "other.p contact.b"],
    );
    const spins = ["body", "other"].flatMap((name) => (space === PLANE ? `${name}.w` : entries(space, `${name}.w`)));
    // The tangential impulse is m/7 times the slip.
    const spin = [pitching(space, -2.5)].flat();
    expectClose(valuesAt(sketch, 2, ...velocity, ...entries(space, "other.v"), ...spins), [
      ...at(0.25, 0.6),
      ...at(0.75, 0.1),
      ...spin,
      ...spin,
    ]);
  });

  test("a ball may start at the very centre of a ring", () => {
    const sketch = dropped(space, {}, BALL, [round, { ...grip, e: 0.5, side: "inside", radiusB: 5.1 }]);
    expectClose(valuesAt(sketch, 1.5, ...position), at(0, -3.75));
  });

  test("a ball bounces to rest on a wavy graph, and the energy balance closes", () => {
    const wavy = graph("0.3 * cos(2 * x)", { radius: RADIUS, e: 0.5, mu: 0.2 });
    const result = run({ ...dropped(space, { r0: at(0.9, 0.7) }, BALL, wavy), simulation: { stop: 4 } });
    expect(result.impacts.length).toBeGreaterThan(5);
    expect(result.signals["contact.closed"].at(-1)).toBe(1);
    expect(result.signals["energy.dissipated"].at(-1)).toBeGreaterThan(5);
    expect(energyDrift(result)).toBeLessThan(1e-6);
  });

  test("a graph that rises with time acts as one on a rising frame", () => {
    const start: Part = ["free-joint", { r0: at(0.3, 0.4) }];
    const timed = dropped(space, start[1] ?? {}, BALL, graph("x^2 + t^2", grip));
    const lifted = jointed(
      space,
      start,
      BALL,
      {
        drive: { type: "motion", params: { x: "t^2" } },
        lift: ["prismatic", { axis: space.up }],
        contact: graph("x^2", grip),
      },
      ...["world.p lift.base", "drive.p lift.q", "lift.tip contact.b", "body.p contact.a"],
    );
    expectClose(valuesAt(timed, 1.5, ...position), valuesAt(lifted, 1.5, ...position), 1e-7);
  });

  test("a wheel rolls over a bump that is given in pieces, and keeps its energy", () => {
    const bump = graph("if x > 1 and x < 3 then 0.05 * (1 - cos(pi * (x - 1))) else 0", grip);
    const start = { r0: at(0, RADIUS), v0: at(2, 0), w0: pitching(space, -20) };
    const result = run({ ...dropped(space, start, BALL, bump), simulation: { stop: 2.5 } });
    expect(result.impacts).toEqual([]);
    expect(result.signals["body.r[1]"].at(-1)).toBeGreaterThan(4);
    expectClose(
      [result.signals["body.v[1]"].at(-1) ?? NaN, Math.max(...result.signals["energy.dissipated"])],
      [2, 0],
      1e-7,
    );
  });

  test("a hollow that is tighter than the ball stops the run", () => {
    const sketch = dropped(space, { r0: at(0.5, 4), v0: at(-1, 0) }, BALL, graph("8 * x^2", grip));
    expect(tryRun({ ...sketch, simulation: { stop: 3 } }).diagnostics).toEqual([
      expect.objectContaining({ block: "contact", message: expect.stringMatching(/too tight|curve less/) }),
    ]);
  });

  test.each(["0.2 * max(0, x - 1)", "-0.2 * max(0, x - 1)", "0.03 * (x > 1)", "-0.03 * (x > 1)"])(
    "so does the edge of %s",
    (height) => {
      const sketch = dropped(space, { r0: at(0, RADIUS), v0: at(2, 0) }, BALL, graph(height, grip));
      expect(tryRun({ ...sketch, simulation: { stop: 3 } }).diagnostics).toEqual([
        expect.objectContaining({ block: "contact", message: expect.stringContaining("kink") }),
      ]);
    },
  );

  test("a ball too large for its ring is refused", () => {
    const [problem] = problemsOf(dropped(space, {}, BALL, [round, { ...grip, side: "inside", radiusB: 0.05 }]));
    expect(problem).toMatchObject({ block: "contact", message: expect.stringContaining("does not fit") });
  });

  test.each([
    ["variational", 0, 1e-4],
    ["moreau", 0.3, 5e-3],
  ] as const)("the solver %s agrees on a spinning ball in a valley", (solver, mu, tolerance) => {
    const start = { r0: at(0.4, 0.8), w0: pitching(space, 8) };
    const sketch = dropped(space, start, BALL, graph("x^2 / 2", { radius: RADIUS, e: 0.9, mu }));
    const stepped = { ...sketch, simulation: { solver, step: 2e-4 } };
    expectClose(valuesAt(stepped, 1.2, ...position), valuesAt(sketch, 1.2, ...position), tolerance);
  });
});
