/** The entry of a worker thread: compiles and simulates, one job after another. */
import { type MessagePort, parentPort } from "node:worker_threads";
import { simulate } from "../../../engine/index.ts";
import type { OptimizeOutcome } from "../../../engine/optimize/result.ts";
import type { RunChunk } from "../../../engine/simulate/run.ts";
import { diagnosticsOf } from "../failure.ts";
import { CHUNKS_IN_FLIGHT, type Job, type Progress, type Result, watchCancel } from "./messages.ts";
import { preparedRun } from "./prepared-run.ts";
import { QUESTIONS } from "./questions.ts";

/** A solver that outruns the disk waits, so that memory stays bounded. */
const MOST_CHUNKS_IN_FLIGHT = 8;

const port = parentPort as MessagePort;

port.on("message", async (job: Job) => {
  try {
    if (job.kind === "run") post(await run(job));
    else if (job.kind === "estimate")
      post({ kind: "answer", answer: await (await import("./estimating.ts")).estimateDiagram(job, post) });
    else if (job.kind === "optimize") post({ kind: "answer", answer: await optimize(job) });
    else if (job.kind === "sweep") post(await (await import("./sweeping.ts")).sweepDiagram(job, post));
    else post({ kind: "answer", answer: await QUESTIONS[job.name](job.subject as never) });
  } catch (thrown) {
    post({ kind: "diagnostics", diagnostics: diagnosticsOf(thrown) });
  }
});

function post(message: Progress | Result, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

/** The optimizers and the derivatives are loaded at their first use, which a plain run never waits for. */
async function optimize({ diagram, choice, control }: Job & { kind: "optimize" }): Promise<OptimizeOutcome> {
  return (await import("./optimizing.ts")).optimizeDiagram(diagram, choice, {
    onMethod: (method, reason) => post({ kind: "method", method, reason }),
    onFindings: (findings) => post({ kind: "findings", findings }),
    onIteration: (iteration) => post({ kind: "iteration", iteration }),
    isCancelled: watchCancel(control),
  });
}

async function run(job: Job & { kind: "run" }): Promise<Result> {
  const { control } = job;
  const { model, plan, askedCount, options } = preparedRun(job);
  if (job.sensitivity) {
    const { derivatives, chunk, end } = (await import("./derivatives.ts")).runWithDerivatives(job, plan.signals);
    const signals = [...plan.signals, ...derivatives];
    post({ kind: "started", plan: { ...plan, signals }, askedCount: signals.length });
    deliver(chunk, end.reached, control);
    return { kind: "ended", end };
  }
  post({ kind: "started", plan, askedCount });
  const end = simulate(model, {
    ...options,
    isCancelled: watchCancel(control),
    onChunk: (chunk, reached) => deliver(chunk, reached, control),
  });
  return { kind: "ended", end };
}

function deliver(chunk: RunChunk, reached: number, control: Int32Array): void {
  const inFlight = Atomics.add(control, CHUNKS_IN_FLIGHT, 1) + 1;
  const buffers = new Set([chunk.time, ...chunk.values].map((column) => column.buffer as ArrayBuffer));
  post({ kind: "chunk", chunk, reached }, [...buffers]);
  if (inFlight >= MOST_CHUNKS_IN_FLIGHT) Atomics.wait(control, CHUNKS_IN_FLIGHT, inFlight);
}
