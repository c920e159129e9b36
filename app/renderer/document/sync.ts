/** Keeps the engine process's copy of the diagram, and the problems found in it, up to date. */
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { checkDiagram } from "../problems/store.ts";
import { currentDiagram, useDocument } from "./store.ts";

const CHECK_DELAY_MILLISECONDS = 150;
const enqueueCheck = latestOnly();

/** An edit that fails to arrive is sent again when the engine is back, and Save always carries the diagram. */
export function sendDiagram(): Promise<unknown> {
  return engine.request("edit", { diagram: currentDiagram() }).catch(() => undefined);
}

export function watchDiagram(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useDocument.subscribe((state, before) => {
    if (state.history.present === before.history.present) return;
    if (state.generation === before.generation) void sendDiagram();
    clearTimeout(timer);
    timer = setTimeout(() => enqueueCheck(checkDiagram), CHECK_DELAY_MILLISECONDS);
  });
}
