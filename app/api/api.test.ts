import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { useFolder } from "../service/testing/instance.ts";
import { BALL, LINE_FIT, LINE_ROWS, TRANSFER } from "../testing/diagrams.ts";
import { compile, estimate, load, type Model, optimize, SaltusError, type Simulation, simulate } from "./index.ts";

async function errorOf(work: () => unknown): Promise<SaltusError> {
  const thrown = await Promise.resolve()
    .then(work)
    .catch((error: unknown) => error);
  expect(thrown).toBeInstanceOf(SaltusError);
  return thrown as SaltusError;
}

describe("the API", () => {
  it("runs one model with other parameters and stop times", () => {
    const model = compile(BALL);
    expect(model).toEqual({ signals: expect.arrayContaining(["ball.x"]), parameters: ["h"], warnings: [] });
    expect(simulate(model).events).toEqual([{ t: expect.closeTo(1, 8), block: "hit", kind: "impact" }]);
    const { time, signals } = simulate(model, { parameters: { h: 20 }, stop: 3, at: [1, 3], signals: ["ball.x"] });
    expect([[...time], Object.keys(signals)]).toEqual([[1, 3], ["ball.x"]]);
    expect([...signals["ball.x"]]).toEqual([expect.closeTo(15, 6), expect.closeTo(5, 6)]);
  });

  it("joins the chunks of a long run", () => {
    const { time, signals } = simulate(compile({ ...BALL, simulation: { stop: 0.9, outputStep: 3e-5 } }));
    expect(time.length).toBe(30_001);
    expect(time.every((t, row) => Math.abs(signals["ball.x"][row] - (5 - 5 * t * t)) < 1e-9)).toBe(true);
  });

  it("gives an optimum that simulates to its cost, whatever becomes of the diagram after compiling", async () => {
    const diagram = structuredClone(TRANSFER);
    const model = compile(diagram);
    diagram.blocks.cart.params = { m: 100 };
    const { cost, controls, parameters, horizon, converged } = await optimize(model, { workers: 2 });
    expect([converged, cost]).toEqual([true, expect.closeTo(16, 3)]);
    const { signals } = simulate(model, { controls, parameters, stop: horizon, at: [horizon] });
    expect(signals["effort.J"][0]).toBeCloseTo(cost, 6);
  });

  it("fits a line to the file beside the diagram", async () => {
    const folder = useFolder();
    writeFileSync(join(folder, "line.csv"), LINE_ROWS);
    writeFileSync(join(folder, "line.saltus.json"), JSON.stringify(LINE_FIT));
    const fit = await estimate(compile(await load(join(folder, "line.saltus.json"))), { workers: 1 });
    expect(fit).toMatchObject({
      converged: true,
      residual: expect.closeTo(5, 6),
      parameters: { slope: { value: expect.closeTo(3, 4), stdev: expect.closeTo(1, 4) } },
    });
  });

  it("throws what is wrong, with its block, and keeps the rows up to a failure", async () => {
    const unknown = await errorOf(() => compile({ ...BALL, blocks: { ...BALL.blocks, ball: { type: "mas" } } }));
    expect([unknown.message, unknown.diagnostics[0].block]).toEqual([expect.stringMatching(/^ball: .*"mass"/), "ball"]);
    const source = ["output y = t", 'require t < 1 "Too late."'];
    const late = compile({ saltus: 1, blocks: { s: { type: "equations", params: { source } } }, wires: [] });
    const failure = await errorOf(() => simulate(late, { at: [0.5, 9] }));
    expect([failure.message, (failure.partial as Simulation).signals["s.y"][0]]).toEqual([
      expect.stringMatching(/Too late/),
      0.5,
    ]);
  });

  it.each<[RegExp, () => unknown]>([
    [/cannot be found/, () => load(join(useFolder(), "missing.saltus"))],
    [/not a Saltus diagram/, () => compile(undefined as never)],
    [/"ball.x"/, () => simulate(compile(BALL), { signals: ["ball.xx"] })],
    [/no parameter "g"/, () => simulate(compile(BALL), { parameters: { g: 1 } })],
    [/finite/, () => simulate(compile(BALL), { stop: Number.NaN })],
    [/"push"/, () => simulate(compile(TRANSFER), { controls: { pusj: { times: [0], values: [1] } } })],
    [/^push: .*fall/, () => simulate(compile(TRANSFER), { controls: { push: { times: [1, 0], values: [1, 2] } } })],
    [/cost|optimizer/, () => optimize(compile(BALL))],
    [/estimator/, () => estimate(compile(BALL))],
    [/"workers"/, () => optimize(compile(TRANSFER), { workers: 0 })],
    [/infeasible/, () => optimize(compile({ ...TRANSFER, parameters: { goal: 50 } }), { workers: 1 })],
  ])("refuses with %s", async (message, work) => {
    expect((await errorOf(work)).message).toMatch(message);
  });

  it("says so when it is given a diagram in place of a model", () => {
    expect(() => simulate(BALL as unknown as Model)).toThrow(/compile\(\)/);
  });
});
