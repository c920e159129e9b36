/** Reruns the model as a parameter moves, without storing the run. */
import { create } from "zustand";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { applyEdit } from "../document/edits.ts";
import { isSameModel } from "../document/same-model.ts";
import { currentDiagram, editInGesture, endGesture, useDocument } from "../document/store.ts";
import { showPreview, useRuns } from "../runs/store.ts";
import { toast } from "../shell/toast.ts";

const BUCKETS = 600;
/** An edit redraws the canvas and is autosaved. That would keep the plots waiting, so it waits for a pause. */
const PAUSE_MILLISECONDS = 250;
const enqueue = latestOnly();

/** Where a slider has got to, until that is in the diagram. */
export const useSliding = create<{ at?: { name: string; value: number } }>(() => ({}));

let newest: Diagram | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function isPreviewed(diagram: Diagram): boolean {
  return newest !== undefined && isSameModel(newest, diagram);
}

export function previewDiagram(diagram: Diagram): void {
  const { generation } = useDocument.getState();
  newest = diagram;
  // A drag may have gone on meanwhile, and its steps are all worth drawing. After any other edit the answer is not.
  const isWanted = (): boolean =>
    generation === useDocument.getState().generation && (timer !== undefined || isPreviewed(currentDiagram()));
  enqueue(async () => {
    try {
      const answer = await engine.request("preview", { diagram, buckets: BUCKETS });
      if (answer && isWanted()) showPreview({ ...answer, diagram });
    } catch (thrown) {
      if (!isWanted() || diagram !== newest) return;
      showPreview(undefined);
      toast(`The model does not run with this value. ${messageOf(thrown).split("\n")[0]}`, "error");
    }
  });
}

export function slide(name: string, value: number): void {
  if (useSliding.getState().at?.name !== name) storeSliding();
  previewDiagram(applyEdit(currentDiagram(), { kind: "setParameter", name, value }));
  useSliding.setState({ at: { name, value } });
  clearTimeout(timer);
  timer = setTimeout(storeSliding, PAUSE_MILLISECONDS);
}

export function endSliding(): void {
  storeSliding();
  endGesture();
}

function dropSliding(): void {
  clearTimeout(timer);
  timer = undefined;
  useSliding.setState({ at: undefined });
}

function storeSliding(): void {
  const { at } = useSliding.getState();
  if (!at) return;
  dropSliding();
  editInGesture(`slider of ${at.name}`, { kind: "setParameter", ...at });
}

useDocument.subscribe(({ history: { present } }, { history: { present: before } }) => {
  if (present === before) return;
  // An undo or another document has overtaken the slider.
  if (timer !== undefined) dropSliding();
  // A preview that is on show keeps up with the parameters, also when they are typed, undone or redone.
  const isTuned = present.parameters !== before.parameters && present.blocks === before.blocks;
  if (isTuned && useRuns.getState().preview && !isPreviewed(present)) previewDiagram(present);
});
