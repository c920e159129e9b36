/** What the notes of the planar, spatial and observer examples claim. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { energyDrift, spread } from "../blocks/frames/testing/rig.ts";
import { rises } from "../blocks/observer/testing/rises.ts";
import { settingsOf } from "../engine/diagram/diagram.ts";
import { readTextDiagram } from "../engine/project/text-file.ts";
import { expectClose } from "../engine/testing/expect.ts";
import { equations, type Result, run, type Sketch, valuesAt } from "../engine/testing/run.ts";

function example(name: string): Sketch {
  const diagram = readTextDiagram(join(import.meta.dirname, `${name}.saltus.json`));
  return { ...diagram, simulation: settingsOf(diagram) };
}

function timesOf({ events }: Result, block: string, kind: string): number[] {
  return events.filter((event) => event.block === block && event.kind === kind).map(({ t }) => t);
}

test("the ball in the bowl bounces, then rolls and loses nothing, and its energies add up", () => {
  const result = run(example("ball-in-bowl"));
  const [rolling, ...again] = timesOf(result, "bowl", "stick");
  const lost = result.signals["energy.dissipated"].filter((_, row) => result.time[row] > rolling);
  expect(result.impacts.length).toBeGreaterThan(10);
  expect([again, timesOf(result, "bowl", "slip")]).toEqual([[], []]);
  expect(lost[0]).toBeGreaterThan(0.5);
  expect(spread(lost)).toBeLessThan(1e-7);
  expect(energyDrift(result)).toBeLessThan(1e-6);
});

test("with less friction it skids now and then, and its energies still add up", () => {
  const bowl = example("ball-in-bowl");
  const result = run({ ...bowl, simulation: { ...bowl.simulation, stop: 3 } }, { parameters: { mu: 0.15 } });
  expect(timesOf(result, "bowl", "slip").length).toBeGreaterThan(1);
  expect(energyDrift(result)).toBeLessThan(1e-6);
});

test("the wired pendulum on a cart agrees with its Lagrangian form", () => {
  const source = `
coordinate s = 0
coordinate phi = 1.4
let bob = [s + cos(phi) / 2, sin(phi) / 2]
kinetic = (der(s)^2 + dot(der(bob), der(bob))) / 2
potential = 10 * bob[2]
force(s) = 4 * sin(2 * pi * t)
contact low: gap = phi - 0.1 * pi, e = 1
contact high: gap = 0.9 * pi - phi, e = 1`;
  const at = [0.5, 1, 1.5, 2, 2.5, 3];
  const wired = run(example("cart-pendulum"), { at });
  const written = run(equations(source, { stop: 3 }), { at });
  const twins = { "hinge.phi": "s.phi", "hinge.w": "s.der(phi)", "rail.x": "s.s", "rail.v": "s.der(s)" };
  for (const [name, twin] of Object.entries(twins)) expectClose(wired.signals[name], written.signals[twin], 1e-6);
  expect(wired.impacts.length).toBe(4);
  expect(wired.impacts.map(({ name, t }) => [name, t])).toEqual(
    written.impacts.map(({ name, t }) => [name, expect.closeTo(t, 6)]),
  );
});

test("the wired woodpecker agrees with its Lagrangian form", () => {
  const written = equations(`
coordinate y = 0, -0.3411
coordinate a = -0.1, 0
coordinate b = -0.2788, -7.4583
let pivot = [0.01 * cos(a), y + 0.01 * sin(a)]
let bird = pivot + 0.015 * [cos(b), sin(b)]
let tip = pivot + [-0.0051 * cos(b) - 0.02 * sin(b), 0.02 * cos(b) - 0.0051 * sin(b)]
let below = [0.0031 * cos(a) + 0.0058 * sin(a), y + 0.0031 * sin(a) - 0.0058 * cos(a)]
let above = [0.0031 * cos(a) - 0.0058 * sin(a), y + 0.0031 * sin(a) + 0.0058 * cos(a)]
kinetic = (3e-4 * der(y)^2 + 5e-9 * der(a)^2 + 4.5e-3 * dot(der(bird), der(bird)) + 7e-7 * der(b)^2) / 2
potential = 9.81 * (3e-4 * y + 4.5e-3 * bird[2]) + 0.0028 * (b - a)^2
contact beak: gap = tip[1] - 0.0025, e = 0.5, mu = 0.3, slip = der(tip[2])
contact lower: gap = below[1] - 0.0025, mu = 0.3, slip = der(below[2])
contact upper: gap = above[1] - 0.0025, mu = 0.3, slip = der(above[2])`);
  expectClose(valuesAt(example("woodpecker"), 0.5, "slide.x", "bird.phi"), valuesAt(written, 0.5, "s.y", "s.b"), 1e-5);
});

test("the woodpecker settles into a cycle of one jam and one peck, a tenth shorter than the 0.146 s of small angles", () => {
  const result = run(example("woodpecker"));
  const pecks = timesOf(result, "beak", "impact");
  const periods = pecks.slice(-3).map((t, index) => t - pecks[pecks.length - 4 + index]);
  expect(spread(periods)).toBeLessThan(1e-5);
  expect(periods[0] / 0.146).toBeCloseTo(0.9, 1);
  expect(timesOf(result, "lower", "stick").length).toBe(pecks.length);
  expect(result.signals["slide.x"].at(-1)).toBeLessThan(-0.1);
});

test("the observer's V never rises, falls a millionfold, and falls faster with jumps", () => {
  const [without, withJumps] = [0, 1].map((jumps) => {
    const result = run(example("impact-observer"), { parameters: { jumps }, signals: ["observer.V"] });
    const V = result.signals["observer.V"];
    for (const stop of ["stop1", "stop3"]) {
      expect(timesOf(result, stop, "impact").length).toBeGreaterThan(10);
      expect(timesOf(result, stop, "open").length).toBeGreaterThan(10);
    }
    expect(rises(V, 1e-6)).toEqual([]);
    return result.time[V.findIndex((value) => value < 1e-6 * V[0])];
  });
  expect(without).toBeLessThan(20);
  expect(withJumps).toBeLessThan(0.7 * without);
});
