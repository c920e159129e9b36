/**
 * The open document. Its file is only read until Save: edits and new runs go to its autosave, from which a new engine
 * process or a later start can carry on. An autosave that cannot be written stops nothing else, least of all Save.
 */
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, DiagnosticError, fail } from "../../../engine/diagnostic.ts";
import { namedFiles } from "../../../engine/diagram/data-files.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { isProjectFile, namesTextDiagram } from "../../../engine/project/files.ts";
import { Project } from "../../../engine/project/project.ts";
import type { RunWriter } from "../../../engine/project/run-writer.ts";
import type { RunLabel, RunPlan, RunSummary, StoredSweep } from "../../../engine/project/stored-run.ts";
import type { SweepWriter } from "../../../engine/project/sweep.ts";
import { readTextDiagram } from "../../../engine/project/text-file.ts";
import type { SweepHead, SweepProgress } from "../../../engine/sweep/result.ts";
import type { OpenDocument, SavedData } from "../../protocol/protocol.ts";
import { Autosave, DOCUMENT_PREFIX, type DocumentState } from "./autosave.ts";
import { DocumentData } from "./document-data.ts";
import { digestOf, digestOfFile, runsStillIn, saveProject, saveText } from "./saving.ts";

export const EMPTY_DIAGRAM: Diagram = { saltus: 1, blocks: {}, wires: [] };

/** In one stored batch. */
const COPIED_POINTS = 500;

export class Workspace {
  /** What could not be brought back with the document. */
  readonly losses: string[] = [];
  readonly data: DocumentData;
  private readonly autosave: Autosave;
  private readonly scratch: Project;
  private source?: Project;
  private diagram: Diagram;
  private state: DocumentState;
  private isStateStored = false;

  private constructor(autosave: Autosave, state: DocumentState, diagram: Diagram, source?: Project) {
    this.autosave = autosave;
    this.state = state;
    this.diagram = diagram;
    this.source = source;
    this.data = new DocumentData(autosave.folder, state.dataFolder, () => this.readableSource());
    this.note({ opened: Date.now() });
    this.scratch = this.openScratch();
    this.edit(diagram).catch(() => undefined);
  }

  /** The document that the instance's folder holds, or else an empty one. */
  static resume(instance: string): Workspace {
    const opened = (autosave: Autosave): number => autosave.readState()?.opened ?? 0;
    const newest = Autosave.within(instance).toSorted((a, b) => opened(b) - opened(a))[0];
    return (newest && attempt([], () => Workspace.recover(newest))) ?? Workspace.start(instance, EMPTY_DIAGRAM);
  }

  static recover(autosave: Autosave): Workspace {
    const state = autosave.readState() ?? fail(`The autosave in "${autosave.folder}" cannot be read.`);
    const diagram = autosave.readDiagram();
    const { sourcePath, keptRuns } = state;
    const source = sourcePath === undefined ? undefined : attempt([], () => Project.open(sourcePath));
    const workspace = new Workspace(autosave, state, diagram, source);
    if (workspace.keptRuns().length < Object.keys(keptRuns).length)
      workspace.losses.push(`Runs that were saved in "${sourcePath}" are no longer to be found there.`);
    const lost = state.dataFolder ? [] : namedFiles(diagram).filter((name) => "fault" in workspace.data.find(name));
    if (lost.length > 0) workspace.losses.push(`The data in ${lost.join(", ")} is no longer to be found.`);
    return workspace;
  }

  static open(instance: string, path: string): Workspace {
    if (!isProjectFile(path)) return Workspace.start(instance, readTextDiagram(path), path);
    const source = Project.open(path);
    try {
      for (const id of source.runIds()) source.readSummary(id);
      return Workspace.start(instance, source.readDiagram(), path, source);
    } catch (thrown) {
      source.close();
      throw thrown;
    }
  }

