/** A fit by the evolution strategy on two threads, beside the same fit on one. Starting the thread is included. */

import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { library } from "../blocks/index.ts";
import { withFiles } from "../engine/diagram/data-files.ts";
import type { Diagram } from "../engine/diagram/diagram.ts";
import { estimate } from "../engine/estimate/estimate.ts";
import { csvOf, measurement, type Rows } from "../engine/estimate/testing/fits.ts";
import { compile } from "../engine/index.ts";
import { loadedFile } from "../engine/project/data-files.ts";
import { run } from "../engine/testing/run.ts";
import type { Measurement } from "./measure.ts";

const STOP = 300;
const ROWS = 3000;
const EVALUATIONS = 2000;
const LEAST_SPEED_UP = 1.8;

/** A driven oscillator that strikes a wall about once a second. */
const RIG: Diagram = {
  saltus: 1,
  parameters: { k: 10, c: 0.8, e: 0.6 },
  blocks: {
    body: { type: "mass", params: { m: 1, x0: 0.1 } },
    spring: { type: "spring-damper", params: { k: "k", c: "c" } },
    wall: { type: "contact", params: { e: "e" } },
    frame: { type: "ground" },
    drive: { type: "sine", params: { amplitude: 5, frequency: 1 } },
    push: { type: "force" },
  },
  wires: [
    ["body.p", "spring.a"],
    ["body.p", "wall.a"],
    ["body.p", "push.p"],
    ["spring.b", "frame.p"],
    ["wall.b", "frame.p"],
    ["drive.y", "push.F"],
  ],
  simulation: { stop: STOP },
};

function posed(evaluations: number): Diagram {
  const at = Array.from({ length: ROWS }, (_, row) => (STOP * row) / ROWS);
  const rows: Rows = run(RIG, { at, signals: ["body.x"] }).signals["body.x"].map((x, row) => [at[row], x]);
  const unknowns = { k: { min: 8, max: 12 }, c: { min: 0.5, max: 1.5 }, e: { min: 0.4, max: 0.8 } };
  const fit = {
    type: "estimator",
    params: { method: "evolution", population: 40, evaluations, unknowns },
  };
  const diagram: Diagram = {
    ...RIG,
    parameters: { k: 9, c: 1, e: 0.5 },
    blocks: { ...RIG.blocks, data: measurement("data.csv"), fit },
    wires: [...RIG.wires, ["body.x", "data.u"]],
  };
  return withFiles(diagram, () => loadedFile(new TextEncoder().encode(csvOf(rows))));
}

export default async function estimation(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const fitOn = async (workers: number, evaluations = EVALUATIONS): Promise<{ seconds: number; result: string }> => {
    const diagram = posed(evaluations);
    const began = performance.now();
    const { model } = compile(diagram, library);
    const outcome =
      model && (await withExecutor({ diagram, model }, { workers }, (executor) => estimate(model, { executor })));
    if (!outcome?.fit) throw new Error(`The fit has failed: ${outcome?.diagnostics[0]?.message}`);
    return { seconds: (performance.now() - began) / 1000, result: JSON.stringify(outcome.fit) };
  };
  // So that neither pays for warming up this thread.
  await fitOn(1, 100);
  const [one, two] = [await fitOn(1), await fitOn(2)];
  if (one.result !== two.result) throw new Error("The fit depends on the number of workers.");
  return [
    {
      name: `evolution, ${EVALUATIONS} evaluations, on two threads`,
      value: two.seconds,
      unit: "s",
      aim: Number((one.seconds / LEAST_SPEED_UP).toPrecision(3)),
      baseline: { name: "on one", value: one.seconds },
    },
  ];
}
