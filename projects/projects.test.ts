import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { library } from "../blocks/index.ts";
import { check } from "../engine/index.ts";
import { type Result, run, tryRun } from "../engine/testing/run.ts";
import { loadExample as read } from "./testing/examples.ts";

const EXTENSION = ".saltus.json";
const FILES = readdirSync(import.meta.dirname).filter((name) => name.endsWith(EXTENSION));

/** Runs an example with these values for its parameters. */
function runWith(name: string, parameters: Record<string, number>, stop: number): Result {
  const diagram = read(name + EXTENSION);
  return run({ ...diagram, simulation: { ...diagram.simulation, stop } }, { parameters });
}

const least = (values: number[]): number => values.reduce((first, second) => Math.min(first, second));
const most = (values: number[]): number => values.reduce((first, second) => Math.max(first, second));

describe.each(FILES)("%s", (file) => {
  test("checks clean and runs to its end", () => {
    expect(check(read(file), library)).toEqual([]);
    expect(tryRun(read(file))).toMatchObject({ status: "ok", diagnostics: [] });
  });

  test("has a name, a note and a place for every block", () => {
    const { name, blocks, layout } = read(file);
    expect(name).toBeTruthy();
    expect(layout?.notes?.length).toBeGreaterThan(0);
    expect(Object.keys(layout?.blocks ?? {}).sort()).toEqual(Object.keys(blocks).sort());
  });
});

test("the ball comes to rest when its note says, and the floor then carries its weight", () => {
  const [h, e, g] = [2, 0.7, 9.81];
  const { events, signals } = runWith("bouncing-ball", { h, e }, 5);
  expect(events.find(({ kind }) => kind === "close")?.t).toBeCloseTo((Math.sqrt((2 * h) / g) * (1 + e)) / (1 - e), 2);
  expect(least(signals["ball.x"])).toBeGreaterThan(-1e-8);
  expect(signals["hit.F"].at(-1)).toBeCloseTo(0.5 * g, 8);
});

const WEIGHT = (320 + 38) * 9.81;

test("the classical tyre starts with the car's weight, and pulls on the road behind the bump", () => {
  const { signals } = run(read(`quarter-car-classical${EXTENSION}`));
  expect(signals["tyre.F"][0]).toBeCloseTo(WEIGHT, 6);
  expect([signals["body.a"][0], signals["wheel.a"][0]]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
  expect(least(signals["tyre.F"])).toBeLessThan(-WEIGHT / 2);
});

test("with a contact the tyre never pulls: the wheel leaves the road, bounces and stays down", () => {
  const { signals, events, impacts } = run(read(`quarter-car-contact${EXTENSION}`));
  expect(signals["tyre.F"][0]).toBeCloseTo(WEIGHT, 6);
  expect(least(signals["tyre.F"])).toBeGreaterThan(-1e-4);
  expect(least(signals["tyre.gap"])).toBeGreaterThan(-1e-8);
  expect(most(signals["tyre.gap"])).toBeGreaterThan(0.05);
  expect(impacts.length).toBeGreaterThan(3);
  expect(events.at(-1)?.kind).toBe("close");
  expect(signals["tyre.closed"].at(-1)).toBe(1);
});

test("driven slowly, the car with a contact keeps its wheel on the road and comes back to rest", () => {
  const { signals, impacts } = runWith("quarter-car-contact", { speed: 1 }, 15);
  expect(impacts).toEqual([]);
  expect(most(signals["tyre.gap"])).toBeLessThan(1e-7);
  expect(signals["tyre.F"].at(-1)).toBeCloseTo(WEIGHT, 3);
});