  /** `examples` is where the data files of a diagram lie that has no path. */
  static start(instance: string, diagram: Diagram, path?: string, source?: Project, examples?: string): Workspace {
    const autosave = new Autosave(join(instance, DOCUMENT_PREFIX + randomUUID()));
    const isText = path !== undefined && !source;
    const dataFolder = isText ? dirname(path) : examples;
    const state = { opened: 0, path, isText, dataFolder, savedDigest: digestOf(diagram), ...runsOf(source) };
    return new Workspace(autosave, state, diagram, source);
  }

  get path(): string | undefined {
    return this.state.path;
  }

  describe(): OpenDocument {
    const { path } = this.state;
    const newRuns = this.scratch.runIds();
    const ids = [...new Set([...this.keptRuns(), ...newRuns])].sort((a, b) => a - b);
    const isFileGone = path !== undefined && !existsSync(path);
    const unsaved = isFileGone || hasChanges(this.state, this.diagram, newRuns.length);
    return { path, diagram: this.diagram, runs: ids.map((id) => this.summaryOf(id)), unsaved };
  }

  /** Whether someone else has saved another diagram in the file. */
  isFileChanged(): boolean {
    const { path, savedDigest } = this.state;
    return path !== undefined && (digestOfFile(path) ?? savedDigest) !== savedDigest;
  }

  /** Takes the diagram in any case, and rejects if it could not be autosaved. */
  async edit(diagram: Diagram): Promise<void> {
    this.diagram = diagram;
    try {
      if (!this.isStateStored) this.storeState();
      this.data.autosave(diagram);
      await this.autosave.writeDiagram(diagram);
    } catch (thrown) {
      throw thrown instanceof DiagnosticError ? this.autosave.reworded(thrown) : thrown;
    }
  }

  startRun(diagram: Diagram, plan: RunPlan): RunWriter {
    return this.scratch.startRun(diagram, plan, this.takeRunId());
  }

  /** A sweep that is in the file cannot be added to there, so it goes on as a copy. */
  startSweep(
    diagram: Diagram,
    plan: RunPlan,
    head: SweepHead,
    progress: SweepProgress,
    earlier?: StoredSweep,
  ): SweepWriter {
    const { scratch } = this;
    if (earlier && this.holderOf(earlier.id) === scratch) return scratch.resumeSweep(earlier);
    const id = this.takeRunId();
    return scratch.change(() => {
      const writer = scratch.startSweep(diagram, plan, head, progress, id);
      const points = earlier?.points ?? [];
      for (let first = 0; first < points.length; first += COPIED_POINTS)
        writer.write(points.slice(first, first + COPIED_POINTS), progress);
      if (earlier) scratch.labelRun(id, this.summaryOf(earlier.id));
      return writer;
    });
  }

  holderOf(id: number): Project {
    if (this.scratch.runIds().includes(id)) return this.scratch;
    return this.source && id in this.state.keptRuns ? this.source : fail(`There is no run ${id}.`);
  }

  summaryOf(id: number): RunSummary {
    const holder = this.holderOf(id);
    const summary = { ...holder.readSummary(id), ...(holder === this.source && this.state.labels[id]) };
    return { ...summary, name: summary.name || undefined };
  }

  labelRun(id: number, { name, pinned }: RunLabel): RunSummary {
    if (name && name.length > LIMITS.nameLength) fail(`A run's name has at most ${LIMITS.nameLength} characters.`);
    const label = { ...(name !== undefined && { name: name.trim() }), ...(pinned !== undefined && { pinned }) };
    const { labels } = this.state;
    if (this.holderOf(id) === this.scratch) this.scratch.labelRun(id, label);
    else this.note({ labels: { ...labels, [id]: { ...labels[id], ...label } } });
    return this.summaryOf(id);
  }

  deleteRun(id: number): void {
    const { [id]: started, ...keptRuns } = this.state.keptRuns;
    if (this.holderOf(id) === this.scratch) this.scratch.deleteRun(id);
    else this.note({ keptRuns, deletedRuns: { ...this.state.deletedRuns, [id]: started } });
  }

