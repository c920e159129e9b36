/** A worker thread that stays warm between jobs, and is replaced if it dies or has to be stopped. */
import { Worker } from "node:worker_threads";
import { type Diagnostic, DiagnosticError, problem } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { diagnosticsOf } from "../failure.ts";
import { bundlePath, unpacked } from "../paths.ts";
import type { Job, Progress, Result } from "./messages.ts";
import type { Questions } from "./questions.ts";

interface Task {
  job: Job;
  onProgress?: (progress: Progress) => void;
  resolve: (result: Result) => void;
}

export class JobThread {
  private worker?: Worker = this.spawn();
  /** The first is under way. */
  private readonly tasks: Task[] = [];

  perform(job: Job, onProgress?: Task["onProgress"]): Promise<Result> {
    return new Promise((resolve) => {
      if (this.tasks.push({ job, onProgress, resolve }) === 1) this.startNext();
    });
  }

  async ask<Name extends keyof Questions>(
    name: Name,
    subject: Parameters<Questions[Name]>[0],
  ): Promise<Awaited<ReturnType<Questions[Name]>>> {
    const result = await this.perform({ kind: "question", name, subject });
    if (result.kind !== "answer")
      throw new DiagnosticError(result.kind === "ended" ? result.end.diagnostics : result.diagnostics);
    return result.answer as Awaited<ReturnType<Questions[Name]>>;
  }

  async check(diagram: Diagram): Promise<Diagnostic[]> {
    return this.ask("check", diagram).catch(diagnosticsOf);
  }

  /** Stops the job under way wherever it is, and ends it with `result`. */
  abort(result: Result): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.settle(result);
  }

  private settle(result: Result): void {
    this.tasks.shift()?.resolve(result);
    this.startNext();
  }

  private startNext(): void {
    if (this.tasks.length === 0) return void this.worker?.unref();
    this.worker ??= this.spawn();
    this.worker.ref();
    this.worker.postMessage(this.tasks[0].job);
  }

  private spawn(): Worker {
    const worker = new Worker(unpacked(bundlePath("worker")));
    worker.on("message", (message: Progress | Result) => {
      if (worker !== this.worker) return;
      if (message.kind === "answer" || message.kind === "diagnostics" || message.kind === "ended") this.settle(message);
      else this.tasks[0].onProgress?.(message);
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      if (worker !== this.worker) return;
      const tooLarge = problem("The model needs more memory than there is. Make it smaller, or record fewer signals.");
      this.abort({
        kind: "diagnostics",
        diagnostics: error.code === "ERR_WORKER_OUT_OF_MEMORY" ? [tooLarge] : diagnosticsOf(error),
      });
    });
    worker.unref();
    return worker;
  }
}
