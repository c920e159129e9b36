/** The other instances of Saltus: what the living ones have open, and what the dead ones have left unsaved. */
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, fail } from "../../../engine/diagnostic.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { fileIdentity } from "../../../engine/project/files.ts";
import { holdLock, isLocked } from "../../../engine/project/lock.ts";
import { Project } from "../../../engine/project/project.ts";
import type { Recoverable } from "../../protocol/protocol.ts";
import { hasHeartbeat } from "../user/instance-folder.ts";
import { Autosave } from "./autosave.ts";
import { hasChanges, Workspace } from "./workspace.ts";

const LOCK = "lock";

/** Marks the folder as this engine process's. Where that fails, the supervisor's heartbeat still stands for it. */
export function occupy(own: string): void {
  attempt([], () => holdLock(join(own, LOCK)));
  attempt([], () => withFile(own, () => writeFileSync(join(own, "engine.pid"), String(process.pid))));
}

/** The lock also holds for a suspended process, and the heartbeat also while the engine process is restarted. */
function isAlive(instance: string): boolean {
  return hasHeartbeat(instance) || isLocked(join(instance, LOCK));
}

function othersOf(own: string): string[] {
  const names = attempt([], () => withFile(own, () => readdirSync(dirname(own)))) ?? [];
  return names.filter((name) => /^\d+-/.test(name) && name !== basename(own)).map((name) => join(dirname(own), name));
}

function deadOnes(own: string): string[] {
  return othersOf(own).filter((instance) => !isAlive(instance));
}

function removeEmptyOnes(own: string): void {
  for (const instance of deadOnes(own).filter((folder) => Autosave.within(folder).length === 0))
    attempt([], () => withFile(instance, () => rmSync(instance, { recursive: true, force: true })));
}

export function isOpenElsewhere(own: string, path: string): boolean {
  const identityOf = (file?: string): string | undefined => file && attempt([], () => fileIdentity(file));
  const identity = identityOf(path);
  const hasIt = (instance: string): boolean =>
    Autosave.within(instance).some((autosave) => identityOf(autosave.readState()?.path) === identity);
  return identity !== undefined && othersOf(own).filter(hasIt).some(isAlive);
}

/** The newest first. Clears away whatever holds nothing of value, and leaves alone what it cannot read. */
export function listRecoverable(own: string): Recoverable[] {
  const found = deadOnes(own)
    .flatMap(Autosave.within)
    .flatMap((autosave) => attempt([], () => survey(autosave)) ?? []);
  removeEmptyOnes(own);
  return found.sort((a, b) => b.changed.localeCompare(a.changed));
}

function survey(autosave: Autosave): Recoverable | undefined {
  if (!autosave.hasDiagram) return void autosave.remove();
  const state = autosave.readState();
  if (!state) return undefined;
  const changed = autosave.readTime().toISOString();
  const diagram = autosave.readDiagram();
  const newRuns = attempt([], () => Project.reading(autosave.runsPath, (project) => project.runIds().length)) ?? 0;
  if (newRuns === 0 && !hasChanges(state, diagram, newRuns)) return void autosave.remove();
  const title = state.path === undefined ? (diagram.name ?? "Untitled") : basename(state.path);
  return { id: basename(autosave.folder), title, path: state.path, changed, newRuns };
}

/** Moves it into the own folder. Of two instances that try at once, only one can. */
function claim(own: string, id: string, name: string): { taken: Autosave; giveBack(): void } {
  const found = deadOnes(own)
    .flatMap(Autosave.within)
    .find(({ folder }) => basename(folder) === id);
  if (!found) fail("That work is no longer there. Another window has recovered or discarded it.");
  const taken = new Autosave(join(own, name));
  const move = (from: string, to: string): void =>
    withFile(from, () => {
      mkdirSync(dirname(to), { recursive: true, mode: 0o700 });
      renameSync(from, to);
    });
  move(found.folder, taken.folder);
  removeEmptyOnes(own);
  return { taken, giveBack: () => move(taken.folder, found.folder) };
}

export function recover(own: string, id: string): Workspace {
  const { taken, giveBack } = claim(own, id, id);
  try {
    return Workspace.recover(taken);
  } catch (thrown) {
    giveBack();
    throw thrown;
  }
}

export function discardRecoverable(own: string, id: string): void {
  claim(own, id, `discarded-${id}`).taken.remove();
}
