/** The entry of a worker thread: compiles and simulates, one job after another. */
import { type MessagePort, parentPort } from "node:worker_threads";
import { library } from "../../../blocks/index.ts";
import { DiagnosticError, fail, hasErrors } from "../../../engine/diagnostic.ts";
import { check, checkStart, compile, simulate } from "../../../engine/index.ts";
import type { RunChunk, SignalInfo } from "../../../engine/simulate/run.ts";
import { suggestion } from "../../../engine/suggest.ts";
import { diagnosticsOf } from "../failure.ts";
import { CANCELLED, CHUNKS_IN_FLIGHT, type Job, type Progress, type Result } from "./messages.ts";

/** A solver that outruns the disk waits, so that memory stays bounded. */
const MOST_CHUNKS_IN_FLIGHT = 8;

const port = parentPort as MessagePort;

port.on("message", (job: Job) => {
  try {
    post(job.kind === "run" ? run(job) : { kind: "diagnostics", diagnostics: check(job.diagram, library) });
  } catch (thrown) {
    post({ kind: "diagnostics", diagnostics: diagnosticsOf(thrown) });
  }
});

function post(message: Progress | Result, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

function run({ diagram, signals: names, at, control }: Job & { kind: "run" }): Result {
  const { model, diagnostics } = compile(diagram, library);
  if (model) diagnostics.push(...checkStart(model));
  if (!model || hasErrors(diagnostics)) throw new DiagnosticError(diagnostics);
  const signals = names ? signalsNamed(names, model.signals) : model.defaultSignals;
  const recorded = new Set(signals.map((signal) => signal.name));
  const scopes = model.scopes.map((scope) => ({
    ...scope,
    signals: scope.signals.filter((name) => recorded.has(name)),
  }));
  post({ kind: "started", plan: { settings: model.settings, signals, scopes, diagnostics } });
  const end = simulate(model, {
    signals: [...recorded],
    at,
    isCancelled: () => Atomics.load(control, CANCELLED) === 1,
    onChunk: (chunk, reached) => deliver(chunk, reached, control),
  });
  return { kind: "ended", end };
}

function signalsNamed(names: string[], all: readonly SignalInfo[]): SignalInfo[] {
  const byName = new Map(all.map((signal) => [signal.name, signal]));
  return [...new Set(names)].map(
    (name) => byName.get(name) ?? fail(`There is no signal "${name}".${suggestion(name, byName.keys())}`),
  );
}

function deliver(chunk: RunChunk, reached: number, control: Int32Array): void {
  const inFlight = Atomics.add(control, CHUNKS_IN_FLIGHT, 1) + 1;
  const buffers = new Set([chunk.time, ...chunk.values].map((column) => column.buffer as ArrayBuffer));
  post({ kind: "chunk", chunk, reached }, [...buffers]);
  if (inFlight >= MOST_CHUNKS_IN_FLIGHT) Atomics.wait(control, CHUNKS_IN_FLIGHT, inFlight);
}
