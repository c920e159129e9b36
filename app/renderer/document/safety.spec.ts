import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { BALL, ENDLESS } from "../../testing/diagrams.ts";
import { autosavedIn, enginePid, limitFileSize, runSaltus, type ServedApp, serveApp } from "../../testing/saltus.ts";
import { test, type Workbench } from "../testing/workbench.ts";

const banner = (page: Page, text: string): Locator => page.getByRole("alert").filter({ hasText: text });
const press = (within: Locator, name: string): Promise<void> =>
  within.getByRole("button", { name, exact: true }).click();
const read = (path: string): Diagram => JSON.parse(readFileSync(path, "utf8"));

function write({ folder }: Workbench, name: string, diagram: Diagram): string {
  writeFileSync(join(folder, name), JSON.stringify(diagram));
  return join(folder, name);
}

/** All starts within a test share one user folder. */
async function start(bench: Workbench, file?: string): Promise<ServedApp> {
  bench.app = await serveApp({ file, cwd: bench.folder, home: bench.folder });
  await bench.page.goto(bench.app.address);
  await expect(bench.panel("Diagram")).toHaveAttribute("aria-busy", "false");
  return bench.app;
}

/** The page leaves first, since a crash takes it along, and it must not be what remembers the work. */
async function crash({ page }: Workbench, app: ServedApp): Promise<void> {
  await page.goto("about:blank");
  await app.crash();
}

test("the app is killed during an edit and during a run, and recovers both", async ({ bench, page }) => {
  const path = write(bench, "=1+1 & co.saltus.json", ENDLESS);
  const first = await start(bench, path);
  await bench.type("Stop time", "54321");
  await expect.poll(() => autosavedIn(first.instance)?.simulation?.stop).toBe(54321);
  await crash(bench, first);
  expect(read(path)).toEqual(ENDLESS);

  const second = await start(bench);
  const offer = banner(page, "Unsaved work on =1+1 & co.saltus.json");
  await expect(offer).toBeVisible();
  expect((await new AxeBuilder({ page }).include(".banner").analyze()).violations).toEqual([]);
  await press(offer, "Recover");
  await expect(bench.field("Stop time")).toHaveValue("54321");
  await expect(page).toHaveTitle("• =1+1 & co.saltus.json – Saltus");
  await bench.button("Run").click();
  await expect(page.getByRole("progressbar").first()).toHaveAttribute("value", /[1-9]/);
  await crash(bench, second);

  await start(bench, path);
  await expect(offer).toContainText("with 1 new run");
  await press(offer, "Recover");
  await expect(bench.runRow(1)).toContainText("Interrupted");
  await page.keyboard.press("ControlOrMeta+S");
  await expect.poll(() => read(path).simulation?.stop).toBe(54321);
  await page.keyboard.press("ControlOrMeta+Shift+S");
  await bench.chooseFile("kept.saltus");
  await expect(page).toHaveTitle("kept.saltus – Saltus");
  const [run] = JSON.parse(runSaltus(["runs", join(bench.folder, "kept.saltus"), "--json"]).stdout).runs;
  expect([run.status, run.rows > 0]).toEqual(["interrupted", true]);
});

test("closing asks first, and work that outlives Ctrl-C is offered until it is discarded", async ({ bench, page }) => {
  const first = await start(bench, write(bench, "ball.saltus.json", BALL));
  await bench.field("Stop time").fill("7");
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.goto("about:blank")]);
  expect(question.type()).toBe("beforeunload");
  await expect.poll(() => autosavedIn(first.instance)?.simulation?.stop).toBe(7);
  await first.stop();

  await start(bench);
  const offer = banner(page, "Unsaved work on ball.saltus.json");
  await press(offer, "Dismiss");
  await expect(offer).toBeHidden();
  await bench.menu("File", "Recover Unsaved Work");
  await press(offer, "Discard");
  await press(page.getByRole("dialog"), "Discard");
  await bench.menu("File", "Recover Unsaved Work");
  await expect(page.getByText("There is no unsaved work to recover.")).toBeVisible();
});

test("what another program has saved is replaced only when the user says so", async ({ bench, page }) => {
  const theirs = { ...BALL, simulation: { stop: 3 } };
  const path = write(bench, "ball.saltus.json", BALL);
  await start(bench, path);
  await bench.type("Stop time", "7");
  write(bench, "ball.saltus.json", theirs);
  const conflict = page.getByRole("dialog", { name: "ball.saltus.json has changed on disk" });
  await page.keyboard.press("ControlOrMeta+S");
  await press(conflict, "Cancel");
  expect(read(path)).toEqual(theirs);

  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await press(banner(page, "has changed on disk"), "Load that version");
  await press(page.getByRole("dialog"), "Load");
  await expect(bench.field("Stop time")).toHaveValue("3");

  write(bench, "ball.saltus.json", BALL);
  await page.keyboard.press("ControlOrMeta+S");
  await press(conflict, "Replace");
  await expect.poll(() => read(path)).toEqual(theirs);
});

test("a second tab takes the work over, and the first can take it back", async ({ bench, page, context }) => {
  const { address } = await start(bench, write(bench, "ball.saltus.json", BALL));
  await bench.type("Stop time", "7");
  const other = await context.newPage();
  await other.goto(address);
  const displaced = (tab: Page): Locator => tab.getByRole("dialog", { name: "Saltus is open in another tab" });
  await expect(other).toHaveTitle("• ball.saltus.json – Saltus");
  await press(displaced(page), "Use this tab");
  await expect(displaced(other)).toBeVisible();
  await expect(bench.field("Stop time")).toHaveValue("7");
});

test("a broken diagram outlasts a full disk and a read-only file, and is saved whole", async ({ bench, page }) => {
  test.skip(process.platform !== "linux", "The file size is limited with prlimit.");
  const broken: Diagram = {
    ...BALL,
    blocks: { ...BALL.blocks, odd: { type: "from-the-future", params: { a: [1, { b: null }], c: "1 +" } } },
    wires: [...BALL.wires, ["odd.out", "nobody.in"]],
  };
  const path = write(bench, "ball.saltus.json", broken);
  const { instance } = await start(bench, path);
  await expect(bench.block("odd")).toBeVisible();
  const failure = page.getByRole("dialog", { name: "Could not save" });
  const warning = banner(page, "Autosave is not working");

  limitFileSize(enginePid(instance), 10);
  await bench.type("Stop time", "7");
  await expect(warning).toContainText("the disk is full");
  await page.keyboard.press("ControlOrMeta+S");
  await expect(failure).toContainText("the disk is full");
  await press(failure, "Cancel");
  limitFileSize(enginePid(instance), "unlimited");
  await press(warning, "Try again");
  await expect(warning).toBeHidden();

  chmodSync(path, 0o444);
  await page.keyboard.press("ControlOrMeta+S");
  await expect(failure).toContainText("read-only");
  await press(failure, "Save as…");
  await press(page.getByRole("dialog", { name: "Save as" }), "Save");
  await expect(page).toHaveTitle("ball copy.saltus.json – Saltus");
  expect(read(path)).toEqual(broken);
  const { layout: _placed, ...model } = read(join(bench.folder, "ball copy.saltus.json"));
  expect(model).toEqual({ ...broken, simulation: { stop: 7 } });
});
