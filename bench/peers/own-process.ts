/** The process that `timedAlone` starts. It reads a request on standard input, and prints its `Timing`. */
import { readFileSync } from "node:fs";
import { type Model, simulate } from "../../engine/index.ts";
import { median } from "../measure.ts";
import type { Timing, TimingRequest } from "./timing.ts";
import { compiled, resultOf } from "./workloads.ts";

const WARM_UP_MS = 1500;

const { workload, repeats, withCompiling }: TimingRequest = JSON.parse(readFileSync(0, "utf8"));

function liveMemory(): number {
  // The second collection frees the buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

function memoryWhileRunning(model: Model): number {
  let memory = 0;
  const onChunk = (): void => {
    memory ||= liveMemory();
  };
  simulate(model, { signals: workload.signals, at: workload.at, onChunk, isCancelled: () => true });
  return memory;
}

function processorTime(model: Model): number {
  const before = process.cpuUsage();
  resultOf(withCompiling ? compiled(workload.diagram) : model, workload);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const idle = liveMemory();
const started = performance.now();
const model = compiled(workload.diagram);
resultOf(model, workload);
const cold = performance.now() - started;
const memory = memoryWhileRunning(model) - idle;
for (let spent = 0; spent < WARM_UP_MS; ) spent += processorTime(model);
const timing: Timing = { cold, memory, warm: median(Array.from({ length: repeats }, () => processorTime(model))) };
console.log(JSON.stringify(timing));
