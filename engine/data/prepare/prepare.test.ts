import { expect, test } from "vitest";
import type { Params } from "../../block.ts";
import { normalFrom, seededRandom } from "../../parallel/random.ts";
import { imported } from "../testing/files.ts";

function prepared(times: number[], signal: (t: number, row: number) => number, params: Params) {
  return imported(`t,y\n${times.map((t, row) => `${t},${signal(t, row)}`).join("\n")}`, params);
}

const even = (count: number, step: number): number[] => Array.from({ length: count }, (_, row) => row * step);
const uneven = (count: number, step: number, random = seededRandom(1)): number[] =>
  even(count, step).map((t) => t + 0.9 * step * random());

test("the window keeps its ends, may start the clock, and comes with scale and offset", () => {
  const params = { from: 1, to: 2, scale: -2, offset: 1 };
  expect(prepared(even(7, 0.5), (t) => t, params)).toMatchObject({ t: [1, 1.5, 2], y: [-1, -2, -3] });
  expect(prepared([12.3, 12.4, 12.7], (t) => t, { from: 12.4, origin: "window" }).t).toEqual([0, 0.3]);
  expect(() => prepared([0, 1], (t) => t, { from: 5 })).toThrow(/No row lies between.*from 0 to 1 s/);
});

test.each([0.5, 2, 8])(
  "the filter gives a wave of %d Hz the gain of its formula and no delay, on uneven rows",
  (frequency) => {
    const wave = (t: number): number => Math.sin(2 * Math.PI * frequency * t);
    const gain = 1 / (1 + (Math.SQRT2 - 1) * (frequency / 2) ** 4);
    const { t, y } = prepared(uneven(3000, 0.002), wave, { cutoff: 2 });
    const errors = t.flatMap((time, row) => (time > 2 && time < 4 ? [Math.abs(y[row] - gain * wave(time))] : []));
    expect(Math.max(...errors)).toBeLessThan(2e-4);
  },
);

test("the filter leaves a ramp as it is, up to its ends", () => {
  const { t, y } = prepared(uneven(500, 0.01), (time) => 3 - 2 * time, { cutoff: 2 });
  expect(Math.max(...t.map((time, row) => Math.abs(y[row] - 3 + 2 * time)))).toBeLessThan(1e-6);
});

test("spikes are dropped, also at the ends and in pairs, while impacts and a step stay", () => {
  const [times, random, spikes] = [even(400, 0.01), seededRandom(2), [0, 57, 130, 131, 398]];
  const signal = (t: number, row: number): number =>
    Math.abs(Math.sin(4 * t)) + (t > 3 ? 1 : 0) + 0.002 * normalFrom(random) + (spikes.includes(row) ? 0.08 : 0);
  const { t } = prepared(times, signal, { outliers: 5 });
  expect([...times.keys()].filter((row) => !t.includes(times[row]))).toEqual(spikes);
});

test("resampling gives equal steps on the lines between the rows", () => {
  expect(prepared([1, 1.25, 3], (t) => (t < 2 ? 4 * t : 12), { resample: 1 })).toMatchObject({
    t: [1, 2, 3],
    y: [4, 8, 12],
  });
  expect(() => prepared([0, 1], (t) => t, { resample: 1e-12 })).toThrow(/more than \d+ rows/);
});
