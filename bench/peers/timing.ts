import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Workload } from "./workloads.ts";

export interface TimingRequest {
  workload: Workload;
  repeats: number;
  /** Each warm run compiles the diagram anew. */
  withCompiling?: boolean;
}

export interface Timing {
  /** In ms on the clock: compiling and the first run. Loading the engine's code is not counted. */
  cold: number;
  /** The median processor time in ms, of all threads, once V8 has had time to optimize. */
  warm: number;
  /** In MB: what the model and a run of it keep alive. */
  memory: number;
}

/** In a process of its own, as each peer is. */
export function timedAlone(request: TimingRequest): Timing {
  const args = ["--expose-gc", join(import.meta.dirname, "own-process.ts")];
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(request), encoding: "utf8" }));
}
