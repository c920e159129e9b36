/** What passes between a worker thread and its owner. */
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import type { Diagram, SweepSetup } from "../../../engine/diagram/diagram.ts";
import type { Fit } from "../../../engine/estimate/result.ts";
import type { Findings, Iteration } from "../../../engine/optimize/result.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunChunk, SignalInfo } from "../../../engine/simulate/run.ts";
import type { SweepHead, SweepPoint } from "../../../engine/sweep/result.ts";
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

export interface SweepOrder {
  setup: SweepSetup;
  /** Of the sweep that is carried on: the indices of its points, and the data files that it had. */
  earlier?: { done: number[]; filesKey: string };
}

/** A running worker reads no messages, so it is steered through shared memory. These index `control`. */
export const CANCELLED = 0;
export const CHUNKS_IN_FLIGHT = 1;

export function newControl(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

export function watchCancel(control: Int32Array): () => boolean {
  return () => Atomics.load(control, CANCELLED) === 1;
}

export type Job =
  | { kind: "question"; name: keyof Questions; subject: unknown }
  | { kind: "estimate"; diagram: Diagram; choice: WorkerChoice; control: Int32Array }
  | { kind: "optimize"; diagram: Diagram; choice: WorkerChoice; control: Int32Array }
  | ({ kind: "sweep"; diagram: Diagram; choice: WorkerChoice; control: Int32Array } & SweepOrder)
  | ({ kind: "run"; control: Int32Array } & RunRequest);

export type Progress =
  | { kind: "started"; plan: RunPlan; askedCount: number }
  | { kind: "chunk"; chunk: RunChunk; reached: number }
  | { kind: "fit"; fit: Fit }
  | { kind: "head"; head: SweepHead; plan: RunPlan }
  | { kind: "point"; point: SweepPoint }
  | { kind: "method"; method: string; reason: string }
  | { kind: "findings"; findings: Findings }
  | { kind: "iteration"; iteration: Iteration };

/** A job's last message. One that cannot be done answers with its diagnostics. */
export type Result =
  | { kind: "answer"; answer: unknown }
  | { kind: "diagnostics"; diagnostics: Diagnostic[] }
  | { kind: "ended"; end: RunEnd };
