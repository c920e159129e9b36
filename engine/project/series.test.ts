import fc from "fast-check";
import { expect, it } from "vitest";
import { chunkOf, EVERYTHING, scratchProject, storeRun } from "./testing/runs.ts";

const lowest = (values: Iterable<number>) => [...values].reduce((a, b) => Math.min(a, b), Infinity);
const highest = (values: Iterable<number>) => [...values].reduce((a, b) => Math.max(a, b), -Infinity);

it("stores the same rows however they arrive in chunks", () => {
  const project = scratchProject();
  const property = fc.property(fc.array(fc.nat(6000), { maxLength: 5 }), (sizes) => {
    let rows = 0;
    const times = sizes.map((size) => Array.from({ length: size }, () => rows++));
    const id = storeRun(
      project,
      times.map((time) => chunkOf(time, time.map(Math.sin))),
    );
    const { time, values } = project.readSeries(id, EVERYTHING);
    expect(time.length).toBe(rows);
    expect(time.every((t, row) => t === row && values[0][row] === Math.sin(t) && values[1][row] === -Math.sin(t))).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 25, examples: [[[4096]], [[4095, 1, 4096]]] });
});

it("keeps every peak near its time and the row on each side, in at most four rows a bucket", () => {
  // Steps of very different sizes, some of none, so that both rows and summaries are read.
  const time = [0];
  for (let row = 1; row < 30_000; row++) time.push(time[row - 1] + (row % 501 === 0 ? 0 : row < 9000 ? 1e-3 : 1e-5));
  const x = time.map((_, row) => Math.sin(row * row));
  const project = scratchProject();
  const id = storeRun(project, [chunkOf(time, x)]);
  const instant = fc.integer({ min: 0, max: 9190 }).map((ms) => ms / 1000);
  const property = fc.property(instant, instant, fc.integer({ min: 1, max: 400 }), (a, b, buckets) => {
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    const series = project.readSeries(id, { ...EVERYTHING, from, to, buckets });
    const first = Math.max(
      0,
      time.findLastIndex((t) => t < from),
    );
    const last = time.findIndex((t) => t > to);
    const covered = x.slice(first, last + 1);
    expect([series.time[0], series.time.at(-1)]).toEqual([time[first], time[last]]);
    expect(series.time.length).toBeLessThanOrEqual(4 * buckets + 2);
    expect(series.time.every((t, row) => row === 0 || t >= series.time[row - 1])).toBe(true);
    expect([lowest(series.values[0]), highest(series.values[0])]).toEqual([lowest(covered), highest(covered)]);
    expect(highest(series.values[1])).toBe(-lowest(covered));
    const peak = highest(covered);
    const shift = series.time[series.values[0].indexOf(peak)] - time[first + covered.indexOf(peak)];
    expect(Math.abs(shift)).toBeLessThanOrEqual((2 * (to - from)) / buckets);
  });
  fc.assert(property, {
    seed: 2,
    numRuns: 100,
    examples: [
      [0, 9.19, 50],
      [9, 9.19, 20],
      [3, 3, 10],
    ],
  });
});

it("names the nearest signal when one was not recorded", () => {
  const project = scratchProject();
  const id = storeRun(project, []);
  expect(() => project.readSeries(id, { ...EVERYTHING, signals: ["ball.y"] })).toThrow(/Did you mean "ball.x"/);
});
