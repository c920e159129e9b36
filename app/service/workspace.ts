/**
 * The open document. Its file is only read until Save: edits and new runs go to a scratch project in `folder`,
 * with a note of how the two relate, so that a new engine process can carry on where a killed one stopped.
 */
import { createHash, randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { formatDiagram } from "../../engine/diagram/text.ts";
import { LIMITS } from "../../engine/limits.ts";
import { isProjectFile, namesTextDiagram, replaceFile } from "../../engine/project/files.ts";
import { Project } from "../../engine/project/project.ts";
import type { RunWriter } from "../../engine/project/run-writer.ts";
import type { RunLabel, RunPlan, RunSummary } from "../../engine/project/stored-run.ts";
import { readTextDiagram, writeTextDiagram } from "../../engine/project/text-file.ts";
import type { OpenDocument } from "../protocol/protocol.ts";

interface State {
  scratchPath: string;
  /** Where Save writes. */
  path?: string;
  /** The project that holds `keptRuns` and `deletedRuns`. */
  sourcePath?: string;
  keptRuns: number[];
  deletedRuns: number[];
  /** By id, what has been changed about kept runs. */
  labels: Record<number, RunLabel>;
  nextRun: number;
  savedDigest: string;
}

export const EMPTY_DIAGRAM: Diagram = { saltus: 1, blocks: {}, wires: [] };

export class Workspace {
  private readonly folder: string;
  private readonly scratch: Project;
  private source?: Project;
  private state: State;

  private constructor(folder: string, state: State, scratch: Project, source?: Project) {
    this.folder = folder;
    this.state = state;
    this.scratch = scratch;
    this.source = source;
    scratch.skipDiskSync();
    this.note({});
  }

  /** The document that `folder` holds, or else an empty one. */
  static resume(folder: string): Workspace {
    if (!existsSync(statePath(folder))) return Workspace.start(folder, EMPTY_DIAGRAM);
    const state: State = JSON.parse(readFileSync(statePath(folder), "utf8"));
    const { sourcePath } = state;
    const source = sourcePath === undefined ? undefined : attempt([], () => Project.open(sourcePath));
    // With its file gone, the document must count as unsaved.
    const lost = sourcePath !== undefined && !source ? { savedDigest: "" } : {};
    return new Workspace(folder, { ...state, ...lost }, Project.open(state.scratchPath), source);
  }

  static open(folder: string, path: string): Workspace {
    if (!isProjectFile(path)) return Workspace.start(folder, readTextDiagram(path), path);
    const source = Project.open(path);
    try {
      for (const id of source.runIds()) source.readSummary(id);
      return Workspace.start(folder, source.readDiagram(), path, source);
    } catch (thrown) {
      source.close();
      throw thrown;
    }
  }

  static start(folder: string, diagram: Diagram, path?: string, source?: Project): Workspace {
    const scratchPath = join(folder, `${randomUUID()}.saltus`);
    const state = { scratchPath, path, savedDigest: digestOf(diagram), ...runsOf(source) };
    return new Workspace(folder, state, Project.create(scratchPath, diagram), source);
  }

  get path(): string | undefined {
    return this.state.path;
  }

  describe(): OpenDocument {
    const { path, deletedRuns, labels, savedDigest } = this.state;
    const diagram = this.scratch.readDiagram();
    const newRuns = this.scratch.runIds();
    const ids = [...new Set([...this.keptRuns(), ...newRuns])].sort((a, b) => a - b);
    const holdsRuns = path === undefined || !namesTextDiagram(path);
    const unsaved =
      digestOf(diagram) !== savedDigest ||
      (holdsRuns && newRuns.length + deletedRuns.length + Object.keys(labels).length > 0);
    const runs = ids.map((id) => this.summaryOf(id));
    return { path, diagram, runs, unsaved };
  }

  edit(diagram: Diagram): void {
    this.scratch.writeDiagram(diagram);
  }

  startRun(diagram: Diagram, plan: RunPlan): RunWriter {
    const id = this.state.nextRun;
    this.note({ nextRun: id + 1 });
    return this.scratch.startRun(diagram, plan, id);
  }

  holderOf(id: number): Project {
    if (this.scratch.runIds().includes(id)) return this.scratch;
    return this.source && this.state.keptRuns.includes(id) ? this.source : fail(`There is no run ${id}.`);
  }

  summaryOf(id: number): RunSummary {
    const summary = { ...this.holderOf(id).readSummary(id), ...this.state.labels[id] };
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
    const { keptRuns, deletedRuns } = this.state;
    if (this.holderOf(id) === this.scratch) this.scratch.deleteRun(id);
    else this.note({ keptRuns: keptRuns.filter((kept) => kept !== id), deletedRuns: [...deletedRuns, id] });
  }

  /** A run that is still going stays in the scratch project for the next Save. */
  save(path: string, diagram: Diagram): void {
    const savedDigest = digestOf(diagram);
    if (namesTextDiagram(path)) {
      writeTextDiagram(path, diagram);
      this.edit(diagram);
      this.note({ path, savedDigest });
      return;
    }
    const finished = this.scratch.runIds().filter((id) => this.scratch.readSummary(id).status !== "running");
    const source = this.writeProject(path, diagram, finished);
    const runs = runsOf(source);
    this.source = source;
    this.edit(diagram);
    this.note({ path, savedDigest, ...runs, nextRun: Math.max(runs.nextRun, this.state.nextRun) });
    for (const id of finished) this.scratch.deleteRun(id);
  }

  /** For when another document has taken this one's place. */
  discard(): void {
    this.source?.close();
    this.scratch.close();
    rmSync(this.state.scratchPath, { force: true });
  }

  private writeProject(path: string, diagram: Diagram, newRuns: number[]): Project {
    const { source, scratch } = this;
    const writeLabels = (project: Project): void => {
      for (const [id, label] of Object.entries(this.state.labels)) project.labelRun(Number(id), label);
    };
    if (source?.isAt(path)) {
      source.change(() => {
        source.writeDiagram(diagram);
        writeLabels(source);
        for (const id of this.state.deletedRuns) source.deleteRun(id);
        for (const id of newRuns) source.copyRunFrom(scratch, id);
      });
      return source;
    }
    const created = Project.create(path, diagram, (project) => {
      if (source) project.copyFilesFrom(source);
      if (source) for (const id of this.keptRuns()) project.copyRunFrom(source, id);
      writeLabels(project);
      for (const id of newRuns) project.copyRunFrom(scratch, id);
    });
    source?.close();
    return created;
  }

  /** Another window may have deleted some since. */
  private keptRuns(): number[] {
    const kept = new Set(this.state.keptRuns);
    return this.source?.runIds().filter((id) => kept.has(id)) ?? [];
  }

  private note(changes: Partial<State>): void {
    const state = { ...this.state, ...changes };
    replaceFile(statePath(this.folder), (temporary) => writeFileSync(temporary, JSON.stringify(state)));
    this.state = state;
  }
}

function statePath(folder: string): string {
  return join(folder, "document.json");
}

function digestOf(diagram: Diagram): string {
  return createHash("sha256").update(formatDiagram(diagram)).digest("hex");
}

function runsOf(source?: Project): Pick<State, "sourcePath" | "keptRuns" | "deletedRuns" | "labels" | "nextRun"> {
  return {
    sourcePath: source?.path,
    keptRuns: source?.runIds() ?? [],
    deletedRuns: [],
    labels: {},
    nextRun: source?.nextRunId() ?? 1,
  };
}
