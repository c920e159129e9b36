/** Drives the real Electron shell. Only the native dialogs, which no test can click, are answered by the test. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { _electron, test as base, type ElectronApplication, expect, type Page } from "@playwright/test";
import { electronArguments, findElectron } from "../cli/desktop.ts";
import { BALL, ENDLESS } from "../testing/diagrams.ts";
import { provideDisplay } from "../testing/display.ts";
import {
  autosavedIn,
  instancesIn,
  killEngineIn,
  makeScratchFolder,
  runSaltus,
  temporaryFilesIn,
} from "../testing/saltus.ts";

interface Shell {
  app: ElectronApplication;
  window: Page;
  /** Answers every later Save dialog with `path`, and every question with the button at `response`. */
  answerDialogs(answers: { path?: string; response?: number }): Promise<void>;
  chooseMenuItem(id: string): Promise<void>;
}

/** What `HELD_START` leaves in the main process. */
declare const underTest: { electron: typeof import("electron"); release(): void };

const HELD_START = join(import.meta.dirname, "../testing/held-start.cjs");

const test = base.extend<{ folder: string; launch: (path?: string) => Promise<Shell> }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = makeScratchFolder();
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
  async launch({ folder }, use) {
    const executablePath = findElectron();
    test.skip(
      !executablePath,
      'Electron is not downloaded. Run "npx install-electron", or name a binary in SALTUS_ELECTRON.',
    );
    const display = await provideDisplay();
    test.skip(!display, "There is no display, and Xvfb is not installed.");
    const env = { ...process.env, ...display?.env, ...temporaryFilesIn(folder), SALTUS_NODE: process.execPath };
    const apps: ElectronApplication[] = [];
    await use(async (path) => {
      const app = await _electron.launch({
        executablePath,
        env,
        args: [`--user-data-dir=${join(folder, "profile")}`, "--disable-gpu", ...electronArguments(HELD_START, path)],
      });
      apps.push(app);
      app.on("close", () => apps.splice(apps.indexOf(app), 1));
      await app.evaluate(() => underTest.release());
      return shellOf(app, await app.firstWindow());
    });
    for (const app of [...apps]) app.process().kill("SIGKILL");
    display?.close();
  },
});

function shellOf(app: ElectronApplication, window: Page): Shell {
  return {
    app,
    window,
    answerDialogs: (answers) =>
      app.evaluate((_electron, { path, response }) => {
        Object.assign(underTest.electron.dialog, {
          showSaveDialog: async () => ({ canceled: false, filePath: path }),
          showMessageBox: async () => ({ response }),
        });
      }, answers),
    async chooseMenuItem(id) {
      const click = () =>
        app.evaluate((_electron, id) => {
          const item = underTest.electron.Menu.getApplicationMenu()?.getMenuItemById(id);
          if (item?.enabled) item.click();
          return item?.enabled;
        }, id);
      await expect.poll(click).toBe(true);
    },
  };
}

function askToClose({ app }: Shell): Promise<void> {
  return app.evaluate(() => underTest.electron.BrowserWindow.getAllWindows()[0].close());
}

test("runs an example, outlives its engine, saves, and opens the file again", async ({ launch, folder }) => {
  const path = join(folder, "car.saltus");
  const first = await launch();
  const runs = first.window.getByRole("region", { name: "Runs" });
  await first.chooseMenuItem("example:quarter-car-contact");
  await first.window.getByRole("button", { name: "Run", exact: true }).click();
  await expect(runs).toContainText("Finished");
  await expect(first.window.locator(".uplot canvas").first()).toBeVisible();

  await first.answerDialogs({ path: join(folder, "plots") });
  await first.chooseMenuItem("exportPlots");
  await expect(first.window.getByText(/^Exported/)).toBeVisible();
  expect(readFileSync(join(folder, "plots.png"), "latin1").slice(0, 4)).toBe("\x89PNG");

  killEngineIn(folder);
  await expect(first.window.getByText(/restarted/i).first()).toBeVisible();

  await first.answerDialogs({ response: 2 });
  await askToClose(first);
  await first.answerDialogs({ path: join(folder, "car"), response: 2 });
  await first.chooseMenuItem("save");
  await expect(first.window.getByRole("heading", { level: 1 })).toContainText("car.saltus");
  await Promise.all([first.app.waitForEvent("close"), askToClose(first)]);

  expect(readdirSync(folder).filter((name) => name.includes("saltus"))).toEqual(["car.saltus"]);
  expect(instancesIn(folder)).toEqual([]);
  const [saved] = JSON.parse(runSaltus(["runs", path, "--json"]).stdout).runs;
  expect(saved.status).toBe("ok");
  expect(saved.eventCount).toBeGreaterThan(0);

  const second = await launch(path);
  await expect(second.window.getByRole("region", { name: "Runs" })).toContainText("Finished");
});

