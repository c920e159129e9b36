import type { Model } from "../compile/flat-model.ts";
import type { RunEvent, RunOptions, RunOutcome } from "../simulate/run.ts";
import { simulateIn } from "../simulate/simulate.ts";
import { type RunInputs, Workspace } from "../simulate/workspace.ts";
import type { Tape } from "./tape.ts";

/** A whole run in memory. */
export interface Recording extends RunOutcome {
  time: number[];
  /** By signal, then by row. */
  values: number[][];
  events: RunEvent[];
}

export type RecordOptions = RunInputs & Pick<RunOptions, "at" | "isCancelled"> & { signals: readonly string[] };

export function record(model: Model, options: RecordOptions, tape?: Tape): Recording {
  const workspace = new Workspace(model, options);
  const [time, values, events]: [number[], number[][], RunEvent[]] = [[], options.signals.map(() => []), []];
  workspace.journal = tape;
  const outcome = simulateIn(workspace, {
    ...options,
    onChunk: (chunk) => {
      for (const t of chunk.time) time.push(t);
      for (const event of chunk.events) events.push(event);
      for (const [index, column] of chunk.values.entries()) for (const value of column) values[index].push(value);
    },
  });
  return { ...outcome, time, values, events };
}
