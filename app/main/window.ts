/** One window, with an engine process of its own. */
import { join } from "node:path";
import { app, BrowserWindow, dialog } from "electron";
import { CHANNELS } from "../protocol/channels.ts";
import { isRequestMessage } from "../protocol/guards.ts";
import type { MenuModel } from "../protocol/protocol.ts";
import { bundlePath, PACKAGE_ROOT } from "../service/paths.ts";
import { Supervisor } from "../service/supervisor.ts";
import { askToSave, chooseFileToExport, chooseFileToOpen, chooseFileToSave, confirm } from "./dialogs.ts";
import { WINDOW_SHOWN } from "./launch.ts";
import { showMenus } from "./menus.ts";
import { pageIpc } from "./page-ipc.ts";
import { APP_URL } from "./security.ts";

const ICON = join(PACKAGE_ROOT, "app", "setup", "icons", "512x512.png");

/** Resolves when the window has closed and its engine process has ended. */
export async function runWindow(path?: string): Promise<void> {
  const supervisor = new Supervisor();
  const opened = path === undefined ? undefined : supervisor.request("open", { path });
  const window = new BrowserWindow({
    title: "Saltus",
    icon: ICON,
    width: 1366,
    height: 820,
    minWidth: 900,
    minHeight: 560,
    webPreferences: {
      preload: bundlePath("preload"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      devTools: !app.isPackaged,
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
  const ipc = pageIpc(contents);
  const send = (channel: string, value: unknown): void => {
    if (!contents.isDestroyed()) contents.send(channel, value);
  };
  // A reloaded page counts its requests from the start again, and must not get the old page's replies.
  let page = 0;
  contents.on("did-navigate", () => page++);
  supervisor.onNotice((notice) => send(CHANNELS.message, notice));
  ipc.on(CHANNELS.request, (message: unknown) => {
    const asker = page;
    if (isRequestMessage(message)) supervisor.send(message, (reply) => asker === page && send(CHANNELS.message, reply));
  });
  ipc.handle(CHANNELS.chooseFileToOpen, () => chooseFileToOpen(window));
  ipc.handle(CHANNELS.chooseFileToSave, (path: unknown) => chooseFileToSave(window, String(path)));
  ipc.handle(CHANNELS.chooseFileToExport, (path: unknown) => chooseFileToExport(window, String(path)));
  ipc.handle(CHANNELS.askToSave, (name: unknown) => askToSave(window, String(name)));

  let menus: MenuModel[] = [];
  const show = (): void => showMenus(menus, (command) => send(CHANNELS.command, command));
  window.on("focus", show);
  ipc.on(CHANNELS.setMenus, (changed) => {
    menus = changed as MenuModel[];
    if ((BrowserWindow.getFocusedWindow() ?? window) === window) show();
  });
}

/** The page decides when the window closes, as long as it is able to answer. The result tells whether it did. */
function guardClosing(window: BrowserWindow): () => boolean {
  const contents = window.webContents;
  const ipc = pageIpc(contents);
  let isGuarded = false;
  let isStuck = false;
  let hasAgreed = false;
  ipc.on(CHANNELS.guardClose, () => (isGuarded = true));
  ipc.on(CHANNELS.close, () => {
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
