/** What passes between a worker thread and its owner. */
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Fit } from "../../../engine/estimate/result.ts";
import type { Findings, Iteration } from "../../../engine/optimize/result.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunChunk, SignalInfo } from "../../../engine/simulate/run.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import type { Questions } from "./questions.ts";

export interface RunRequest {
  diagram: Diagram;
  signals?: string[];
  at?: number[];
  /** Unless `signals` is given, also records what the animation needs. */
  withScene?: boolean;
  /** What to differentiate the signals by. The derivatives are recorded after them, in place of the animation's. */
  sensitivity?: string[];
}

export interface DerivativeInfo extends SignalInfo {
  of: string;
  by: string;
}

export interface PreviewRequest {
  diagram: Diagram;
  signals?: string[];
  buckets: number;
}

/** A running worker reads no messages, so it is steered through shared memory. These index `control`. */
export const CANCELLED = 0;
export const CHUNKS_IN_FLIGHT = 1;

export function newControl(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

export type Job =
  | { kind: "question"; name: keyof Questions; subject: unknown }
  | { kind: "estimate"; diagram: Diagram; choice: WorkerChoice; control: Int32Array }
  | { kind: "optimize"; diagram: Diagram; choice: WorkerChoice; control: Int32Array }
  | ({ kind: "run"; control: Int32Array } & RunRequest);

export type Progress =
  | { kind: "started"; plan: RunPlan; askedCount: number }
  | { kind: "chunk"; chunk: RunChunk; reached: number }
  | { kind: "fit"; fit: Fit }
  | { kind: "method"; method: string; reason: string }
  | { kind: "findings"; findings: Findings }
  | { kind: "iteration"; iteration: Iteration };

/** A job's last message. One that cannot be done answers with its diagnostics. */
export type Result =
  | { kind: "answer"; answer: unknown }
  | { kind: "diagnostics"; diagnostics: Diagnostic[] }
  | { kind: "ended"; end: RunEnd };
