import { expect, test } from "vitest";
import { BALL, TRANSFER } from "../../app/testing/diagrams.ts";
import { library } from "../../blocks/index.ts";
import type { Diagram, SweepSetup } from "../diagram/diagram.ts";
import { Section } from "./impacts.ts";
import { prepareSweep } from "./prepare.ts";
import { Tally } from "./result.ts";
import { csvPieces } from "./table.ts";
import { swept } from "./testing/swept.ts";

const near = (values: number[], digits = 6): unknown[] => values.map((value) => expect.closeTo(value, digits));
const until = (stop: number): Diagram => ({ ...BALL, simulation: { stop } });

test("a grid over a diagram's and a block's parameter gives the closed forms of a bounce", async () => {
  const outcomes = [
    "firstImpact",
    "maxSpeed(hit)",
    "maxImpulse",
    "max(ball.v)",
    "ball.v",
    "at(ball.x, 0.5)",
    "impacts",
  ];
  const points = await swept(BALL, { vary: { h: "3.2,5", "hit.e": "0.5..0.9:3" }, outcomes });
  expect(points.map(({ values }) => values.join())).toEqual([
    "3.2,0.5",
    "3.2,0.7",
    "3.2,0.9",
    "5,0.5",
    "5,0.7",
    "5,0.9",
  ]);
  for (const {
    values: [h, e],
    outcomes: found,
  } of points) {
    const v = Math.sqrt(20 * h);
    expect(found).toEqual(near([v / 10, v, 2 * (1 + e) * v, e * v, e * v - 10 * (1.5 - v / 10), h - 1.25, 1]));
  }
});

test("statistics are weighted by time, leave out what comes before `after`, and ignore a coarse output step", async () => {
  const diagram = { ...BALL, simulation: { stop: 1.9, outputStep: 0.95 } };
  const outcomes = ["max", "maxTime", "minTime", "range"].map((measure) => `${measure}(ball.x)`);
  const ofSpeed = ["mean", "integral", "deviation", "peak"].map((measure) => `${measure}(ball.v)`);
  const [point] = await swept(diagram, {
    vary: { h: "5" },
    outcomes: [...outcomes, ...ofSpeed, "impacts"],
    after: 1.1,
  });
  // From 1.1 s on, v falls evenly from 4 to −4 m/s, and x = 1.25 − 5 (t − 1.5)².
  const [max, maxTime, minTime, ...rest] = point.outcomes as number[];
  expect([max, ...rest]).toEqual(near([1.25, 0.8, 0, 0, 8 / Math.sqrt(12), 4, 0], 4));
  expect([maxTime, Math.abs(minTime - 1.5)]).toEqual(near([1.5, 0.4], 2));
});

test("the cost is the objective, and a setting or a parameter inside a subsystem can be varied", async () => {
  const costs = await swept(TRANSFER, {
    vary: { "push.initial": "2,3", "simulation.stop": "0.5" },
    outcomes: ["cost"],
  });
  expect(costs.map(({ outcomes }) => outcomes)).toEqual([near([2]), near([4.5])]);
  const { blocks, wires } = BALL;
  const nested = { ...BALL, blocks: { rig: { type: "subsystem", blocks, wires } }, wires: [] };
  const [point] = await swept(nested, { vary: { "rig/ball.g": "40" }, outcomes: ["firstImpact(rig/hit)"] });
  expect(point.outcomes).toEqual(near([0.5]));
});

test("a point that fails is kept as such, one without an impact has none, and the rest go on", async () => {
  const setup = { vary: { h: "-1,5,20", "simulation.rtol": "1e-8,0" }, outcomes: ["firstImpact"] };
  const points = await swept(BALL, setup);
  expect(points.map(({ outcomes }) => outcomes)).toEqual([
    undefined,
    undefined,
    near([1]),
    undefined,
    [null],
    undefined,
  ]);
  const { head } = prepareSweep(BALL, library, setup);
  const tally = new Tally();
  for (const point of points.toReversed()) tally.add(point);
  const message = expect.stringMatching(/^4 of 6 points failed\. The first has h = -1, /);
  expect(tally.diagnostics(head)).toEqual([{ severity: "warning", block: "hit", message }]);
  const lines = [...csvPieces(head, points)].join("").split("\n");
  expect(lines[0]).toBe("point,h,simulation.rtol,firstImpact,status,message");
  expect(lines.slice(5, 7)).toEqual(["4,20,1e-8,,ok,", expect.stringMatching(/^5,20,0,,error,".*rtol.* is 0/)]);
});

test.each([
  ["speed", [5, 2.5]],
  ["impulse", [15, 7.5]],
  ["interval", [1, 0.5]],
  ["ball.v", [-5, -2.5]],
])("a bifurcation diagram of %s has a value for each impact after the start", async (of, values) => {
  const [{ impacts }] = await swept(until(2.6), { vary: { h: "5" }, bifurcation: { of, contact: "hit" }, after: 1.5 });
  expect(impacts).toEqual(near(values));
});

test("a signal is read before its jump, wherever the chunks are cut", () => {
  const [time, values] = [Float64Array.of(0, 1, 1, 2), Float64Array.of(0, -10, 5, 0)];
  for (const cut of [0, 1, 2, 3]) {
    const section = new Section("", 0, 0);
    section.add({ time: time.slice(0, cut), values: [values.slice(0, cut)], events: [] });
    section.add({
      time: time.slice(cut),
      values: [values.slice(cut)],
      events: [{ t: 1, block: "hit", kind: "impact" }],
    });
    expect(section.finish()).toEqual([-10]);
  }
});

test("an overlay keeps the course and the peaks of a signal, on at most 200 points", async () => {
  const points = await swept(BALL, { vary: { h: "4..5:210" }, overlay: ["ball.v"] });
  const traced = points.filter(({ traces }) => traces);
  expect(traced).toHaveLength(200);
  const [
    {
      values: [h],
      traces: [{ time, values }] = [],
    },
  ] = traced;
  expect([time[0], time.at(-1), Math.min(...values), Math.max(...values)]).toEqual(
    near([0, 1.5, -Math.sqrt(20 * h), Math.sqrt(5 * h)]),
  );
});

test.each<[Partial<SweepSetup>, RegExp]>([
  [{ vary: {} }, /varies nothing/],
  [{ vary: { hh: "1" } }, /no parameter "hh".*"h"/],
  [{ vary: { "bal.m": "1" } }, /no block "bal".*"ball"/],
  [{ vary: { "ball.mm": "1" } }, /no numeric parameter "mm"/],
  [{ vary: { "simulation.solver": "1" } }, /cannot be varied/],
  [{ outcomes: [] }, /records nothing/],
  [{ outcomes: ["maxx(ball.x)"] }, /no measure "maxx".*"max"/],
  [{ outcomes: ["max(ball.xx)"] }, /no signal "ball.xx".*"ball.x"/],
  [{ outcomes: ["impacts(hot)"] }, /no block "hot".*"hit"/],
  [{ outcomes: ["at(ball.x, 2)"] }, /stops at 1.5 s/],
  [{ outcomes: ["cost"] }, /needs a cost block/],
  [{ after: 1.5 }, /stops at 1.5 s/],
  [{ bifurcation: { of: "sped" } }, /"sped".*"speed"/],
])("%j is refused before any run", (change, message) => {
  expect(() => prepareSweep(BALL, library, { vary: { h: "5" }, outcomes: ["impacts"], ...change })).toThrow(message);
});
