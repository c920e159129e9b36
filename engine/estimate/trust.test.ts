import { describe, expect, test } from "vitest";
import { studentFactor } from "./student.ts";
import { ballHeight, curve, dropTest, fitted, METHODS, type Rows, sampled } from "./testing/fits.ts";

const LINE = "output y = a + b * t";
const noisyLine = (seed: number, count = 12): Rows => sampled((t) => 2 + 0.5 * t, 10, count, 0.3, seed);

test("Student's factor has its closed forms, its tabulated values and its limit", () => {
  expect(studentFactor(1)).toBeCloseTo(Math.tan(0.475 * Math.PI), 9);
  expect(studentFactor(2)).toBeCloseTo(0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)), 9);
  expect([5, 10, 30, 1000, 1e9].map((freedom) => studentFactor(freedom).toFixed(3))).toEqual(
    "2.571 2.228 2.042 1.962 1.960".split(" "),
  );
  expect(studentFactor(500) - studentFactor(501)).toBeCloseTo(studentFactor(499) - studentFactor(500), 6);
});

test.each(METHODS)("%s gives a straight line the textbook's deviations, interval and correlation", async (method) => {
  const rows = noisyLine(1);
  const mean = (read: (t: number, y: number) => number): number =>
    rows.reduce((sum, [t, y]) => sum + read(t, y), 0) / rows.length;
  const [centre, square] = [mean((t) => t), mean((t) => t * t)];
  const b = mean((t, y) => (t - centre) * y) / (square - centre ** 2);
  const a = mean((t, y) => y - b * t);
  const residual = rows.length * mean((t, y) => (y - a - b * t) ** 2);
  const stdev = Math.sqrt(residual / 10 / rows.length / (square - centre ** 2));

  const fit = await fitted(curve(LINE, { a: 1, b: 1 }, 10, { method }), { d: rows });
  expect(fit).toMatchObject({ converged: true, messages: [], residual: expect.closeTo(residual, 6) });
  expect(fit.parameters.b).toEqual({
    start: 1,
    value: expect.closeTo(b, 4),
    stdev: expect.closeTo(stdev, 7),
    interval: [expect.closeTo(b - 2.228 * stdev, 4), expect.closeTo(b + 2.228 * stdev, 4)],
  });
  expect(fit.parameters.a.stdev).toBeCloseTo(stdev * Math.sqrt(square), 7);
  expect(fit.correlation?.[0][1]).toBeCloseTo(-centre / Math.sqrt(square), 9);
});

describe.each(["huber", "cauchy"])("the loss %s", (loss) => {
  const spoilt = (seed: number): Rows => noisyLine(seed, 40).map(([t, y], row) => [t, row % 13 === 12 ? y + 25 : y]);

  test("finds the noise, and the line that outliers pull squares away from", async () => {
    const robust = await fitted(curve(LINE, { a: 1, b: 1 }, 10, { loss }), { d: spoilt(2) });
    const plain = await fitted(curve(LINE, { a: 1, b: 1 }, 10), { d: spoilt(2) });
    expect(Math.abs(plain.parameters.b.value - 0.5)).toBeGreaterThan(0.2);
    expect(Math.abs(robust.parameters.b.value - 0.5)).toBeLessThan(0.05);
    expect(robust.noise).toBeCloseTo(0.33, 0.7);
    expect(robust.residual).toBeGreaterThan(plain.residual);
  });

  test("has deviations like the scatter of its values over repeated tests", async () => {
    const scores: number[] = [];
    for (let seed = 0; seed < 60; seed++) {
      const { value, stdev } = (await fitted(curve(LINE, { a: 2, b: 0.5 }, 10, { loss }), { d: spoilt(seed) }))
        .parameters.b;
      scores.push((value - 0.5) / Number(stdev));
    }
    expect(Math.hypot(...scores) / Math.sqrt(scores.length)).toBeCloseTo(1, 0.3);
  });
});

describe.each(["auto", "differences"])("with the derivatives %s,", (derivatives) => {
  test("a falling mass is not determined, and the rest keep their deviations", async () => {
    const d = sampled((t) => ballHeight(t, 1.3, 0.8), 2.4, 60, 0.003);
    const without = await fitted(dropTest({ h: 1.2, e: 0.75 }), { d });
    const fit = await fitted(
      dropTest({ h: 1.2, e: 0.75, m: 0.7 }, { derivatives, unknowns: { h: {}, e: {}, m: {} } }),
      { d },
    );
    expect(fit.messages).toEqual([expect.stringContaining('cannot determine "m"')]);
    expect(fit.parameters.m).toEqual({ start: 0.7, value: 0.7, stdev: null, interval: null });
    expect(Number(fit.parameters.e.stdev) / Number(without.parameters.e.stdev)).toBeCloseTo(1, 3);
  });

  test("two unknowns that only act as a ratio are named together", async () => {
    const source = "state x = x0\nder(x) = -c / m * x\noutput y = x";
    const d = sampled((t) => 2 * Math.exp(-0.5 * t), 4, 20, 0.01);
    const fit = await fitted(curve(source, { c: 1, m: 1, x0: 1 }, 4, { derivatives }), { d });
    const { c, m, x0 } = fit.parameters;
    expect(fit.messages).toEqual([expect.stringContaining('cannot determine "c" and "m" separately')]);
    expect([fit.converged, c.stdev, m.stdev, c.value / m.value]).toEqual([true, null, null, expect.closeTo(0.5, 1)]);
    expect(x0.stdev).toBeCloseTo(0.006, 2);
    expect(fit.correlation?.[2]).toEqual([null, null, 1]);
  });
});

test("a bound, a weak effect, a missing effect and too few rows are each said plainly", async () => {
  const said = async (source: string, b: number, d: Rows, bounds = {}): Promise<string[]> =>
    (await fitted(curve(source, { a: 1, b }, 10, { unknowns: { a: {}, b: bounds } }), { d })).messages;
  expect(await said(LINE, 0, noisyLine(1), { max: 0.4 })).toEqual([
    expect.stringContaining('"b" sits on its bound "max" of 0.4'),
  ]);
  expect(await said("output y = a + t / 2 + b * t / 1e6", 1, noisyLine(2))).toEqual([
    expect.stringContaining('hardly determine "b"'),
  ]);
  expect(
    await said(
      LINE,
      1,
      sampled((t) => 50 + t * t, 10, 50),
    ),
  ).toEqual([expect.stringContaining("follow a pattern")]);
  expect(await said(LINE, 1, noisyLine(1, 2))).toEqual([expect.stringContaining("no more rows than unknowns")]);
});
