import { expect, it } from "vitest";
import type { Params } from "../../block.ts";
import { type Executor, serialExecutor } from "../../parallel/executor.ts";
import { seededRandom } from "../../parallel/random.ts";
import { optimize } from "../optimize.ts";
import type { OptimizeOutcome } from "../result.ts";
import { pointMass, posed } from "./testing/problems.ts";
import { modelOf } from "./testing/solve.ts";

/** Left alone, the puck strikes the right wall and then the left one, and ends near its target. */
function puck(plan: Params, rate = "u^2", limits = {}) {
  const source = `
input u
coordinate q = 0.5, 1
kinetic = der(q)^2 / 2
force(q) = u
contact left: gap = q, e = 1
contact right: gap = 1 - q, e = 1
output x = q, place = q, rate = ${rate}`;
  return modelOf(posed(source, { plan: { intervals: 10, maxCollisions: 2, ...plan }, limits: { x: 0.6, ...limits } }));
}

const verdictsOf = ({ sequences = [] }: OptimizeOutcome): Record<string, string> =>
  Object.fromEntries(
    sequences.map(({ collisions, verdict }) => [collisions.join(" ").replaceAll("rig.", ""), verdict]),
  );

it("finds the cheapest sequence, and prunes what costs more only to reach", async () => {
  const outcome = await optimize(puck({}));
  expect(Object.entries(verdictsOf(outcome))).toEqual([
    ["", "feasible"],
    ["left", "feasible"],
    ["left left", "not tried"],
    ["left right", "not tried"],
    ["right", "feasible"],
    ["right left", "optimal"],
    ["right right", "feasible"],
  ]);
  expect(outcome.sequences?.[2].reason).toMatch(/Only getting as far as rig.left costs/);
  // Unfolded, it must gain 0.1 m in 2 s, for 3 d² / T³.
  expect((outcome.best?.cost ?? 0) / ((3 * 0.1 ** 2) / 8)).toBeCloseTo(1, 2);
  const { trace, impactTimes } = outcome.sequences?.[5] ?? {};
  const momenta = trace?.coordinates[0].momentum.filter(
    (_, row) => Math.abs(trace.time[row] - (impactTimes?.[0] ?? 0)) < 1e-5,
  );
  expect(momenta).toEqual([expect.closeTo(1.03, 1), expect.closeTo(-1.03, 1)]);
});

it("does not prune by a cost that may fall again", async () => {
  expect(Object.values(verdictsOf(await optimize(puck({}, "u^2 - q / 100"))))).not.toContain("not tried");
});

it("gives the same tree however its work is ordered", async () => {
  const model = puck({ maxCollisions: 1 });
  const [serial, random] = [serialExecutor(model), seededRandom(1)];
  const shuffling: Executor = {
    workers: 3,
    bind(task, setup) {
      const perform = serial.bind(task, setup);
      return (input) =>
        new Promise((resolve) => setTimeout(resolve, 10 * random())).then(() => perform(structuredClone(input)));
    },
  };
  expect((await optimize(model, { executor: shuffling })).sequences).toEqual((await optimize(model)).sequences);
});

it("searches on from the named collisions, and says what the budget left out", async () => {
  const outcome = await optimize(puck({ collisions: ["rig.right"], maxSequences: 2 }));
  expect(verdictsOf(outcome)).toEqual({ right: "feasible", "right left": "optimal", "right right": "not tried" });
  expect(outcome.diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("maxSequences") },
  ]);
});

it("rules out a contact that the path constraints keep out of reach", async () => {
  const outcome = await optimize(puck({ maxCollisions: 1 }, "u^2", { place: { min: 0.1 } }));
  expect(verdictsOf(outcome)).toEqual({ "": "feasible", left: "infeasible", right: "optimal" });
  expect(outcome.sequences?.[1].reason).toMatch(/No position.*"rig.left"/);
});

it("says how much force an infeasible task lacks", async () => {
  const hover = posed(pointMass({ g: 10 }), { limits: { x: 1, v: 0 }, push: { min: -4, max: 4 } });
  const { status, diagnostics } = await optimize(modelOf(hover));
  expect(status).toBe("error");
  expect(diagnostics[0].message).toMatch(/infeasible with no collision.*lacks a force of about 6 on "rig.q"/);
});

it("keeps the best so far when it is cancelled", async () => {
  let hasPlan = false;
  const outcome = await optimize(puck({}), {
    onFindings: ({ sequences }) => {
      hasPlan ||= sequences?.[0].plan !== undefined;
    },
    isCancelled: () => hasPlan,
  });
  expect([outcome.status, outcome.best?.feasible]).toEqual(["cancelled", true]);
  expect(Object.values(verdictsOf(outcome))).toEqual(["optimal", ...Array(6).fill("not tried")]);
});
