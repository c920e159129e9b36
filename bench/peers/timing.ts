import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { median } from "../measure.ts";
import type { FirstRun } from "./first-run.ts";
import type { Workload } from "./workloads.ts";

const WARM_UP_MS = 1500;

function processorTime(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The median processor time in ms, of all threads, once V8 has had time to optimize. */
export function warmTime(work: () => unknown, repeats: number): number {
  for (let spent = 0; spent < WARM_UP_MS; ) spent += processorTime(work);
  return median(Array.from({ length: repeats }, () => processorTime(work)));
}

/** In a new process. Loading the engine's code is not counted. */
export function firstRun(workload: Workload): FirstRun {
  const args = ["--expose-gc", join(import.meta.dirname, "first-run.ts")];
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(workload), encoding: "utf8" }));
}
