/** The entry of Electron's main process. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app, Menu } from "electron";
import { confineWindows, serveApp } from "./security.ts";
import { runWindow } from "./window.ts";

let openWindows = 0;

async function openWindow(path?: string): Promise<void> {
  openWindows++;
  await runWindow(path);
  if (--openWindows === 0) app.quit();
}

/** Outside an installed app, the first argument is the app's own folder. A Linux desktop may give a file as a URL. */
const paths = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith("-"))
  .slice(app.isPackaged ? 0 : 1)
  .map((path) => (path.startsWith("file:///") ? fileURLToPath(path) : resolve(path)));

app.setName("Saltus");
Menu.setApplicationMenu(null);
confineWindows();
// Quitting waits until every engine process has ended and its scratch files are gone.
app.on("window-all-closed", () => undefined);
app.on("will-quit", (event) => openWindows > 0 && event.preventDefault());
// macOS names a double-clicked file in this event instead of in the arguments.
app.on("open-file", (event, path) => {
  event.preventDefault();
  if (app.isReady()) void openWindow(path);
  else paths.push(path);
});

void app.whenReady().then(() => {
  serveApp();
  for (const path of paths.length > 0 ? paths : [undefined]) void openWindow(path);
});
