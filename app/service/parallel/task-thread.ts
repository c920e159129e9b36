/** The owner's end of a thread that does tasks. It never keeps the process alive. */
import { Worker } from "node:worker_threads";
import { DiagnosticError, problem } from "../../../engine/diagnostic.ts";
import { diagnosticsOf } from "../failure.ts";
import { bundlePath, unpacked } from "../paths.ts";
import type { Binding, Order, Reply, Report, Round } from "./messages.ts";

interface Shift {
  onReply(reply: Reply): void;
  resolve(): void;
  reject(error: DiagnosticError): void;
}

export class TaskThread {
  /** Why it has ended, once it has. */
  end?: DiagnosticError;
  private readonly worker = new Worker(unpacked(bundlePath("task")));
  /** The keys of the diagrams and the bindings that it holds. */
  private readonly known = new Set<string>();
  /** The first is under way. */
  private readonly shifts: Shift[] = [];

  constructor() {
    this.worker.on("message", ({ replies, isLast }: Report) => {
      if (this.end) return;
      for (const reply of replies) this.shifts[0].onReply(reply);
      if (isLast) this.shifts.shift()?.resolve();
    });
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      const tooLarge = problem("A worker ran out of memory. Use fewer workers, or make the model smaller.");
      this.stop(new DiagnosticError(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? [tooLarge] : diagnosticsOf(error)));
    });
    this.worker.unref();
  }

  /** Resolves when it has replied to each input that it took, and none is left. Rejects if the thread ends first. */
  work({ diagram, ...binding }: Binding, { inputs, control }: Round, onReply: Shift["onReply"]): Promise<void> {
    if (this.end) return Promise.reject(this.end);
    if (!this.known.has(binding.diagramKey)) this.post({ kind: "diagram", key: binding.diagramKey, diagram });
    if (!this.known.has(binding.key)) this.post({ kind: "binding", ...binding });
    this.known.add(binding.diagramKey).add(binding.key);
    this.post({ kind: "round", key: binding.key, inputs, control });
    return new Promise((resolve, reject) => this.shifts.push({ onReply, resolve, reject }));
  }

  forget(keys: string[]): void {
    this.post({ kind: "forget", keys: keys.filter((key) => this.known.delete(key)) });
  }

  stop(reason = new DiagnosticError([problem("The worker was stopped.")])): void {
    this.end ??= reason;
    void this.worker.terminate();
    for (const shift of this.shifts.splice(0)) shift.reject(this.end);
  }

  private post(order: Order): void {
    this.worker.postMessage(order);
  }
}
