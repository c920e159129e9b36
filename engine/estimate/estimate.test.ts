import { describe, expect, test } from "vitest";
import type { Block } from "../diagram/diagram.ts";
import { problemsOf, type Sketch } from "../testing/run.ts";
import { estimate } from "./estimate.ts";
import { Objective } from "./objective.ts";
import type { Fit } from "./result.ts";
import { search } from "./search.ts";
import {
  ballHeight,
  curve,
  dropTest,
  fitted,
  METHODS,
  measurement,
  modelWith,
  plainFitting,
  sampled,
} from "./testing/fits.ts";
import { trustIn } from "./trust.ts";

const DROP = sampled((t) => ballHeight(t, 1.3, 0.8), 2.4, 81, 0.003);
const valuesOf = ({ parameters }: Fit): number[] => Object.values(parameters).map(({ value }) => value);
const near = (values: number[], digits: number): unknown[] => values.map((value) => expect.closeTo(value, digits));
const withBlocks = (sketch: Sketch, blocks: Record<string, Block>): Sketch => ({
  ...sketch,
  blocks: { ...sketch.blocks, ...blocks },
});

describe("through impacts", () => {
  async function ofClosedForm(): Promise<{ values: number[]; deviations: number[] }> {
    const fitting = plainFitting(([h, e]) => DROP.map(([t, y]) => ballHeight(t, h, e) - y), [1.3, 0.8]);
    const objective = new Objective(fitting, { tolerance: 1e-6, evaluations: 1000 });
    const [start] = await objective.evaluate([fitting.start]);
    const { trial } = await search(objective, start, {
      method: METHODS[0],
      loss: "squares",
      noise: 0,
      population: 0,
      seed: 0,
    });
    const slopes = await objective.slopesAt(trial);
    return { values: [...trial.x], deviations: slopes ? trustIn(trial, slopes).deviations : [] };
  }

  test.each([
    [{}, 1.2, 0.7],
    [{}, 2.5, 0.3],
    [{}, 0.6, 0.95],
    [{ derivatives: "differences" }, 1.2, 0.7],
    [{ method: "implicit-filtering" }, 1.2, 0.7],
    [{ method: "nelder-mead" }, 1.2, 0.7],
  ])("%j from h = %d and e = %d agrees with a fit of the closed form", async (settings, h, e) => {
    const { values, deviations } = await ofClosedForm();
    const fit = await fitted(dropTest({ h, e }, settings), { d: DROP });
    expect(fit).toMatchObject({
      converged: true,
      messages: [],
      derivatives: "derivatives" in settings ? "differences" : "exact",
    });
    expect(valuesOf(fit)).toEqual(near(values, 6));
    expect(Object.values(fit.parameters).map(({ stdev }) => stdev)).toEqual(near(deviations, 7));
  });

  test.each(["moreau", "semi-implicit-euler"] as const)(
    "the solver %s is kept, and differences see past its grid",
    async (solver) => {
      const { values, deviations } = await ofClosedForm();
      const fit = await fitted(
        { ...dropTest({ h: 1.2, e: 0.7 }), simulation: { stop: 2.4, solver, step: 1e-3 } },
        { d: DROP },
      );
      expect(fit).toMatchObject({ converged: true, derivatives: "differences" });
      expect(valuesOf(fit)).toEqual(near(values, 2));
      expect(valuesOf(fit)).not.toEqual(near(values, 5));
      expect(Number(fit.parameters.e.stdev) / deviations[1]).toBeCloseTo(1, 0);
    },
  );

  test("the range that a block allows bounds its parameter", async () => {
    const gaining = sampled((t) => ballHeight(t, 1.3, 1.02), 2.4, 41);
    const fit = await fitted(dropTest({ h: 1.3, e: 0.9 }), { d: gaining });
    expect([fit.parameters.e.value, fit.parameters.e.bound, fit.failures]).toEqual([1, "max", 0]);
  });
});

