/** The subsystems that the user keeps for all projects. The engine process stores them. */
import { create } from "zustand";
import type { Block } from "../../../engine/diagram/diagram.ts";
import type { SavedBlock } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { confirm, showError } from "../shell/dialogs.ts";
import { toast } from "../shell/toast.ts";

export const usePersonalLibrary = create<SavedBlock[]>(() => []);

export async function loadLibrary(): Promise<void> {
  usePersonalLibrary.setState(await engine.request("listSaved"), true);
}

async function change(failure: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
    await loadLibrary();
  } catch (thrown) {
    await showError(failure, messageOf(thrown));
  }
}

export function saveToLibrary(name: string, block: Block): Promise<void> {
  return change("Could not keep the subsystem", async () => {
    await loadLibrary();
    const isTaken = usePersonalLibrary.getState().some((saved) => saved.name === name);
    const text = "Your library has a subsystem of that name. Diagrams that use it keep their copy.";
    if (isTaken && !(await confirm(`Replace ${name}?`, text, "Replace"))) return;
    await engine.request("saveBlock", { name, block });
    toast(`Kept ${name} in your library, at the top of the palette.`);
  });
}

export async function deleteFromLibrary(name: string): Promise<void> {
  const text = "This cannot be undone. Diagrams that use it keep their copy.";
  if (!(await confirm(`Delete ${name} from your library?`, text, "Delete"))) return;
  await change("Could not delete the subsystem", () => engine.request("deleteSaved", { name }));
}
