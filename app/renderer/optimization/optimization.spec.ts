import { expect, type Locator, type Page } from "@playwright/test";
import { BALL, SLOW_SEARCH, TRANSFER } from "../../testing/diagrams.ts";
import { expectAccessibleResults } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";

const paneOf = (page: Page): Locator => page.getByRole("region", { name: "Optimization", exact: true });
const rowsOf = (page: Page, table: string): Locator =>
  paneOf(page).getByRole("table", { name: table }).getByRole("row");
const iterationsDrawn = async (page: Page): Promise<number> =>
  Number(await page.getByRole("figure", { name: "Cost by iteration" }).getAttribute("data-rows"));

test("an optimum is found, overlaid, applied in one step, and opened again", async ({ bench, page }) => {
  const pane = paneOf(page);
  await bench.start(JSON.parse(JSON.stringify(TRANSFER).replaceAll(/"rest(?=[".])/g, `"${HOSTILE}`)));
  await bench.button("Optimize").click();
  await expect(pane.getByRole("status")).toHaveText("Converged");
  await expect(pane).toContainText("by collocation. The model is smooth.");
  await expect(rowsOf(page, "Cost and design").nth(1).getByRole("cell")).toHaveText(["1", "16"]);
  await expect(rowsOf(page, "Constraints")).toHaveText([/Constraint/, /^arrive.*met$/, /^<img src=x.*met$/]);
  await expect(pane.getByRole("figure", { name: "Infeasibility by iteration" })).toBeVisible();
  const stairs = pane.getByRole("figure", { name: "Control push" });
  const { x, y } = await bench.along(stairs, 0.7);
  await page.mouse.move(x, y);
  await expect(stairs.locator("data")).toHaveText("−4");

  // Half way, the optimum is at 0.5 and the start, with F = 1, at 0.125.
  const position = bench.plot("cart.x");
  await expect(page.getByRole("region", { name: "Differences between the runs" })).toContainText("Initial");
  expect((await bench.read(position, 0.5)).value).toBeCloseTo(0.5, 1);
  expect(Number(await position.locator("li small").innerText())).toBeCloseTo(0.125, 1);
  await expectAccessibleResults(page, ".dock");

  await expect(bench.panel("Plots")).toContainText("Differs from the diagram");
  await bench.button("Apply to diagram").click();
  await expect(bench.button("Applied")).toBeVisible();
  await expect(bench.panel("Plots")).not.toContainText("Differs from the diagram");
  await bench.block("push").click();
  await expect(bench.field("Times of the values (times)")).toHaveValue("[0, 0.5, 1]");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.field("Times of the values (times)")).toHaveValue("");
  await expect(bench.button("Apply to diagram")).toBeVisible();

  await page.keyboard.press("Escape");
  await bench.type("Value of goal", "50");
  await page.keyboard.press("ControlOrMeta+Shift+Enter");
  await expect(pane.getByRole("status")).toHaveText("Infeasible");
  await expect(pane).toContainText('the worst constraint, "arrive"');
  await expect(rowsOf(page, "Constraints").nth(1)).toContainText("missed");

  await page.keyboard.press("ControlOrMeta+Shift+S");
  await bench.chooseFile("kept.saltus");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("kept");
  await bench.start(`${bench.folder}/kept.saltus`);
  await bench.runRow(2).click();
  await expect(pane.getByRole("status")).toHaveText("Converged");
  expect(await iterationsDrawn(page)).toBeGreaterThan(1);
  await pane.getByLabel("Stored optimizations").selectOption("Optimization 4");
  await expect(pane.getByRole("status")).toHaveText("Infeasible");
});

test("a search is drawn as it goes, keeps its best when stopped, and outlives the engine", async ({ bench, page }) => {
  const pane = paneOf(page);
  await bench.start(SLOW_SEARCH);
  await bench.button("Optimize").click();
  await expect(pane.getByRole("status")).toHaveText("Searching");
  await expect.poll(() => iterationsDrawn(page)).toBeGreaterThan(2);
  await bench.button("Stop and keep the best").click();
  await expect(pane.getByRole("status")).toHaveText("Stopped");
  const costs = rowsOf(page, "Cost and design").nth(1).getByRole("cell");
  await expect(costs).toHaveCount(2);
  const [initial, best] = (await costs.allInnerTexts()).map(Number);
  expect(best).toBeLessThan(initial);

  await bench.button("Optimize").click();
  await expect(pane.getByRole("status")).toHaveText("Searching");
  await expect.poll(() => iterationsDrawn(page)).toBeGreaterThan(2);
  bench.app?.killEngine();
  await expect(pane.getByRole("status")).toHaveText("Interrupted");
  expect(await iterationsDrawn(page)).toBeGreaterThan(2);
});

test("a diagram without an optimizer is told what to add", async ({ bench, page }) => {
  await bench.start(BALL);
  await expect(bench.button("Optimize")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Shift+Enter");
  await expect(page.getByText("To optimize, add an Optimizer")).toBeVisible();
});
