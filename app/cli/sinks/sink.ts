import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunChunk } from "../../../engine/simulate/run.ts";

/** Somewhere that a run's results go. It is started only if the diagram compiles, and must not change a chunk. */
export interface Sink {
  start(plan: RunPlan): void;
  add(chunk: RunChunk, reached: number): void;
  finish(end: RunEnd): void;
}
