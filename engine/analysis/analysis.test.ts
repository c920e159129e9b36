import fc from "fast-check";
import { expect, test } from "vitest";
import { RowSampler } from "./row-sampler.ts";
import { type Meter, measured } from "./span.ts";
import { SpectrumMeter } from "./spectrum.ts";
import { StatisticsMeter } from "./statistics.ts";

interface Rows {
  time: Float64Array;
  values: Float64Array[];
}

const rowsOf = (time: number[], ...columns: number[][]): Rows => ({
  time: Float64Array.from(time),
  values: columns.map((column) => Float64Array.from(column)),
});

/** Over 0 to `stop`, nine times as dense at some times as at others. */
function unevenly(signal: (t: number) => number, stop: number, count: number): Rows {
  const time = Float64Array.from({ length: count + 1 }, (_, row) => {
    const share = row / count;
    return stop * (share + (0.8 * Math.sin(6 * Math.PI * share)) / (6 * Math.PI));
  });
  time[count] = stop;
  return { time, values: [time.map(signal)] };
}

function inChunks<Result>(meter: Meter<Result>, { time, values }: Rows, size: number): Result {
  for (let start = 0; start < time.length; start += size)
    meter.add(
      time.subarray(start, start + size),
      values.map((column) => column.subarray(start, start + size)),
    );
  return meter.finish();
}

const walks = fc
  .array(fc.tuple(fc.constantFrom(0, 0.01, 0.3, 1), fc.integer({ min: -50, max: 50 })), { minLength: 2, maxLength: 60 })
  .map((steps) => {
    let t = 0;
    return rowsOf(
      steps.map(([step]) => (t += step)),
      steps.map(([, value]) => value),
    );
  });

test("statistics weigh by time, however the rows crowd", () => {
  const rows = unevenly((t) => 3 + 2 * Math.sin(6 * Math.PI * t + 1), 1, 20_000);
  const [found] = measured(new StatisticsMeter(1, { from: 0, to: 1 }), rows);
  expect(found.mean).toBeCloseTo(3, 6);
  expect(found.deviation).toBeCloseTo(Math.SQRT2, 5);
  expect(found.rms).toBeCloseTo(Math.sqrt(11), 5);
  expect([found.min, found.max]).toEqual([expect.closeTo(1, 5), expect.closeTo(5, 5)]);
  expect(Math.abs(rows.values[0].reduce((sum, value) => sum + value) / rows.time.length - 3)).toBeGreaterThan(0.1);
});

test("a span cuts between rows, and a jump counts for its extremes but takes no time", () => {
  const rows = rowsOf([0, 2, 2, 4], [0, 4, -6, -2]);
  expect(measured(new StatisticsMeter(1, { from: 1, to: 3 }), rows)).toEqual([
    {
      ...{ duration: 2, min: -6, minTime: 2, max: 4, maxTime: 2, final: -4, mean: -1 },
      rms: expect.closeTo(Math.sqrt((56 / 6 + 152 / 6) / 2), 12),
      deviation: expect.closeTo(Math.sqrt(16 + 1 / 3), 12),
    },
  ]);
  expect(measured(new StatisticsMeter(1, { from: 5, to: 6 }), rows)).toEqual([]);
});

test("a large offset costs the deviation no digits", () => {
  const [found] = measured(new StatisticsMeter(1, { from: 0, to: 2 }), rowsOf([0, 1, 2], [1e9, 1e9 + 1, 1e9]));
  expect(found.deviation).toBeCloseTo(1 / Math.sqrt(12), 9);
});

test("no result depends on where the chunks end", () => {
  const property = fc.property(
    walks,
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 2, max: 20 }),
    (rows, size, most) => {
      const [first, last] = [rows.time[0], rows.time[rows.time.length - 1]];
      const span = { from: first + 0.2 * (last - first), to: first + 0.9 * (last - first) };
      const meters = [
        () => new StatisticsMeter(1, span),
        () => new SpectrumMeter(1, span, 60),
        () => new RowSampler(1, span, most),
      ];
      for (const meter of meters)
        expect(inChunks<unknown>(meter(), rows, size)).toEqual(measured<unknown>(meter(), rows));
    },
  );
  fc.assert(property, { seed: 8, numRuns: 150 });
});

test("a spectrum shows each sine's frequency and amplitude from uneven rows, and not the mean", () => {
  const signal = (t: number): number =>
    100 + 2 * Math.sin(2 * Math.PI * 3 * t) + 0.05 * Math.cos(2 * Math.PI * 20 * t + 1);
  const { resolution, amplitudes } = measured(
    new SpectrumMeter(1, { from: 0, to: 4 }, 8000),
    unevenly(signal, 4, 8000),
  );
  const at = (hertz: number): number => amplitudes[0][hertz / resolution - 1];
  expect(resolution).toBe(0.25);
  expect(at(3)).toBeCloseTo(2, 3);
  expect(at(20)).toBeCloseTo(0.05, 4);
  for (const hertz of [0.25, 1, 9, 50]) expect(at(hertz)).toBeLessThan(1e-4);
});

test("a square wave has the harmonics 4/(πn), up to half the rate of its rows", () => {
  const halves = Array.from({ length: 32 }, (_, half) => half);
  const steps = Array.from({ length: 9 }, (_, step) => step / 8);
  const rows = rowsOf(
    halves.flatMap((half) => steps.map((step) => (half + step) / 2)),
    halves.flatMap((half) => steps.map(() => (half % 2 ? -1 : 1))),
  );
  const { resolution, amplitudes } = measured(new SpectrumMeter(1, { from: 0, to: 16 }, 4096), rows);
  expect(amplitudes[0].length * resolution).toBe(8);
  for (const n of [1, 2, 3, 5]) expect(amplitudes[0][n / resolution - 1]).toBeCloseTo(n % 2 ? 4 / (Math.PI * n) : 0, 3);
});

test("a long run is averaged over segments, and keeps its amplitude", () => {
  const rows = unevenly((t) => 0.7 * Math.sin(2 * Math.PI * 50 * t), 10, 81_920);
  const { resolution, segments, amplitudes } = inChunks(new SpectrumMeter(1, { from: 0, to: 10 }, 81_920), rows, 4096);
  expect([segments, resolution]).toEqual([9, 0.5]);
  expect(amplitudes[0][50 / resolution - 1]).toBeCloseTo(0.7, 3);
});

test("sampled rows are true rows at one stride, and enclose the span", () => {
  const property = fc.property(fc.integer({ min: 2, max: 300 }), fc.nat(200), fc.nat(200), (most, start, length) => {
    const time = Array.from({ length: 500 }, (_, row) => row);
    const span = { from: start + 0.5, to: start + length + 0.7 };
    const found = inChunks(new RowSampler(1, span, most), rowsOf(time, time.map(Math.sin)), 64);
    expect(found.values[0]).toEqual(found.time.map(Math.sin));
    expect([found.time[0], found.time.at(-1)]).toEqual([start, start + length + 1]);
    expect(found.time.slice(0, -1).every((t, row) => t === start + row * found.stride)).toBe(true);
    expect(found.time.length).toBeLessThanOrEqual(most + 1);
    expect(found.stride === 1).toBe(length + 2 <= most);
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});
