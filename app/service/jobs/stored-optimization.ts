/**
 * An optimization as a project keeps it: a run of the starting plan, then a run of the best plan. The second is stored
 * as `running` from the first iteration on and carries the record, so it is saved, recovered and deleted like any run.
 */
import { attempt, type Diagnostic, DiagnosticError, warning } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { withPlan } from "../../../engine/optimize/apply.ts";
import type { OptimizeOutcome } from "../../../engine/optimize/result.ts";
import type { RunWriter } from "../../../engine/project/run-writer.ts";
import type { RunEnd, RunPlan } from "../../../engine/project/stored-run.ts";
import { diagnosticsOf } from "../failure.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import type { JobThread } from "./job-thread.ts";
import { type Search, startOptimizeJob } from "./optimize-job.ts";
import { startRunJob } from "./run-job.ts";

const STORE_INTERVAL_MS = 100;

export interface OptimizationStore {
  startRun(diagram: Diagram, plan: RunPlan): RunWriter;
  /** Either run has changed in the project. `unstored` is why its end could not be written. */
  onRun?(id: number, unstored: Diagnostic[]): void;
  /** The search begins, as this run. */
  onBegin?(id: number): void;
  onSearch?(search: Search): void;
}

export interface StoredOutcome extends OptimizeOutcome {
  run: number;
  initialRun: number;
}

export class StoredOptimization {
  /** Rejects if the search never began. */
  readonly end: Promise<StoredOutcome>;
  private readonly thread: JobThread;
  private readonly choice: WorkerChoice;
  private readonly store: OptimizationStore;
  private cancelStage: () => void;
  private isCancelled = false;

  /** `thread` must have no other job. */
  constructor(thread: JobThread, diagram: Diagram, choice: WorkerChoice, store: OptimizationStore) {
    this.choice = choice;
    this.thread = thread;
    this.store = store;
    this.cancelStage = () => thread.abort({ kind: "diagnostics", diagnostics: stopped().diagnostics });
    this.end = this.perform(diagram);
  }

  cancel(): void {
    this.isCancelled = true;
    this.cancelStage();
  }

  private async perform(diagram: Diagram): Promise<StoredOutcome> {
    const { initial, plan } = await this.runStart(diagram);
    const writer = this.store.startRun(diagram, plan);
    const record = { initialStarted: initial.started, converged: false };
    try {
      writer.writeOptimization({ ...record, iterations: [] });
      this.store.onBegin?.(writer.id);
      const outcome = await this.search(diagram, writer, (search) => ({ ...record, ...search }));
      const { status, diagnostics, ...found } = outcome;
      const unstored: Diagnostic[] = [];
      attempt(unstored, () => writer.writeOptimization({ ...record, ...found }));
      const end = outcome.best && (await this.runBest(withPlan(diagram, outcome.best), writer));
      const failures = [...(end?.status === "error" ? end.diagnostics : []), ...unstored];
      const ending = failures.length > 0 ? "error" : status === "ok" ? (end?.status ?? status) : status;
      const ended = { ...outcome, status: ending, diagnostics: [...diagnostics, ...failures] };
      this.finish(writer, { reached: 0, ...end, status: ended.status, diagnostics: ended.diagnostics });
      return { ...ended, run: writer.id, initialRun: initial.id };
    } catch (thrown) {
      if (writer.isOpen) this.finish(writer, { status: "error", reached: 0, diagnostics: diagnosticsOf(thrown) });
      throw thrown;
    }
  }

  private async runStart(diagram: Diagram): Promise<{ initial: RunWriter; plan: RunPlan }> {
    const start = withPlan(diagram, await this.thread.ask("startingPlan", diagram));
    if (this.isCancelled) throw stopped();
    let begun: { initial: RunWriter; plan: RunPlan } | undefined;
    const end = await this.simulate(start, (plan) => {
      begun = { initial: this.store.startRun(start, plan), plan };
      begun.initial.name("Initial");
      return begun.initial;
    });
    if (begun) this.finish(begun.initial, end);
    if (this.isCancelled) throw stopped();
    if (!begun || end.status !== "ok") throw new DiagnosticError(end.diagnostics);
    return begun;
  }

  private async search(
    diagram: Diagram,
    writer: RunWriter,
    recordOf: (search: Search) => Parameters<RunWriter["writeOptimization"]>[0],
  ): Promise<OptimizeOutcome> {
    let due = 0;
    let timer: NodeJS.Timeout | undefined;
    const write = (search: Search): void => {
      const start = performance.now();
      timer = undefined;
      // The last write reports a disk that is full, and until then the search can go on in memory.
      attempt([], () => {
        writer.writeOptimization(recordOf(search));
        this.store.onRun?.(writer.id, []);
      });
      // Each write holds every iteration, which must not become the main work.
      due = start + Math.max(STORE_INTERVAL_MS, 10 * (performance.now() - start));
    };
    const job = startOptimizeJob(this.thread, diagram, this.choice, (search) => {
      timer ??= setTimeout(write, Math.max(0, due - performance.now()), search);
      this.store.onSearch?.(search);
    });
    this.cancelStage = job.cancel;
    const outcome = await job.end;
    clearTimeout(timer);
    return outcome;
  }

  private runBest(best: Diagram, writer: RunWriter): Promise<RunEnd> {
    return this.simulate(best, ({ settings }) => {
      writer.revise(best, settings);
      return writer;
    });
  }

  private simulate(diagram: Diagram, open: (plan: RunPlan) => RunWriter): Promise<RunEnd> {
    let writer: RunWriter;
    const job = startRunJob(
      this.thread,
      { diagram, withScene: true },
      {
        onStart(plan) {
          writer = open(plan);
        },
        onChunk: (chunk, reached) => void writer.append(chunk, reached),
      },
    );
    this.cancelStage = job.cancel;
    return job.end;
  }

  private finish(writer: RunWriter, end: RunEnd): void {
    const unstored: Diagnostic[] = [];
    attempt(unstored, () => writer.finish(end));
    if (this.store.onRun) this.store.onRun(writer.id, unstored);
    else if (unstored.length > 0) throw new DiagnosticError(unstored);
  }
}

function stopped(): DiagnosticError {
  return new DiagnosticError([warning("The optimization was stopped before it began.")]);
}
