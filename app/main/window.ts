/** One window, with an engine process of its own. */
import { BrowserWindow, dialog } from "electron";
import { CHANNELS } from "../protocol/channels.ts";
import { isRequestMessage } from "../protocol/guards.ts";
import type { MenuModel } from "../protocol/protocol.ts";
import { bundlePath } from "../service/paths.ts";
import { Supervisor } from "../service/supervisor.ts";
import { askToSave, chooseFileToExport, chooseFileToOpen, chooseFileToSave, confirm } from "./dialogs.ts";
import { WINDOW_SHOWN } from "./launch.ts";
import { showMenus } from "./menus.ts";
import { APP_URL } from "./security.ts";

/** Resolves when the window has closed and its engine process has ended. */
export async function runWindow(path?: string): Promise<void> {
  const supervisor = new Supervisor();
  const opened = path === undefined ? undefined : supervisor.request("open", { path });
  const window = new BrowserWindow({
    title: "Saltus",
    width: 1366,
    height: 820,
    minWidth: 900,
    minHeight: 560,
    webPreferences: {
      preload: bundlePath("preload"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const closed = new Promise<void>((resolve) => window.once("closed", () => resolve()));
  opened?.catch(({ message }: Error) =>
    dialog.showMessageBox(window, { type: "error", message: `"${path}" was not opened.`, detail: message }),
  );
  connect(window, supervisor);
  const wasAsked = guardClosing(window);
  // The engine process has the diagram, so a page that crashed comes back with it.
  window.webContents.on("render-process-gone", async (_event, { reason }) => {
    if (reason !== "clean-exit" && (await confirm(window, "The window stopped working. Your work is kept.", "Reload")))
      window.reload();
  });
  window.webContents.once("did-finish-load", () => console.log(WINDOW_SHOWN));
  void window.loadURL(APP_URL);
  await closed;
  await (wasAsked() ? supervisor.stop() : supervisor.leave());
}

function connect(window: BrowserWindow, supervisor: Supervisor): void {
  const contents = window.webContents;
  const send = (channel: string, value: unknown): void => {
    if (!contents.isDestroyed()) contents.send(channel, value);
  };
  // A reloaded page counts its requests from the start again, and must not get the old page's replies.
  let page = 0;
  contents.on("did-navigate", () => page++);
  supervisor.onNotice((notice) => send(CHANNELS.message, notice));
  contents.ipc.on(CHANNELS.request, (_event, message: unknown) => {
    const asker = page;
    if (isRequestMessage(message)) supervisor.send(message, (reply) => asker === page && send(CHANNELS.message, reply));
  });
  contents.ipc.handle(CHANNELS.chooseFileToOpen, () => chooseFileToOpen(window));
  contents.ipc.handle(CHANNELS.chooseFileToSave, (_event, path: unknown) => chooseFileToSave(window, String(path)));
  contents.ipc.handle(CHANNELS.chooseFileToExport, (_event, path: unknown) => chooseFileToExport(window, String(path)));
  contents.ipc.handle(CHANNELS.askToSave, (_event, name: unknown) => askToSave(window, String(name)));

  let menus: MenuModel[] = [];
  const show = (): void => showMenus(menus, (command) => send(CHANNELS.command, command));
  window.on("focus", show);
  contents.ipc.on(CHANNELS.setMenus, (_event, changed: MenuModel[]) => {
    menus = changed;
    if ((BrowserWindow.getFocusedWindow() ?? window) === window) show();
  });
}

/** The page decides when the window closes, as long as it is able to answer. The result tells whether it did. */
function guardClosing(window: BrowserWindow): () => boolean {
  const contents = window.webContents;
  let isGuarded = false;
  let isStuck = false;
  let hasAgreed = false;
  contents.ipc.on(CHANNELS.guardClose, () => (isGuarded = true));
  contents.ipc.on(CHANNELS.close, () => {
    hasAgreed = true;
    window.destroy();
  });
  contents.on("did-navigate", () => (isGuarded = false));
  window.on("unresponsive", () => (isStuck = true));
  window.on("responsive", () => (isStuck = false));
  window.on("close", async (event) => {
    if (!isGuarded) return;
    event.preventDefault();
    if (!isStuck && !contents.isCrashed()) contents.send(CHANNELS.closeRequest);
    else if (
      await confirm(
        window,
        "The window is not answering. Close it? Unsaved work is offered at the next start.",
        "Close",
      )
    )
      window.destroy();
  });
  return () => hasAgreed;
}
