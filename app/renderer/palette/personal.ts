/** The subsystems that the user keeps for all projects. The engine process stores them. */
import { create } from "zustand";
import type { Block } from "../../../engine/diagram/diagram.ts";
import type { SavedBlock } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { confirm, showError } from "../shell/dialogs.ts";
import { toast } from "../shell/toast.ts";
import { PERSONAL_FAMILY, showFamily } from "./store.ts";

export const usePersonalLibrary = create<SavedBlock[]>(() => []);

export async function loadLibrary(): Promise<void> {
  usePersonalLibrary.setState(await engine.request("listSaved"), true);
}

export async function saveToLibrary(name: string, block: Block): Promise<void> {
  try {
    await loadLibrary();
    const isTaken = usePersonalLibrary.getState().some((saved) => saved.name === name);
    const text = "Your library has a subsystem of that name. Diagrams that use it keep their copy.";
    if (isTaken && !(await confirm(`Replace ${name}?`, text, "Replace"))) return;
    usePersonalLibrary.setState(await engine.request("saveBlock", { name, block }), true);
    showFamily(PERSONAL_FAMILY);
    toast(`Kept ${name} in your library.`);
  } catch (thrown) {
    await showError("Could not keep the subsystem", messageOf(thrown));
  }
}

export async function deleteFromLibrary(name: string): Promise<void> {
  const text = "This cannot be undone. Diagrams that use it keep their copy.";
  if (!(await confirm(`Delete ${name} from your library?`, text, "Delete"))) return;
  try {
    usePersonalLibrary.setState(await engine.request("deleteSaved", { name }), true);
  } catch (thrown) {
    await showError("Could not delete the subsystem", messageOf(thrown));
  }
}
