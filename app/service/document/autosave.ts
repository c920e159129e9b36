/**
 * A document's folder: its diagram as text, a note of how it relates to its file, and a project with its new runs.
 * The first two reach the disk whole or not at all, so that even a power cut leaves them readable.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod/mini";
import { attempt, DiagnosticError, problem } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { formatDiagram } from "../../../engine/diagram/text.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { replaceFile, replaceFileLater } from "../../../engine/project/files.ts";
import { readTextDiagram } from "../../../engine/project/text-file.ts";

export const DOCUMENT_PREFIX = "document-";
/** A slider makes an edit in every frame, and writing each would slow its previews. */
const LEAST_WRITE_GAP_MS = 150;

/** By id, when each run started. That tells it from a run that has the same id in a file that was replaced. */
const runsShape = z.record(z.string(), z.string());

const stateShape = z.object({
  /** When it became the open document, in milliseconds since 1970. */
  opened: z.number(),
  /** Where Save writes. */
  path: z.optional(z.string()),
  isText: z.boolean(),
  /** Where the names of data files start from. A project has none. */
  dataFolder: z.optional(z.string()),
  /** Of the diagram that the file had when it was opened or last saved. */
  savedDigest: z.string(),
  /** The project that holds `keptRuns` and `deletedRuns`. */
  sourcePath: z.optional(z.string()),
  keptRuns: runsShape,
  deletedRuns: runsShape,
  /** By id, what has been changed about kept runs. */
  labels: z.record(z.string(), z.object({ name: z.optional(z.string()), pinned: z.optional(z.boolean()) })),
  nextRun: z.int(),
});

export type DocumentState = z.output<typeof stateShape>;

export class Autosave {
  readonly folder: string;
  readonly runsPath: string;
  private readonly statePath: string;
  private readonly diagramPath: string;
  private written?: string;
  private nextWrite = 0;
  private newest = "";
  private writing: Promise<void> = Promise.resolve();

  constructor(folder: string) {
    this.folder = folder;
    this.runsPath = join(folder, "runs.saltus");
    this.statePath = join(folder, "state.json");
    this.diagramPath = join(folder, "diagram.saltus.json");
  }

  /** The documents in an instance's folder. There is more than one only if it ended while it changed between them. */
  static within(instance: string): Autosave[] {
    const names = attempt([], () => withFile(instance, () => readdirSync(instance))) ?? [];
    return names.filter((name) => name.startsWith(DOCUMENT_PREFIX)).map((name) => new Autosave(join(instance, name)));
  }

  get hasDiagram(): boolean {
    return existsSync(this.diagramPath);
  }

  /** When the diagram or the runs last changed. */
  readTime(): Date {
    const times = [this.diagramPath, this.runsPath].map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs);
    return new Date(Math.max(...times.map((time) => time ?? 0)));
  }

  readState(): DocumentState | undefined {
    try {
      return z.parse(stateShape, JSON.parse(readFileSync(this.statePath, "utf8")));
    } catch {
      return undefined;
    }
  }

  readDiagram(): Diagram {
    return readTextDiagram(this.diagramPath);
  }

  writeState(state: DocumentState): void {
    withFile(this.folder, () => mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    replaceFile(this.statePath, (temporary) => writeFileSync(temporary, JSON.stringify(state), { flush: true }));
  }

  /** Resolves when this diagram or a newer one is on the disk. Those that arrive during a write share the next. */
  writeDiagram(diagram: Diagram): Promise<void> {
    this.newest = formatDiagram(diagram);
    const writeNewest = async (): Promise<void> => {
      if (this.newest === this.written) return;
      if (performance.now() < this.nextWrite) await sleep(this.nextWrite - performance.now());
      const text = this.newest;
      await replaceFileLater(this.diagramPath, (temporary) => writeFile(temporary, text, { flush: true }));
      this.written = text;
      this.nextWrite = performance.now() + LEAST_WRITE_GAP_MS;
    };
    this.writing = this.writing.then(writeNewest, writeNewest);
    return this.writing;
  }

  /** Names the folder of all autosaves in place of a file in this one, whose long name tells the user nothing. */
  reworded({ message }: DiagnosticError): DiagnosticError {
    const named = [this.diagramPath, this.statePath].find((path) => message.includes(path)) ?? this.folder;
    return new DiagnosticError([problem(message.replace(named, () => dirname(dirname(this.folder))))]);
  }

  /** Makes room for a new project, if it can. */
  setRunsAside(): void {
    attempt([], () => withFile(this.runsPath, () => renameSync(this.runsPath, `${this.runsPath}.damaged`)));
  }

  async settle(): Promise<void> {
    await this.writing.catch(() => undefined);
  }

  /** What cannot be removed now is found again at the next start. */
  remove(): void {
    attempt([], () => withFile(this.folder, () => rmSync(this.folder, { recursive: true, force: true })));
  }
}
