/** What the user can do with a stored run. */
import type { RunDetail, RunSummary } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { edit, useDocument } from "../document/store.ts";
import { confirm } from "../shell/dialogs.ts";
import { counted } from "../shell/format.ts";
import { toast } from "../shell/toast.ts";
import { complain, forgetRuns, runTitle, showRun, updateRun, useRuns } from "./store.ts";

/** Each has a dash pattern of its own. */
export const MOST_COMPARED = 4;

/** Nothing if it cannot be read, or another document was opened meanwhile. */
async function detailOf(id: number): Promise<RunDetail | undefined> {
  const { generation } = useDocument.getState();
  const detail = await engine.request("readRun", { id }).catch(complain);
  return detail && generation === useDocument.getState().generation ? detail : undefined;
}

export async function toggleCompared(id: number): Promise<void> {
  const others = (): RunDetail[] => useRuns.getState().compared.filter((run) => run.id !== id);
  if (others().length < useRuns.getState().compared.length) return useRuns.setState({ compared: others() });
  if (others().length >= MOST_COMPARED)
    return toast(`At most ${MOST_COMPARED} runs can be overlaid. Take one of them off first.`, "error");
  const detail = await detailOf(id);
  if (detail) useRuns.setState({ compared: [...others(), detail].sort((first, second) => first.id - second.id) });
}

export async function labelRun(id: number, label: Pick<RunSummary, "name" | "pinned">): Promise<void> {
  const run = await engine.request("labelRun", { id, ...label }).catch(complain);
  if (run) updateRun(run);
}

export async function restoreDiagram(id: number): Promise<void> {
  const detail = await detailOf(id);
  if (!detail) return;
  edit({ kind: "replaceDiagram", diagram: detail.diagram });
  toast(`The diagram is now that of ${runTitle(detail)}. Undo takes it back.`);
  await showRun(id);
}

export function isDeletable({ status, pinned }: RunSummary): boolean {
  return status !== "running" && !pinned;
}

export async function deleteRuns(ids: number[]): Promise<void> {
  const [subject, its] = ids.length === 1 ? [`run ${ids[0]}`, "Its"] : [counted(ids.length, "run"), "Their"];
  if (!(await confirm(`Delete ${subject}?`, `${its} results cannot be brought back with Undo.`, "Delete"))) return;
  const deleted: number[] = [];
  for (const id of ids) {
    if ((await engine.request("deleteRun", { id }).catch(complain)) === undefined) break;
    deleted.push(id);
  }
  await forgetRuns(deleted);
}
