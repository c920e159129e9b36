/**
 * The data files of the open document. A text diagram's lie around it, a project's are in it, and those that the user
 * has imported since are held here and in the autosave. A name that has been given out never gets other content.
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { library } from "../../../blocks/index.ts";
import { filesInUse } from "../../../engine/data/files-in-use.ts";
import { fail } from "../../../engine/diagnostic.ts";
import { namedFiles, withFiles, withFilesRenamed } from "../../../engine/diagram/data-files.ts";
import type { DataFile, Diagram, LoadedFile } from "../../../engine/diagram/diagram.ts";
import { DataFolder, digested, orFault, readDataFile, sharedBytes } from "../../../engine/project/data-files.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { replaceFile } from "../../../engine/project/files.ts";
import type { Project } from "../../../engine/project/project.ts";
import type { FilePiece } from "../../protocol/protocol.ts";
import { freeName } from "./data-names.ts";

/** What a Save does with the data files. */
export interface DataPlan {
  /** With the names that they have there. */
  diagram: Diagram;
  files: Map<string, LoadedFile>;
  /** For the user. */
  note?: string;
}

export class DocumentData {
  private readonly autosaveFolder: string;
  private readonly source: () => Project | undefined;
  private folder?: DataFolder;
  /** Imported, or read from the project. They outlast a Save, so that Undo can bring a block back. */
  private readonly held = new Map<string, LoadedFile>();
  private readonly unwritten = new Set<string>();
  private upload?: { name: string; bytes: Uint8Array; filled: number };
  /** Imported, and not yet named by the diagram. */
  private offered?: string;

  constructor(autosaveFolder: string, folder: string | undefined, source: () => Project | undefined) {
    this.autosaveFolder = autosaveFolder;
    this.source = source;
    this.moveTo(folder);
  }

  withFiles(diagram: Diagram): Diagram {
    return withFiles(diagram, (name) => this.find(name));
  }

  find(name: string): DataFile {
    const around = this.folder?.find(name);
    if (around && "bytes" in around) return around;
    return (
      this.findHeld(name) ??
      around ?? { fault: `The project holds no file "${name}". Choose the file, to store it in the project.` }
    );
  }

  /** Gives the name of the file once its last piece has come. */
  receive({ name, size, offset, bytes }: FilePiece): string | null {
    if (offset === 0) this.upload = { name, bytes: sharedBytes(size), filled: 0 };
    const { upload } = this;
    if (upload?.name !== name || upload.filled !== offset || offset + bytes.length > upload.bytes.length)
      fail(`"${name}" did not arrive whole. Choose it again.`);
    upload.bytes.set(bytes, offset);
    upload.filled += bytes.length;
    if (upload.filled < upload.bytes.length) return null;
    this.upload = undefined;
    return this.add(name, digested(upload.bytes));
  }

  /** Writes the imported files that the diagram names, before the diagram itself is autosaved. */
  autosave(diagram: Diagram): void {
    for (const name of this.unwritten.size > 0 ? namedFiles(diagram) : []) {
      if (name === this.offered) this.offered = undefined;
      if (!this.unwritten.has(name)) continue;
      writeBytes(this.autosavePath(name), this.held.get(name) as LoadedFile);
      this.unwritten.delete(name);
    }
  }

  /** Where the files lie that a project would take in from outside the diagram's folder. */
  outsidePaths(diagram: Diagram): string[] {
    return this.folder ? [...this.planForProject(diagram).files.values()].flatMap(({ outside }) => outside ?? []) : [];
  }

  /** The project keeps those of the files that its diagram or a run names. */
  planForProject(diagram: Diagram): DataPlan {
    const { named, isRead } = this.survey(diagram);
    const fromDisk = [...named].filter(([name, file]) => file !== this.held.get(name));
    const [taken, left] = [true, false].map((wanted) => fromDisk.filter(([name]) => isRead(name) === wanted));
    const files = new Map([...this.held, ...taken]);
    return {
      diagram,
      files,
      note: noteOf(
        "It now holds",
        taken.map(([name]) => name),
        left.map(([name]) => name),
      ),
    };
  }

