/** Ties the stores to the engine process and to the shell. */
import type { Notice } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { desktop, engine } from "../connection/engine.ts";
import { adopt, mayDropDocument } from "../document/files.ts";
import { findRecoverable, inspectFile } from "../document/safety.ts";
import { isUnsaved, titleOf, useDocument } from "../document/store.ts";
import { sendDiagram, watchDiagram } from "../document/sync.ts";
import { commitTyping } from "../inspector/typing.ts";
import { checkDiagram } from "../problems/store.ts";
import { activeRun, adoptRuns, updateRun, useRuns, watchRunProblems } from "../runs/store.ts";
import { ask, showError } from "./dialogs.ts";
import { useEngineStatus } from "./engine-status.ts";
import { useExamples } from "./examples.ts";
import { runCommand, runShortcut, useMenus, watchMenus } from "./menus.ts";
import { followTheme } from "./theme.ts";

export function start(): void {
  followTheme();
  watchDiagram();
  watchRunProblems();
  engine.onNotice(onNotice);
  addEventListener("keydown", runShortcut);
  useDocument.subscribe((state) => {
    document.title = `${isUnsaved(state) ? "• " : ""}${titleOf(state)} – Saltus`;
  });
  addEventListener("focus", () => void inspectFile());
  attachShell();
  watchMenus();
  void catchUp();
}

function attachShell(): void {
  const shell = desktop;
  if (shell) {
    useMenus.subscribe((menus) => shell.setMenus(menus));
    shell.onCommand(runCommand);
    shell.onCloseRequest(async () => (await mayDropDocument()) && shell.close());
  } else {
    addEventListener("beforeunload", (event) => {
      if (useEngineStatus.getState().state === "displaced") return;
      commitTyping();
      if (isUnsaved(useDocument.getState())) event.preventDefault();
    });
  }
}

/** Anything done here would be lost, so the only way on is to take the document back. */
async function standAside(): Promise<void> {
  useEngineStatus.setState({ state: "displaced" });
  const text = "Your work has moved there, with every edit. Only one tab at a time can have it.";
  while ((await ask("Saltus is open in another tab", text, ["Use this tab"])) === null);
  location.reload();
}

function onNotice(notice: Notice): void {
  if (notice.notice === "runChanged") updateRun(notice.run);
  else if (notice.notice === "displaced") void standAside();
  else if (notice.state === "down") {
    useEngineStatus.setState({ state: "down", reason: notice.reason });
    const run = activeRun(useRuns.getState());
    if (run) updateRun({ ...run, status: "interrupted" });
  } else if (useEngineStatus.getState().state === "down") {
    useEngineStatus.setState({ state: "restarted" });
    void catchUp();
  }
}

/** At the start the window takes the engine's document. After a restart it keeps its diagram and takes the runs. */
async function catchUp(): Promise<void> {
  try {
    const { generation, history } = useDocument.getState();
    const hasDiagram = generation > 0 || history.past.length > 0;
    if (hasDiagram) await sendDiagram();
    const [open, examples] = await Promise.all([engine.request("current"), engine.request("listExamples")]);
    useExamples.setState(examples, true);
    if (generation === 0) {
      adopt(open);
      await findRecoverable();
      return;
    }
    adoptRuns(open.runs);
    await checkDiagram();
  } catch (thrown) {
    // If the engine is down the banner says so, and this is tried again when it is back.
    if (useEngineStatus.getState().state !== "down") await showError("Could not load the document", messageOf(thrown));
  }
}
