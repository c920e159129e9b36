/** `saltus run`. Unless the model is small, the solver has a thread of its own. */
import { attempt, type Diagnostic, fail, problem, shown } from "../../engine/diagnostic.ts";
import { settingsOf } from "../../engine/diagram/diagram.ts";
import type { RunEnd } from "../../engine/project/stored-run.ts";
import { type RunThread, startRunJob } from "../service/jobs/run-job.ts";
import type { Assignment } from "./arguments.ts";
import { assigned } from "./assign.ts";
import { loadDiagram } from "./load.ts";
import { conclude, whenOutputDrains } from "./output.ts";
import { ownThreadFor } from "./own-thread.ts";
import { csvSink } from "./sinks/csv.ts";
import { firstSignals } from "./sinks/first-signals.ts";
import { inAskedOrder } from "./sinks/in-asked-order.ts";
import { jsonSink } from "./sinks/json.ts";
import { progressSink } from "./sinks/progress.ts";
import { projectSink } from "./sinks/project.ts";
import type { Sink } from "./sinks/sink.ts";
import { summarySink } from "./sinks/summary.ts";

export interface RunFlags {
  at?: number[];
  signals?: string[];
  sensitivity?: string[];
  set?: Assignment[];
  /** `true` for standard output. */
  csv?: string | true;
  save?: string;
  json?: boolean;
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const { at, signals, sensitivity, set = [], csv, save, json } = flags;
  // Such a run needs a worker whatever the model, and it starts up while the file is read.
  const worker = sensitivity || save !== undefined ? await workerThread() : undefined;
  const original = await loadDiagram(file, set);
  const diagram = assigned(original, set);
  const { stop } = settingsOf(diagram);
  const late = at?.find((time) => time > stop);
  if (late !== undefined)
    fail(`--at asks for t = ${late} s, but the run stops at ${stop} s. Add --set simulation.stop=${late}.`);

  const result: Record<string, unknown> = {};
  const ordered = (sink: Sink): Sink => (at ? inAskedOrder(sink, at) : sink);
  const sinks: Sink[] = [];
  if (process.stderr.isTTY && !(csv === true && process.stdout.isTTY)) sinks.push(progressSink());
  if (csv) sinks.push(ordered(csvSink(csv)));
  if (json) sinks.push(ordered(jsonSink(result)));
  else if (csv !== true) sinks.push(ordered(summarySink(diagram.name ?? file, at !== undefined)));
  const stores = save === undefined ? [] : [await projectSink(save, original, diagram, result)];

  const started: Sink[] = [];
  const diagnostics: Diagnostic[] = [];
  const ascending = at && [...new Set(at)].sort((a, b) => a - b);
  const request = { diagram, signals, sensitivity, at: ascending, withScene: save !== undefined };
  const job = startRunJob(worker ?? ownThreadFor(request) ?? (await workerThread()), request, {
    onStart(plan, askedCount) {
      diagnostics.push(...plan.diagnostics);
      for (const sink of [...sinks.map((output) => firstSignals(output, askedCount)), ...stores]) {
        sink.start(plan);
        started.push(sink);
      }
    },
    onChunk(chunk, reached) {
      for (const sink of started) sink.add(chunk, reached);
    },
    whenReady: whenOutputDrains,
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, job.cancel);
  if (csv === true) process.stdout.on("error", () => (save === undefined ? process.exit() : undefined));

  const end = await job.end;
  diagnostics.push(...diagnosticsAt(end));
  for (const sink of started) attempt(diagnostics, () => sink.finish(end));
  if (!json && result.run !== undefined) console.error(`Saved as run ${result.run} in ${save}.`);
  conclude({ ...result, diagnostics }, { json, file });
}

async function workerThread(): Promise<RunThread> {
  return new (await import("../service/jobs/job-thread.ts")).JobThread();
}

function diagnosticsAt({ status, reached, diagnostics }: RunEnd): Diagnostic[] {
  return status === "cancelled"
    ? [...diagnostics, problem(`The run was cancelled at t = ${shown(reached)} s.`)]
    : diagnostics;
}