describe("several experiments, with measured inputs and two signals", () => {
  // x' = −k x + gain · u, with u = slope · t.
  const response = (x0: number, slope: number) => (t: number) =>
    (x0 + slope * 0.75) * Math.exp(-2 * t) + slope * (1.5 * t - 0.75);
  const data = {
    inA: sampled((t) => t, 2, 5),
    inB: sampled((t) => -2 * t, 3, 4),
    outA: sampled(response(1, 1), 2, 15),
    rateA: sampled((t) => -2 * response(1, 1)(t) + 3 * t, 1.7, 9),
    outB: sampled(response(-4, -2), 3, 11),
  };
  const source =
    "input a, b\nstate x = x0\nlet u = if test == 1 then a else b\nder(x) = rate\noutput rate = gain * u - k * x\noutput y = x";
  const sketch = (fit: Block["params"]): Sketch => ({
    parameters: { k: 1, gain: 1, half: -1, x0: 0, test: 1 },
    blocks: {
      s: { type: "equations", params: { source } },
      inA: measurement("inA"),
      inB: measurement("inB"),
      outA: measurement("outA", { experiment: "A" }),
      outB: measurement("outB", { experiment: "B" }),
      rateA: measurement("rateA", { experiment: "A", weight: 0.1 }),
      fit: {
        type: "estimator",
        params: {
          unknowns: { k: {}, gain: {}, half: {} },
          experiments: { A: { x0: 1 }, B: { test: 2, x0: "2 * half" } },
          ...fit,
        },
      },
    },
    wires: [
      ["inA.y", "s.a"],
      ["inB.y", "s.b"],
      ["s.y", "outA.u"],
      ["s.y", "outB.u"],
      ["s.rate", "rateA.u"],
    ],
    simulation: { stop: 3 },
  });

  test("share their unknowns, and may have their own", async () => {
    const fit = await fitted(sketch({}), data);
    expect(fit).toMatchObject({ converged: true, messages: [], rows: 35, derivatives: "exact" });
    expect(valuesOf(fit)).toEqual(near([2, 3, -2], 7));
    expect(fit.comparisons.map(({ block, experiment }) => `${experiment} ${block}`)).toEqual([
      "A outA",
      "A rateA",
      "B outB",
    ]);
  });

  test("have the same deviations by exact derivatives and by differences", async () => {
    const noisy = { ...data, outB: sampled(response(-4, -2), 3, 11, 0.1) };
    const [exact, differenced] = [
      await fitted(sketch({}), noisy),
      await fitted(sketch({ derivatives: "differences" }), noisy),
    ];
    const deviationsOf = ({ parameters }: Fit): number[] => Object.values(parameters).map(({ stdev }) => Number(stdev));
    expect(deviationsOf(differenced)).toEqual(near(deviationsOf(exact), 6));
  });

  test("must be listed under the names that the measurements give", async () => {
    const { status, diagnostics } = await estimate(modelWith(sketch({ experiments: { A: {}, Bb: {} } }), data));
    expect([status, diagnostics]).toMatchObject([
      "error",
      [{ block: "outB", message: expect.stringContaining('"B"') }],
    ]);
  });
});

test("a weight multiplies the difference, and times may repeat", async () => {
  const sketch = withBlocks(curve("output y = a", { a: 0 }, 1), { other: measurement("o", { weight: 2 }) });
  sketch.wires?.push(["s.y", "other.u"]);
  const fit = await fitted(sketch, {
    d: [
      [0, 1],
      [0, 3],
    ],
    o: [[1, 5]],
  });
  expect([fit.parameters.a.value, fit.residual, fit.comparisons[1].rms]).toEqual(near([4, 9 + 1 + 4, 1], 9));
});

describe("a simulation that fails", () => {
  const d = sampled((t) => 1 / (1 - 0.45 * t), 2, 20);
  const blowUp = (a: number, fit = {}): Sketch => curve("state x = 1\nder(x) = a * x^2\noutput y = x", { a }, 2, fit);

  test.each(METHODS)("at trial points does not end %s", async (method) => {
    const fit = await fitted(blowUp(0.27, { method, tolerance: 0.1, unknowns: { a: { min: -1, max: 3 } } }), { d });
    expect(fit).toMatchObject({ status: "ok", converged: true, parameters: { a: { value: expect.closeTo(0.45, 6) } } });
    expect(fit.failures).toBeGreaterThan(0);
  });

  test("at the start is got round, or else is the error", async () => {
    const fit = await fitted(blowUp(0.9), { d });
    expect([fit.parameters.a.value, fit.messages]).toEqual([
      expect.closeTo(0.45, 7),
      [expect.stringContaining("fails at the starting values")],
    ]);
    const outcome = await estimate(modelWith(curve("output y = log(-1 - a^2 - t)", { a: 1 }, 2), { d }));
    expect(outcome).toMatchObject({ status: "error", diagnostics: [{ block: "data", time: 0 }, { block: "fit" }] });
  });

  test("after the last row does not count", async () => {
    const fit = await fitted({ ...blowUp(0.4), simulation: { stop: 50 } }, { d });
    expect([fit.parameters.a.value, fit.messages]).toEqual([expect.closeTo(0.45, 7), []]);
  });
});