test("is killed during an edit and a run, recovers both, and drops work only when told to", async ({
  launch,
  folder,
}) => {
  const path = join(folder, "spring.saltus.json");
  writeFileSync(path, JSON.stringify(ENDLESS));
  const stopTime = ({ window }: Shell) => window.getByLabel("Stop time", { exact: true });
  const first = await launch(path);
  // The field is there before the file's own stop time has reached it.
  await expect(stopTime(first)).toHaveValue(String(ENDLESS.simulation?.stop));
  await stopTime(first).fill("54321");
  await first.window.getByRole("button", { name: "Run", exact: true }).click();
  await expect(first.window.getByRole("progressbar").first()).toHaveAttribute("value", /[1-9]/);
  await expect.poll(() => autosavedIn(instancesIn(folder)[0])?.simulation?.stop).toBe(54321);
  killEngineIn(folder);
  await Promise.all([first.app.waitForEvent("close"), first.app.process().kill("SIGKILL")]);

  const second = await launch();
  await second.window.getByRole("button", { name: "Recover", exact: true }).click();
  await expect(stopTime(second)).toHaveValue("54321");
  await expect(second.window.getByRole("region", { name: "Runs" })).toContainText("Interrupted");

  // Asked on closing, the user saves, and meets what another program has saved meanwhile.
  writeFileSync(path, JSON.stringify(BALL));
  await second.answerDialogs({ response: 0 });
  await askToClose(second);
  await second.window
    .getByRole("dialog", { name: /changed on disk/ })
    .getByRole("button", { name: "Cancel" })
    .click();
  await second.answerDialogs({ response: 1 });
  await Promise.all([second.app.waitForEvent("close"), askToClose(second)]);
  expect([JSON.parse(readFileSync(path, "utf8")), instancesIn(folder)]).toEqual([BALL, []]);
});

test("gives the page no Node, no permission and no other page, and hears no other page", async ({ launch }) => {
  const { app, window } = await launch();
  await expect(window.getByRole("button", { name: "Run", exact: true })).toBeVisible();
  const home = window.url();
  const reach = await window.evaluate(async () => {
    const succeeds = (work: Promise<unknown>) => work.then(() => true).catch(() => false);
    const script = Object.assign(document.createElement("script"), { text: "window.hasRun = true" });
    document.body.append(script);
    return {
      node: "require" in globalThis || "process" in globalThis,
      inlineScript: "hasRun" in globalThis,
      fetch: await succeeds(fetch("data:,")),
      popup: open(location.href) !== null,
    };
  });
  expect(reach).toEqual({ node: false, inlineScript: false, fetch: false, popup: false });

  const settings = await app.evaluate(() => {
    const [{ webContents }] = underTest.electron.BrowserWindow.getAllWindows();
    return (webContents as unknown as { getLastWebPreferences(): object }).getLastWebPreferences();
  });
  expect(settings).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    webSecurity: true,
    nodeIntegration: false,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
    webviewTag: false,
  });
  expect(await window.evaluate(() => Notification.requestPermission())).toBe("denied");

  const isRefused = app.evaluate(() => {
    const [{ webContents }] = underTest.electron.BrowserWindow.getAllWindows();
    void webContents.executeJavaScript("location.href = '/other.html'");
    return new Promise((resolve) => webContents.once("will-navigate", (event) => resolve(event.defaultPrevented)));
  });
  expect([await isRefused, window.url()]).toEqual([true, home]);
  // The end of the refused load would count as the failure of the next one.
  const isLoading = () =>
    app.evaluate(() => underTest.electron.BrowserWindow.getAllWindows()[0].webContents.isLoading());
  await expect.poll(isLoading).toBe(false);

  // Only the main process can put another page in the window. That page gets the bridge, but no answer.
  const answer = await app.evaluate(async () => {
    const [{ webContents }] = underTest.electron.BrowserWindow.getAllWindows();
    Object.assign(underTest.electron.dialog, { showMessageBox: async () => ({ response: 0 }) });
    await webContents.loadURL("data:text/html,other");
    return webContents.executeJavaScript("saltus.askToSave('x').catch(String)");
  });
  expect(answer).toMatch(/own page/);
});
