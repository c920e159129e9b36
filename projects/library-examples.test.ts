/** What the notes of the 1-D and control examples claim. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { near } from "../blocks/testing/rigs.ts";
import { readTextDiagram } from "../engine/project/text-file.ts";
import { type Result, run } from "../engine/testing/run.ts";

function example(name: string, parameters: Record<string, number> = {}, at?: number[]): Result {
  return run(readTextDiagram(join(import.meta.dirname, `${name}.saltus.json`)), { parameters, at });
}

/** The times at which a condition on the rows turns true. */
function onsets({ time }: Result, holds: (row: number) => boolean): number[] {
  return time.filter((_, row) => row > 0 && holds(row) && !holds(row - 1));
}

const CRADLE_RATE = Math.sqrt(9.81 / 0.15);
const ofBalls = ({ signals }: Result, output: string, row: number): number[] =>
  [1, 2, 3, 4, 5].map((ball) => signals[`ball${ball}.${output}`][row]);

test("the cradle passes its swing from the first ball to the last and back, and loses no energy", () => {
  const result = example("newtons-cradle", {}, [Math.PI / CRADLE_RATE, (2 * Math.PI) / CRADLE_RATE, 2]);
  expect(ofBalls(result, "x", 0)).toEqual(near([0, 0, 0, 0, 0.03], 3));
  expect(ofBalls(result, "x", 1)).toEqual(near([-0.03, 0, 0, 0, 0], 3));
  expect(result.impacts.slice(0, 4).map(({ block }) => block)).toEqual(["hit1", "hit2", "hit3", "hit4"]);
  const { "energy.kinetic": kinetic, "energy.potential": potential } = result.signals;
  expect(kinetic[2] + potential[2]).toBeCloseTo((0.1 * (CRADLE_RATE * 0.03) ** 2) / 2, 10);
});

test("with no gap, four balls of the cradle leave together", () => {
  const result = example("newtons-cradle", { gap: 0 }, [Math.PI / CRADLE_RATE]);
  expect(ofBalls(result, "x", 0)).toEqual(near([-0.6, 0.4, 0.4, 0.4, 0.4].map((share) => 0.03 * share)));
});

test("the slider sticks and slips over and over, and with a sharp drop has the textbook's period", () => {
  const catches = (result: Result): number[] => onsets(result, (row) => result.signals["slider.v"][row] > 0.1 - 1e-9);
  expect(catches(example("stick-slip")).length).toBeGreaterThanOrEqual(4);
  const [first, second] = catches(example("stick-slip", { v_drop: 1e-7 }));
  const [rate, speed, excess] = [10, 0.1, (6 - 4) / 100];
  const period = (2 * excess) / speed + (2 * Math.PI - 2 * Math.atan((excess * rate) / speed)) / rate;
  expect(second - first).toBeCloseTo(period, 3);
});

test("with no drop in friction the slider swings smoothly about the friction's level", () => {
  const times = [1, 2, 3.5];
  const { signals } = example("stick-slip", { F_sliding: 6 }, times);
  expect(signals["slider.x"]).toEqual(near(times.map((t) => 0.06 + 0.01 * Math.sin(10 * (t - 0.6)))));
});

test.each([1, 0.5])("the thermostat keeps a band of %d K, at the period of two exponentials", (band) => {
  const result = example("thermostat", { band });
  const [low, high, hottest, tau] = [20 - band / 2, 20 + band / 2, 5 + 2000 / 80, 150000 / 80];
  const starts = onsets(result, (row) => result.signals["thermostat.y"][row] === 1).filter((t) => t > 0);
  const period = tau * Math.log(((hottest - low) / (hottest - high)) * ((high - 5) / (low - 5)));
  expect(starts[3] - starts[2]).toBeCloseTo(period, 4);
  const settled = result.signals["room.y"].filter((_, row) => result.time[row] >= starts[0]);
  expect([Math.min(...settled), Math.max(...settled)]).toEqual(near([low, high]));
});

test("the speed controller overshoots only when it does not know the amplifier's limit", () => {
  const { signals } = example("speed-control");
  expect(Math.max(...signals["amplifier.y"])).toBeCloseTo(12, 8);
  expect(Math.max(...signals["motor.speed"])).toBeLessThan(1.02 * 150);
  expect(signals["load.w"].at(-1)).toBeCloseTo(150 / 5, 2);
  expect(Math.max(...example("speed-control", { known_limit: 1000 }).signals["motor.speed"])).toBeGreaterThan(
    1.2 * 150,
  );
});