  /** Nothing if the file holds someone else's changes. A run that is still going waits for the next Save. */
  save(path: string, given: Diagram, overwrite: boolean): SavedData | undefined {
    const { state, scratch, data } = this;
    const isText = path === state.path ? state.isText : namesTextDiagram(path);
    const { diagram, files, note } = isText ? data.planForText(given, path) : data.planForProject(given);
    const saving = { path, diagram, overwrite, state, files };
    const saved = { path, isText, dataFolder: isText ? dirname(path) : undefined, savedDigest: digestOf(diagram) };
    if (isText) {
      if (!saveText(saving)) return undefined;
      this.note(saved);
    } else {
      const newRuns = scratch.runIds().filter((id) => scratch.readSummary(id).status !== "running");
      const project = saveProject(saving, { source: this.readableSource(), scratch, newRuns });
      if (!project) return undefined;
      this.source?.close();
      this.source = project;
      const runs = runsOf(project);
      this.note({ ...saved, ...runs, nextRun: Math.max(runs.nextRun, state.nextRun) });
      // On a full disk they may have to stay. The next Save finds that the file has them.
      for (const id of newRuns) attempt([], () => scratch.deleteRun(id));
    }
    data.moveTo(saved.dataFolder, files);
    this.edit(diagram).catch(() => undefined);
    return { dataNote: note, hasRenamedFiles: diagram !== given || undefined };
  }

  /** Resolves when the autosave has all that it can be given. */
  settle(): Promise<void> {
    return this.autosave.settle();
  }

  /** For when another document has taken this one's place. */
  async discard(): Promise<void> {
    await this.settle();
    this.source?.close();
    this.scratch.close();
    this.autosave.remove();
  }

  private takeRunId(): number {
    // The note may be behind, if it could not be written.
    const id = Math.max(this.state.nextRun, this.scratch.nextRunId());
    this.note({ nextRun: id + 1 });
    return id;
  }

  private openScratch(): Project {
    const { runsPath } = this.autosave;
    const readAll = (project: Project): unknown => project.runIds().map((id) => project.readSummary(id));
    if (existsSync(runsPath) && !attempt([], () => Project.reading(runsPath, readAll))) {
      this.losses.push("The runs that had not been saved could not be read back. Run them again.");
      this.autosave.setRunsAside();
    }
    const scratch = attempt([], () => Project.openOrCreate(runsPath, EMPTY_DIAGRAM)) ?? Project.inMemory(EMPTY_DIAGRAM);
    scratch.skipDiskSync();
    return scratch;
  }

  private keptRuns(): number[] {
    return runsStillIn(this.readableSource(), this.state.keptRuns);
  }

  /** The runs of a ruined file are gone, which must not keep the rest from being saved. */
  private readableSource(): Project | undefined {
    return this.source?.isOverwritten() ? undefined : this.source;
  }

  /** A failure to store it is reported by the next edit, which tries again. */
  private note(changes: Partial<DocumentState>): void {
    this.state = { ...this.state, ...changes };
    this.isStateStored = false;
    attempt([], () => this.storeState());
  }

  private storeState(): void {
    this.autosave.writeState(this.state);
    this.isStateStored = true;
  }
}

/** A text diagram holds no runs, so they are no reason to save it. */
export function hasChanges(state: DocumentState, diagram: Diagram, newRunCount: number): boolean {
  const changedRuns = newRunCount + Object.keys({ ...state.deletedRuns, ...state.labels }).length;
  return digestOf(diagram) !== state.savedDigest || (!state.isText && changedRuns > 0);
}

function runsOf(source?: Project): Omit<DocumentState, "opened" | "path" | "isText" | "savedDigest"> {
  return {
    sourcePath: source?.path,
    keptRuns: Object.fromEntries(source?.startTimes() ?? []),
    deletedRuns: {},
    labels: {},
    nextRun: source?.nextRunId() ?? 1,
  };
}
