/** Undo and redo. Diagrams share their unchanged parts, so keeping each one costs little and undoing is exact. */
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { applyEdit, type Edit } from "./edits.ts";

const KEPT_STEPS = 1000;

export interface History {
  past: readonly Diagram[];
  present: Diagram;
  future: readonly Diagram[];
}

export function startHistory(diagram: Diagram): History {
  return { past: [], present: diagram, future: [] };
}

/** The edits of one gesture are one step. */
export function perform({ past, present }: History, edits: readonly Edit[]): History {
  return { past: [...past.slice(1 - KEPT_STEPS), present], present: edits.reduce(applyEdit, present), future: [] };
}

/** Adds the edits to the last step. */
export function amend({ past, present }: History, edits: readonly Edit[]): History {
  return { past, present: edits.reduce(applyEdit, present), future: [] };
}

export function undone(history: History): History {
  const previous = history.past.at(-1);
  if (!previous) return history;
  return { past: history.past.slice(0, -1), present: previous, future: [history.present, ...history.future] };
}

export function redone(history: History): History {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}
