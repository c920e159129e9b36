/** Puts a sequence's motion into the plots and the animation. */
import { withPlan } from "../../../../engine/optimize/apply.ts";
import { type SequenceNode, sequenceTitle } from "../../../../engine/optimize/dmoc/tree.ts";
import type { RunSummary } from "../../../protocol/protocol.ts";
import { togglePlaying } from "../../animation/playback.ts";
import { engine } from "../../connection/engine.ts";
import { useDocument } from "../../document/store.ts";
import { moveCursor } from "../../plots/cursor.ts";
import { showPreview, showRun } from "../../runs/store.ts";

const BUCKETS = 1000;

let wanted: SequenceNode | undefined;

/** The optimal one is the stored run. Any other is simulated afresh, with that run drawn behind it. */
export async function showSequence(run: RunSummary, node: SequenceNode): Promise<void> {
  const { generation } = useDocument.getState();
  const isWanted = (): boolean => wanted === node && generation === useDocument.getState().generation;
  wanted = node;
  if (!node.plan) return showPreview(undefined);
  if (node.verdict === "optimal" && run.rows > 0) await showRun(run.id);
  else {
    const diagram = withPlan((await engine.request("readRun", { id: run.id })).diagram, node.plan);
    const answer = await engine.request("preview", { diagram, buckets: BUCKETS });
    if (!answer || !isWanted()) return;
    showPreview({ ...answer, diagram, title: sequenceTitle(node.collisions) });
  }
  if (!isWanted()) return;
  moveCursor(0);
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) togglePlaying();
}