test("a fit that is cancelled or out of evaluations keeps its best point, and says that it has not converged", async () => {
  let calls = 0;
  const cancelled = await fitted(
    dropTest({ h: 1.2, e: 0.7 }, { method: "evolution" }),
    { d: DROP },
    { isCancelled: () => ++calls > 80 },
  );
  const spent = await fitted(dropTest({ h: 1.2, e: 0.7 }, { method: "nelder-mead", evaluations: 15 }), { d: DROP });
  expect(cancelled).toMatchObject({ status: "cancelled", converged: false, failures: 0 });
  expect(spent).toMatchObject({ status: "ok", converged: false });
  expect(spent.messages[0]).toContain("not converged in 15 evaluations");
  for (const fit of [cancelled, spent]) expect(fit.residual).toBeLessThan(fit.initialResidual);
});

test("a long series is thinned for its plot, and keeps its outlier", async () => {
  const d = sampled((t) => 2 * t, 1, 20_001, 0.01).with(7777, [7777 / 20_000, 0.2]);
  const [{ rows, time, measured, differences }] = (await fitted(curve("output y = a * t", { a: 1 }, 1), { d }))
    .comparisons;
  expect([rows, time.length <= 1500]).toEqual([20_001, true]);
  expect(differences[measured.indexOf(0.2)]).toBeCloseTo(0.5777, 3);
});

describe("a problem that is posed wrongly", () => {
  const line = (fit = {}): Sketch => curve("output y = alpha * t", { alpha: 1 }, 1, fit);
  const d = sampled((t) => 2 * t, 2, 5);

  test.each([
    [{ unknowns: { alfa: {} } }, 'no parameter "alfa". Did you mean "alpha"?'],
    [{ unknowns: { alpha: { minimum: 0 } } }, 'not "minimum"'],
    [{ unknowns: { alpha: { min: 2, max: "alpha" } } }, "leave it no room"],
    [{ unknowns: { alpha: { min: "t" } } }, 'cannot use "t"'],
    [{ unknowns: ["alpha"] }, "must look like"],
    [{ experiments: { one: { beta: 1 } } }, 'no parameter "beta"'],
    [{ method: "nelder-mad" }, "nelder-mead"],
  ])("%j is refused by the check", (params, words) => {
    const problems = problemsOf({ parameters: { alpha: 1 }, blocks: { fit: { type: "estimator", params } } });
    expect(problems).toMatchObject([{ block: "fit", message: expect.stringContaining(words) }]);
  });

  test.each([
    [line({ unknowns: {} }), "fit", "no unknowns"],
    [{ ...line(), wires: [] }, "fit", "nothing to fit to"],
    [withBlocks(line(), { again: { type: "estimator" } }), "again", "two estimator"],
    [withBlocks(line(), { data: measurement("d", { weight: "1 / alpha" }) }), "data", 'depends on the unknown "alpha"'],
    [withBlocks(line(), { data: measurement("late") }), "data", "No row lies within the run"],
  ])("is refused by the fit: %#", async (sketch, block, words) => {
    const outcome = await estimate(modelWith(sketch, { d, late: [[5, 1]] }));
    expect(outcome).toMatchObject({
      status: "error",
      diagnostics: [{ block, message: expect.stringContaining(words) }],
    });
  });

  test("is mended with a warning where it can be", async () => {
    const fit = await fitted(line({ unknowns: { alpha: { min: 1.5 } } }), { d });
    expect(fit.messages).toEqual([
      expect.stringContaining("starts at 1.5"),
      expect.stringContaining("leaves out 2 of 5 rows"),
    ]);
    expect([fit.rows, fit.parameters.alpha.value]).toEqual([3, expect.closeTo(2, 9)]);
  });
});
