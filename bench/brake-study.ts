/**
 * Table 1 of Butz et al. (2002), redone on the example brake-estimation: each method's residual and evaluations, and
 * its time on all cores beside that on one. It takes some minutes.
 */
import { availableParallelism } from "node:os";
import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { library } from "../blocks/index.ts";
import { estimate } from "../engine/estimate/estimate.ts";
import type { Fit } from "../engine/estimate/result.ts";
import { compile } from "../engine/index.ts";
import { loadExample } from "../projects/testing/examples.ts";
import type { Measurement } from "./measure.ts";

const METHODS = ["levenberg-marquardt", "implicit-filtering", "nelder-mead", "evolution"];
/** What the data were simulated from. */
const TRUTH = { mu_fl: 0.2505, mu_fr: 0.267, mu_rl: 0.4253, mu_rr: 0.3662 };
/** A search may end within one standard deviation of the minimum. */
const TERMS = { tolerance: 1, evaluations: 1000 };

async function timedFit(method: string, workers: number): Promise<Fit & { seconds: number }> {
  const example = loadExample("brake-estimation.saltus.json");
  const estimator = { ...example.blocks.fit, params: { ...example.blocks.fit.params, ...TERMS, method } };
  const diagram = { ...example, blocks: { ...example.blocks, fit: estimator } };
  const { model } = compile(diagram, library);
  if (!model) throw new Error("The example does not compile.");
  const { fit, seconds, diagnostics } = await withExecutor({ diagram, model }, { workers }, (executor) =>
    estimate(model, { executor }),
  );
  if (!fit) throw new Error(diagnostics[0].message);
  return { ...fit, seconds };
}

function summaryOf({ parameters, residual, evaluations, converged }: Fit): string {
  const errors = Object.entries(TRUTH).map(([name, truth]) => Math.abs(parameters[name].value / truth - 1));
  const ending = converged ? "" : ", not converged";
  return `${evaluations} evaluations, residual ${residual.toFixed(1)}, within ${(100 * Math.max(...errors)).toFixed(2)}%${ending}`;
}

export default async function brakeStudy(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const workers = availableParallelism();
  const measurements: Measurement[] = [];
  for (const method of METHODS) {
    const serial = await timedFit(method, 1);
    const parallel = await timedFit(method, workers);
    measurements.push(
      { name: `${method}, on one thread`, value: serial.seconds, unit: "s", note: summaryOf(serial) },
      {
        name: `${method}, on ${workers} threads`,
        value: parallel.seconds,
        unit: "s",
        note: `${summaryOf(parallel)}, speed-up ${(serial.seconds / parallel.seconds).toFixed(2)}`,
      },
    );
  }
  return measurements;
}
