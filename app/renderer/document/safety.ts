/** What the user has to know so that nothing is lost: work left by a crash, a failing autosave, a shared file. */
import { create } from "zustand";
import type { FileStatus, Recoverable } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { confirm, showError } from "../shell/dialogs.ts";
import { useDocument } from "./store.ts";

interface Safety {
  recoverable: Recoverable[];
  /** Why the last edit could not be autosaved. */
  autosaveFault?: string;
  file?: FileStatus;
  /** The status of the file that the user has dismissed, and is not told again. */
  dismissed?: FileStatus;
}

export const useSafety = create<Safety>(() => ({ recoverable: [] }));

/** Work on the open file comes first. */
export async function findRecoverable(): Promise<Recoverable[]> {
  const found = await engine.request("listRecoverable");
  const { path } = useDocument.getState();
  const isOfOpenFile = (work: Recoverable): number => Number(path !== undefined && work.path === path);
  useSafety.setState({ recoverable: found.toSorted((a, b) => isOfOpenFile(b) - isOfOpenFile(a)) });
  return found;
}

export function stopOffering(id: string): void {
  useSafety.setState(({ recoverable }) => ({ recoverable: recoverable.filter((work) => work.id !== id) }));
}

export async function discardRecoverable({ id, title }: Recoverable): Promise<void> {
  if (!(await confirm(`Discard the unsaved work on ${title}?`, "It cannot be brought back.", "Discard"))) return;
  stopOffering(id);
  await engine
    .request("discardRecoverable", { id })
    .catch((thrown) => showError("Could not discard it", messageOf(thrown)));
}

/** Without an answer nothing is shown. Save looks at the file again in any case. */
export async function inspectFile(): Promise<void> {
  const { generation } = useDocument.getState();
  const file = await engine.request("inspectFile").catch(() => undefined);
  if (generation === useDocument.getState().generation) useSafety.setState({ file });
}

export function forgetFileStatus(): void {
  useSafety.setState({ file: undefined, dismissed: undefined });
  void inspectFile();
}
