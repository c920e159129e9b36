import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import { listWorkers } from "../../service/cluster/roster.ts";
import { startClusterWorker, startRedis } from "../../testing/cluster.ts";
import { BALL } from "../../testing/diagrams.ts";
import { expectAccessibleResults } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

const paneOf = (page: Page): Locator => page.getByRole("region", { name: "Sweep", exact: true });
const figureOf = (page: Page, name: string): Locator => page.getByRole("figure", { name, exact: true });

test("a sweep is set up, read point by point, exported, and one of its points run", async ({ bench, page }) => {
  const pane = paneOf(page);
  await bench.start(BALL);
  await bench.button("Sweep setup").click();
  await expect(bench.button("Add outcome")).toBeEnabled();
  await bench.button("Add parameter").click();
  await bench.type("h: count", "1");
  await expect(page.getByText("The count must be a whole number")).toBeVisible();
  await bench.type("h: count", "3");
  await bench.button("Add parameter").click();
  await bench.field("Varied parameter 2").selectOption("hit.e");
  await bench.field("Kind of values of hit.e").selectOption("list");
  await bench.type("hit.e: values", "0.5, 1.5");
  await bench.field("Signal of outcome 1").selectOption("ball.v");
  await bench.button("Add bifurcation").click();
  await bench.button("Start sweep").click();

  await expect(pane.getByRole("status")).toContainText("6 points, 3 failed ·");
  await expect(pane).toContainText("The first has h = 2.5, hit.e = 1.5");
  await expect(figureOf(page, "ball.x: overlay")).toHaveAttribute("data-rows", "3");
  // From 2.5 m it strikes twice within 1.5 s.
  await expect(figureOf(page, "speed at impact: bifurcation diagram")).toHaveAttribute("data-rows", "4");
  const { x, y } = await bench.along(figureOf(page, "max(ball.v): curve"), 0.5);
  await page.mouse.click(x, y);
  await expect(pane.locator("footer")).toContainText("h = 5, hit.e = 0.5 max(ball.v) = 5");
  await pane.getByRole("combobox", { name: "Up" }).selectOption("hit.e");
  await expect(figureOf(page, "max(ball.v): heat map")).toHaveAttribute("data-rows", "6");
  await pane.getByLabel("Point", { exact: true }).press("ArrowRight");
  await expect(pane.locator("footer")).toContainText(/hit\.e = 1\.5\s+Failed\./);
  await expectAccessibleResults(page, "main");

  await bench.button("Export the points as CSV").click();
  await bench.chooseFile("points.csv");
  await expect(page.getByText("Exported to")).toBeVisible();
  expect(readFileSync(join(bench.folder, "points.csv"), "utf8")).toMatch(
    /^point,h,hit\.e,max\(ball\.v\),impact speed,/,
  );

  await pane.getByLabel("Point", { exact: true }).press("ArrowRight");
  await bench.button("Run this point").click();
  await expect(bench.runRow(2)).toContainText("Finished");
  await expect(bench.field("Value of h")).toHaveValue("7.5");
  await bench.block("ball").click();
  await bench.type("Block name", "bead");
  await expect(bench.field("Signal of outcome 1")).toHaveValue("bead.v");
});

test("a sweep on a cluster outlives the engine, and is resumed from the saved project", async ({ bench, page }) => {
  const pane = paneOf(page);
  const server = await startRedis("s3cret");
  const worker = await startClusterWorker(server.url, "attic");
  try {
    await bench.start({
      ...BALL,
      layout: { sweep: { vary: { h: "normal(4,0.2)" }, samples: 200, outcomes: ["firstImpact"] } },
    });
    await bench.menu("Simulation", "Workers…");
    await page.getByLabel("A cluster on Redis").click();
    await page.getByLabel("Redis URL").fill(server.url);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("cell", { name: "attic" })).toBeVisible();
    await expect(page.getByLabel("Redis URL")).toHaveValue(`redis://127.0.0.1:${server.port}`);
    await expectAccessibleResults(page, "dialog");
    await bench.button("Done").click();

    // A frozen worker stays on the roster for a moment, and holds the sweep at its start.
    await expect(async () => {
      worker.signal("SIGCONT");
      await expect.poll(async () => (await listWorkers(server.url)).length).toBe(1);
      worker.signal("SIGSTOP");
      await bench.button("Sweep").click();
      await expect(pane.getByRole("status")).toContainText("0 of 200 points", { timeout: 5000 });
    }).toPass();
    bench.app?.killEngine();
    await expect(bench.runRow(1)).toContainText("Interrupted");
    worker.signal("SIGCONT");
    await page.keyboard.press("ControlOrMeta+Shift+S");
    await bench.chooseFile("kept.saltus");
    await expect(page.getByRole("heading", { level: 1 })).toContainText("kept");

    await bench.button("Resume").click();
    await expect(bench.runRow(2)).toContainText("Finished · 200 points");
    await expect(bench.runRow(1)).toHaveCount(0);
    await expect(figureOf(page, "firstImpact: histogram")).toHaveAttribute("data-rows", "200");
    await expect(pane).toContainText(/Mean 0\.89/);
    await expect.poll(async () => (await listWorkers(server.url))[0]?.done).toBeGreaterThanOrEqual(200);
    await page.keyboard.press("ControlOrMeta+S");
    await expect(page.getByText("Unsaved")).toHaveCount(0);
    expect(readFileSync(join(bench.folder, "kept.saltus"), "latin1")).not.toMatch(/s3cret|redis:/);
  } finally {
    await Promise.all([worker.stop(), server.stop()]);
  }
});
