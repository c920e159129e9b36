/** The folder in which one running Saltus keeps its unsaved work. A process id and a heartbeat show that it is in use. */
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt } from "../../../engine/diagnostic.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { isWriterAlive } from "../../../engine/project/writer-process.ts";
import { userPath } from "./folder.ts";

const INSTANCES = "autosave";
const HEARTBEAT = "heartbeat";
const HEARTBEAT_MS = 10_000;

/** Saltus also works where it cannot have one. The window then says that there is no autosave. */
export class InstanceFolder {
  readonly path = userPath(INSTANCES, `${process.pid}-${randomUUID()}`);
  private readonly heartbeat = setInterval(() => this.stamp(new Date()), HEARTBEAT_MS).unref();

  constructor() {
    this.tryTo(() => mkdirSync(this.path, { recursive: true, mode: 0o700 }));
    this.tryTo(() => writeFileSync(join(this.path, HEARTBEAT), ""));
  }

  /** Leaves what it holds for the next start to offer. */
  abandon(): void {
    clearInterval(this.heartbeat);
    this.stamp(new Date(0));
  }

  remove(): void {
    clearInterval(this.heartbeat);
    this.tryTo(() => rmSync(this.path, { recursive: true, force: true }));
  }

  private stamp(time: Date): void {
    this.tryTo(() => utimesSync(join(this.path, HEARTBEAT), time, time));
  }

  private tryTo(work: () => void): void {
    attempt([], () => withFile(this.path, work));
  }
}

export function hasHeartbeat(folder: string): boolean {
  const timeOf = (path: string): number | undefined => attempt([], () => withFile(path, () => statSync(path).mtimeMs));
  // A folder that has only just been made has no heartbeat yet.
  return isWriterAlive(Number.parseInt(basename(folder), 10), timeOf(join(folder, HEARTBEAT)) ?? timeOf(folder));
}
