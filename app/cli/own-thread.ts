/** A run on the command's own thread. Starting another would take longer than most small runs do. */
import { runInNewContext } from "node:vm";
import { simulateInTurns } from "../../engine/simulate/simulate.ts";
import { diagnosticsOf } from "../service/failure.ts";
import { type Job, type Progress, type Result, type RunRequest, watchCancel } from "../service/jobs/messages.ts";
import { type PreparedRun, preparedRun } from "../service/jobs/prepared-run.ts";
import type { RunThread } from "../service/jobs/run-job.ts";
import { whenOutputDrains } from "./output.ts";

/** In characters of JSON. A longer diagram is not tried. */
const SMALL = 30_000;
/** A model that takes longer to compile may also run out of memory, which only a worker's owner lives to report. */
const COMPILE_WITHIN_MS = 300;

/** Undefined if the model is too large for it. Throws what keeps the run from starting. */
export function ownThreadFor(request: RunRequest): RunThread | undefined {
  const { blocks, files } = request.diagram;
  if (files?.size || JSON.stringify(blocks).length > SMALL) return undefined;
  try {
    // Only a script can be stopped by the clock.
    const scope = { prepare: () => preparedRun(request) };
    return new OwnThread(runInNewContext("prepare()", scope, { timeout: COMPILE_WITHIN_MS }));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw thrown;
  }
}

/** It stops several times a second, to hear Ctrl-C and to let a slow reader of the output catch up. */
class OwnThread implements RunThread {
  private readonly prepared: PreparedRun;
  private settle?: (result: Result) => void;

  constructor(prepared: PreparedRun) {
    this.prepared = prepared;
  }

  perform(job: Job & { kind: "run" }, onProgress: (progress: Progress) => void): Promise<Result> {
    return new Promise((resolve) => {
      this.settle = resolve;
      run(this.prepared, job.control, (progress) => this.settle && onProgress(progress)).then(resolve, (thrown) =>
        resolve({ kind: "diagnostics", diagnostics: diagnosticsOf(thrown) }),
      );
    });
  }

  abort(result: Result): void {
    this.settle?.(result);
    this.settle = undefined;
  }
}

async function run(prepared: PreparedRun, control: Int32Array, post: (progress: Progress) => void): Promise<Result> {
  const { model, plan, askedCount, options } = prepared;
  // The caller has yet to listen for Ctrl-C.
  await Promise.resolve();
  post({ kind: "started", plan, askedCount });
  const turns = simulateInTurns(model, {
    ...options,
    isCancelled: watchCancel(control),
    onChunk: (chunk, reached) => post({ kind: "chunk", chunk, reached }),
  });
  for (let turn = turns.next(); ; turn = turns.next()) {
    if (turn.done) return { kind: "ended", end: turn.value };
    await whenOutputDrains();
    await new Promise((resolve) => setImmediate(resolve));
  }
}
