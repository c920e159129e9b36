/** Reruns the model as a parameter moves, without storing the run. */
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { isSameModel } from "../document/same-model.ts";
import { currentDiagram, useDocument } from "../document/store.ts";
import { showPreview, useRuns } from "../runs/store.ts";
import { toast } from "../shell/toast.ts";

const BUCKETS = 600;
const enqueue = latestOnly();

let newest: Diagram | undefined;

export function previewDiagram(): void {
  const diagram = currentDiagram();
  const { generation } = useDocument.getState();
  if (diagram === newest) return;
  newest = diagram;
  // A drag may have gone on meanwhile, and its steps are all worth drawing. After any other edit the answer is not.
  const isWanted = (): boolean =>
    generation === useDocument.getState().generation && isSameModel(newest ?? diagram, currentDiagram());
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

// A preview that is on show keeps up with the parameters, also when they are typed, undone or redone.
useDocument.subscribe(({ history: { present } }, { history: { present: before } }) => {
  const isTuned = present.parameters !== before.parameters && present.blocks === before.blocks;
  if (isTuned && useRuns.getState().preview) previewDiagram();
});
