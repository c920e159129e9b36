/** Carries one run, fit, sweep or optimization at a time from its thread into the workspace. Ipopt allows no more. */
import { attempt, type Diagnostic, DiagnosticError, fail, warning } from "../../engine/diagnostic.ts";
import { withoutFiles } from "../../engine/diagram/data-files.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { RunWriter } from "../../engine/project/run-writer.ts";
import type { RunDetail, RunEnd, RunSummary, StoredSweep } from "../../engine/project/stored-run.ts";
import type { Workspace } from "./document/workspace.ts";
import { JobThread } from "./jobs/job-thread.ts";
import { startRunJob } from "./jobs/run-job.ts";
import { startStoredEstimation } from "./jobs/stored-estimation.ts";
import { StoredOptimization } from "./jobs/stored-optimization.ts";
import { startSweepJob } from "./jobs/sweep-job.ts";
import { readWorkerChoice } from "./user/settings.ts";

interface ActiveRun {
  /** Absent while the diagram compiles. */
  id?: number;
  cancel(): void;
  done: Promise<void>;
}

export class Runner {
  private readonly thread = new JobThread();
  private readonly onChange: (run: RunSummary) => void;
  private active?: ActiveRun;

  constructor(onChange: (run: RunSummary) => void) {
    this.onChange = onChange;
  }

  /** Resolves once the diagram has compiled and the run is stored as started. */
  start(workspace: Workspace, diagram: Diagram): Promise<RunDetail> {
    this.refuseSecond();
    return new Promise((resolve, reject) => {
      let writer: RunWriter | undefined;
      const summary = (id: number): RunSummary => workspace.holderOf(id).readSummary(id);
      const job = startRunJob(
        this.thread,
        { diagram, withScene: true },
        {
          onStart(plan) {
            writer = workspace.startRun(diagram, plan);
            active.id = writer.id;
            resolve({ ...plan, ...summary(writer.id), diagram: withoutFiles(diagram) });
          },
          onChunk: (chunk, reached) => {
            if (writer?.append(chunk, reached)) this.onChange(summary(writer.id));
          },
        },
      );
      const finish = (end: RunEnd): void => {
        this.active = undefined;
        if (!writer) {
          const cancelled = warning("The run was stopped before it began.");
          reject(new DiagnosticError(end.status === "cancelled" ? [cancelled] : end.diagnostics));
          return;
        }
        const unstored: Diagnostic[] = [];
        attempt(unstored, () => writer?.finish(end));
        this.announce(workspace, writer.id, unstored);
      };
      const active: ActiveRun = { cancel: job.cancel, done: job.end.then(finish) };
      this.active = active;
    });
  }

  /** Resolves once the starting plan has been run and the search is stored as started. */
  optimize(workspace: Workspace, diagram: Diagram): Promise<RunDetail> {
    this.refuseSecond();
    return new Promise((resolve, reject) => {
      const job = new StoredOptimization(this.thread, diagram, readWorkerChoice(), {
        startRun(used, plan) {
          const writer = workspace.startRun(used, plan);
          active.id = writer.id;
          return writer;
        },
        onBegin: (id) => resolve(workspace.holderOf(id).readRun(id)),
        onRun: (id, unstored) => this.announce(workspace, id, unstored),
      });
      const done = job.end.catch(reject).then(() => {
        this.active = undefined;
      });
      const active: ActiveRun = { cancel: () => job.cancel(), done };
      this.active = active;
    });
  }

  /** Resolves once a first point has been simulated and the fit is stored as started. */
  estimate(workspace: Workspace, diagram: Diagram): Promise<RunDetail> {
    this.refuseSecond();
    return new Promise((resolve, reject) => {
      const job = startStoredEstimation(
        this.thread,
        { diagram, choice: readWorkerChoice() },
        {
          startRun: (plan) => workspace.startRun(diagram, plan),
          onFit: (_fit, id) => {
            if (active.id === undefined) resolve(workspace.holderOf(id).readRun(id));
            active.id = id;
            this.announce(workspace, id, []);
          },
        },
      );
      const done = job.end.then(({ status, run, diagnostics, unstored = [] }) => {
        this.active = undefined;
        if (run !== undefined) this.announce(workspace, run, unstored);
        const stopped = warning("The fit was stopped before it began.");
        if (active.id === undefined) reject(new DiagnosticError(status === "cancelled" ? [stopped] : diagnostics));
      });
      const active: ActiveRun = { cancel: job.cancel, done };
      this.active = active;
    });
  }

  /** Resolves once the sweep is stored as started: the diagram's own, or `earlier` carried on. */
  sweep(workspace: Workspace, diagram: Diagram, earlier?: StoredSweep): Promise<RunDetail> {
    this.refuseSecond();
    const setup =
      earlier?.head.setup ?? diagram.layout?.sweep ?? fail("The diagram has no sweep. Choose what to vary.");
    const announce = (id: number): void => this.announce(workspace, id, []);
    return new Promise((resolve, reject) => {
      const job = startSweepJob(
        this.thread,
        { diagram, setup, earlier, choice: readWorkerChoice() },
        {
          onStart(head, plan, progress) {
            const writer = workspace.startSweep(diagram, plan, head, progress, earlier);
            active.id = writer.id;
            resolve(workspace.holderOf(writer.id).readRun(writer.id));
            announce(writer.id);
            return writer;
          },
          onPoints: () => announce(active.id as number),
        },
      );
      const done = job.end.then(({ diagnostics }) => {
        const { id } = active;
        this.active = undefined;
        const stopped = [warning("The sweep was stopped before it began.")];
        if (id === undefined) return reject(new DiagnosticError(diagnostics.length > 0 ? diagnostics : stopped));
        // Only now, since a Save meanwhile would have left the file with neither.
        if (earlier && earlier.id !== id) attempt([], () => workspace.deleteRun(earlier.id));
        this.onChange({ ...workspace.summaryOf(id), diagnostics });
      });
      const active: ActiveRun = { cancel: job.cancel, done };
      this.active = active;
    });
  }

  /** Cancels the run with that id, or any run without one, and waits until its end is stored. */
  async stop(id?: number): Promise<void> {
    if (!this.active || (id !== undefined && id !== this.active.id)) return;
    this.active.cancel();
    await this.active.done;
  }

  private refuseSecond(): void {
    if (this.active) fail("A run is already going. Stop it, or wait for its end.");
  }

  private announce(workspace: Workspace, id: number, unstored: Diagnostic[]): void {
    const run = workspace.holderOf(id).readSummary(id);
    this.onChange({ ...run, diagnostics: [...run.diagnostics, ...unstored] });
  }
}