  /** A file that the new folder lacks is copied there, or named by its path if it lay elsewhere already. */
  planForText(diagram: Diagram, path: string): DataPlan {
    const { named, isRead } = this.survey(diagram);
    const target = dirname(path) === this.folder?.path ? this.folder : new DataFolder(dirname(path));
    const [files, renamed, left] = [new Map<string, LoadedFile>(), new Map<string, string>(), [] as string[]];
    for (const [name, file] of named) {
      const isThere = (candidate: string): boolean => hasContentOf(target.find(candidate), file);
      const isFree = (candidate: string): boolean =>
        !files.has(candidate) &&
        (candidate === name || !named.has(candidate)) &&
        (isThere(candidate) || !existsSync(join(target.path, candidate)));
      if (isThere(name)) continue;
      if (file.outside) renamed.set(name, relative(target.realPath(), file.outside).replaceAll("\\", "/"));
      else if (!isRead(name) && !existsSync(this.autosavePath(name)) && !this.unwritten.has(name)) left.push(name);
      else {
        const placed = freeName(name, isFree);
        if (placed !== name) renamed.set(name, placed);
        if (!isThere(placed)) files.set(placed, file);
      }
    }
    return {
      diagram: withFilesRenamed(diagram, renamed),
      files,
      note: noteOf("Beside it now lies", [...files.keys()], left),
    };
  }

  /** After a Save: the folder of the text diagram, or none for a project. */
  moveTo(folder: string | undefined, stored: DataPlan["files"] = new Map()): void {
    for (const [name, { bytes, digest }] of folder === undefined ? stored : []) this.held.set(name, { bytes, digest });
    if (folder !== this.folder?.path) this.folder = folder === undefined ? undefined : new DataFolder(folder);
  }

  private survey(diagram: Diagram): { named: Map<string, LoadedFile>; isRead: (name: string) => boolean } {
    const loaded = this.withFiles(diagram);
    const named = [...(loaded.files ?? [])].filter((entry): entry is [string, LoadedFile] => "bytes" in entry[1]);
    let used: Set<string> | undefined;
    const isRead = (name: string): boolean => {
      used ??= filesInUse(loaded, library);
      return used.has(name);
    };
    return { named: new Map(named), isRead };
  }

  private findHeld(name: string): DataFile | undefined {
    const source = this.source();
    const path = this.autosavePath(name);
    const file =
      this.held.get(name) ??
      (existsSync(path)
        ? orFault(() => readDataFile(path))
        : source?.dataFileNames().includes(name)
          ? source.readDataFile(name)
          : undefined);
    if (file && "bytes" in file) this.held.set(name, file);
    return file;
  }

  private add(wanted: string, file: LoadedFile): string {
    if (this.offered !== undefined && this.unwritten.delete(this.offered)) this.held.delete(this.offered);
    const name = freeName(wanted, (candidate) => {
      const found = this.find(candidate);
      return "fault" in found || found.digest === file.digest;
    });
    if ("fault" in this.find(name)) {
      this.held.set(name, file);
      this.unwritten.add(name);
      this.offered = name;
    }
    return name;
  }

  private autosavePath(name: string): string {
    return join(this.autosaveFolder, `data-${createHash("sha256").update(name).digest("hex").slice(0, 32)}`);
  }
}

function hasContentOf(found: DataFile, { digest }: LoadedFile): boolean {
  return "digest" in found && found.digest === digest;
}

export function writeBytes(path: string, { bytes }: LoadedFile): void {
  withFile(path, () => mkdirSync(dirname(path), { recursive: true }));
  replaceFile(path, (temporary) => writeFileSync(temporary, bytes, { flush: true }), true);
}

function noteOf(opening: string, copied: string[], left: string[]): string | undefined {
  const sentences = [
    copied.length > 0 && `${opening} ${copied.join(", ")}.`,
    left.length > 0 && `No block can read ${left.join(", ")}, which was left where it is.`,
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}
