/** The swing-up off the limiter at 100 intervals a phase, from the model to controls that hold in the simulator. */
import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import type { Params } from "../engine/block.ts";
import { hasIpopt } from "../engine/nlp/ipopt.ts";
import { swingUp } from "../engine/optimize/dmoc/testing/problems.ts";
import { modelOf } from "../engine/optimize/dmoc/testing/solve.ts";
import { optimize } from "../engine/optimize/optimize.ts";
import type { Measurement } from "./measure.ts";

/** `known` is the least cost known with a force that is not held constant on intervals. */
const PROBLEMS = {
  one: { plan: { collisions: ["rig.low"] }, known: 99.6 },
  two: { plan: { maxCollisions: 2 }, known: 59.88 },
  three: { plan: { maxCollisions: 3 }, known: 41.61 },
};

async function secondsFor(problem: keyof typeof PROBLEMS, params: Params = {}, workers = 1): Promise<number> {
  const { plan, known } = PROBLEMS[problem];
  const diagram = swingUp({ ...plan, ...params });
  const started = performance.now();
  const model = modelOf(diagram);
  const { best, converged } = await withExecutor(
    { diagram, model, isCancelled: () => false },
    { workers },
    (executor) => optimize(model, { executor }),
  );
  if (!converged || !best || Math.abs(best.cost / known - 1) > 1e-3)
    throw new Error(`The swing-up ends at a cost of ${best?.cost}, and ${known} is known.`);
  return (performance.now() - started) / 1000;
}

/** Both solvers get the same starts, programs and derivative code, on one thread. */
async function againstIpopt(name: string, problem: keyof typeof PROBLEMS, aim: number): Promise<Measurement> {
  const value = await secondsFor(problem);
  const baseline = hasIpopt() ? { name: "Ipopt", value: await secondsFor(problem, { nlpSolver: "ipopt" }) } : undefined;
  return { name, value, unit: "s", aim, baseline };
}

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  return [
    await againstIpopt("swing-up, one collision", "one", 2),
    await againstIpopt("swing-up, search to depth 2", "two", 20),
    {
      name: "swing-up, search to depth 3 on two threads",
      value: await secondsFor("three", {}, 2),
      unit: "s",
      baseline: { name: "one thread", value: await secondsFor("three") },
    },
  ];
}
