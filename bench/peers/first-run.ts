/** `node --expose-gc first-run.ts` compiles and runs the workload on its standard input, and prints what that took. */
import { readFileSync } from "node:fs";
import { simulate } from "../../engine/index.ts";
import { compiled, resultOf, type Workload } from "./workloads.ts";

export interface FirstRun {
  /** In ms, on the clock. */
  time: number;
  /** In MB: what the model and a run of it keep alive. */
  memory: number;
}

function liveMemory(): number {
  // The second collection frees the buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const workload: Workload = JSON.parse(readFileSync(0, "utf8"));
const before = liveMemory();
const started = performance.now();
const model = compiled(workload.diagram);
resultOf(model, workload);
const report: FirstRun = { time: performance.now() - started, memory: 0 };
simulate(model, {
  signals: workload.signals,
  at: workload.at,
  onChunk: () => {
    report.memory ||= liveMemory() - before;
  },
  isCancelled: () => true,
});
console.log(JSON.stringify(report));
