/** What passes between a thread that does tasks and its owner. */
import { type Diagnostic, DiagnosticError } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { diagnosticsOf } from "../failure.ts";

/** A task with its setup, on a diagram. Equal keys mean equal content, which a thread is sent only once. */
export interface Binding {
  key: string;
  diagramKey: string;
  diagram: Diagram;
  task: string;
  setup: unknown;
}

/** Inputs that several threads may share. Each takes the next one that is free by counting up `control[NEXT]`. */
export interface Round {
  inputs: unknown[];
  control: Int32Array;
}

export const NEXT = 0;
export const CANCELLED = 1;

export const CANCEL_POLL_MS = 20;

export function roundOf(inputs: unknown[]): Round {
  return { inputs, control: new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) };
}

/** The index of an input that nobody else will take, if one is left. */
export function claim({ inputs, control }: Round): number | undefined {
  const index = Atomics.add(control, NEXT, 1);
  return index < inputs.length ? index : undefined;
}

export type Order =
  | { kind: "diagram"; key: string; diagram: Diagram }
  | ({ kind: "binding" } & Omit<Binding, "diagram">)
  | { kind: "forget"; keys: string[] }
  | ({ kind: "round"; key: string } & Round);

/** What came of one input. */
export type Reply = { index: number; output?: unknown; diagnostics?: Diagnostic[] };

/** Of the oldest round that the thread has not finished. */
export interface Report {
  replies: Reply[];
  isLast: boolean;
}

export function replyOf(index: number, work: () => unknown): Reply {
  try {
    return { index, output: work() };
  } catch (thrown) {
    return { index, diagnostics: diagnosticsOf(thrown) };
  }
}

/** An input whose caller waits for its output. */
export interface Ticket {
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

export function settle(ticket: Ticket, { output, diagnostics }: Omit<Reply, "index">): void {
  if (diagnostics) ticket.reject(new DiagnosticError(diagnostics));
  else ticket.resolve(output);
}
