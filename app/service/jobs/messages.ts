/** What passes between a worker thread and its owner. */
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunChunk } from "../../../engine/simulate/run.ts";

export interface RunRequest {
  diagram: Diagram;
  signals?: string[];
  at?: number[];
}

/** A running worker reads no messages, so it is steered through shared memory. These index `control`. */
export const CANCELLED = 0;
export const CHUNKS_IN_FLIGHT = 1;

export type Job = { kind: "check"; diagram: Diagram } | ({ kind: "run"; control: Int32Array } & RunRequest);

export type Progress = { kind: "started"; plan: RunPlan } | { kind: "chunk"; chunk: RunChunk; reached: number };

/** A job's last message. A run that cannot start answers with its diagnostics, like a check. */
export type Result = { kind: "diagnostics"; diagnostics: Diagnostic[] } | { kind: "ended"; end: RunEnd };
