/** Keeps the engine process's copy of the diagram, and the problems found in it, up to date. */
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { checkDiagram } from "../problems/store.ts";
import { useEngineStatus } from "../shell/engine-status.ts";
import { useSafety } from "./safety.ts";
import { currentDiagram, useDocument } from "./store.ts";

const CHECK_DELAY_MILLISECONDS = 150;
const enqueueCheck = latestOnly();

/** The engine process autosaves it. An edit that fails to arrive is sent again when the engine is back. */
export async function sendDiagram(): Promise<void> {
  const autosaveFault = await engine.request("edit", { diagram: currentDiagram() }).then(() => undefined, messageOf);
  const isNews = autosaveFault !== useSafety.getState().autosaveFault;
  if (isNews && useEngineStatus.getState().state !== "down") useSafety.setState({ autosaveFault });
}

export function watchDiagram(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useDocument.subscribe((state, before) => {
    if (state.history.present === before.history.present) return;
    // A new document is sent too, in case an edit of the old one has followed the request that opened it.
    void sendDiagram();
    clearTimeout(timer);
    timer = setTimeout(() => enqueueCheck(checkDiagram), CHECK_DELAY_MILLISECONDS);
  });
}
