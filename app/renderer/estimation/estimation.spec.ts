import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import { ballHeight, csvOf, dropTest, sampled } from "../../../engine/estimate/testing/fits.ts";
import { expectAccessibleResults } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

const paneOf = (page: Page): Locator => page.getByRole("region", { name: "Estimation", exact: true });

test("unknowns are chosen, fitted, judged, applied, renamed and kept in the project", async ({ bench, page }) => {
  const pane = paneOf(page);
  const cellsOf = (name: string): Locator =>
    pane
      .getByRole("table", { name: "Estimates" })
      .getByRole("row", { name: new RegExp(`^${name} `) })
      .getByRole("cell");
  writeFileSync(join(bench.folder, "d"), csvOf(sampled((t) => ballHeight(t, 1.3, 0.8), 2.4, 81, 0.003)));
  await bench.start({ blocks: {}, wires: [], ...dropTest({ h: 1.2, e: 0.7 }, { unknowns: { h: {} } }) });
  await bench.block("fit").click();
  await page.getByLabel("Add an unknown").selectOption("e");
  await page.getByLabel("Add an unknown").selectOption("m");
  await bench.type("Most e", "0.75");
  await expect(bench.block("fit")).toContainText("fits h, e, m");
  await bench.button("Estimate").click();
  await expect(pane.getByRole("status")).toHaveText("Converged");
  await expect(cellsOf("e")).toHaveText([/^0\.750/, /\d/, "on its max"]);
  await expect(cellsOf("m").last()).toHaveText("not determined");
  await expect(pane).toContainText('The data cannot determine "m"');
  await expectAccessibleResults(page, ".dock, .inspector");

  await bench.button("Do not fit m").click();
  await bench.type("Most e", "0.99");
  await page.keyboard.press("ControlOrMeta+Shift+F");
  await expect(cellsOf("e")).toHaveText([/^0\.(799|800)/, /e−4$/, / to /]);
  await expect(pane.getByRole("table", { name: "Correlations" }).getByRole("cell")).toHaveText(/^−0\.\d+$/);
  await expect(pane.getByRole("figure", { name: "Residuals of data" })).toHaveAttribute("data-rows", "81");
  const { x, y } = await bench.along(pane.getByRole("figure", { name: "Fit to data" }), 0.002);
  await page.mouse.move(x, y);
  await expect(pane.getByRole("figure", { name: "Residuals of data" })).toContainText("at 0 s");

  await bench.button("Apply to diagram").click();
  await expect(bench.button("Applied")).toBeVisible();
  await expect(bench.panel("Plots")).not.toContainText("Differs from the diagram");
  expect(Number(await bench.field("Value of h").inputValue())).toBeCloseTo(1.3, 2);
  await bench.type("Name of e", "bounce");
  await expect(bench.field("Most bounce")).toHaveValue("0.99");

  await bench.button("Add an experiment").click();
  await page.getByLabel(/^Set a parameter in/).selectOption("m");
  await bench.field("Method (method)").selectOption("evolution");
  await bench.type(/\(population\)$/, "400");
  await bench.type(/\(tolerance\)$/, "1e-9");
  await bench.button("Estimate").click();
  await expect(pane.getByRole("status")).toHaveText("Fitting");
  const history = pane.getByRole("figure", { name: "Cost by evaluation" });
  await expect.poll(async () => Number(await history.getAttribute("data-rows"))).toBeGreaterThan(1);
  await bench.button("Stop and keep the best").click();
  await expect(pane.getByRole("status")).toHaveText("Stopped");
  await expect(pane).toContainText("is not run");

  await page.keyboard.press("ControlOrMeta+Shift+S");
  await bench.chooseFile("kept.saltus");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("kept");
  await bench.start(join(bench.folder, "kept.saltus"));
  await bench.runRow(1).click();
  await expect(cellsOf("m").last()).toHaveText("not determined");
});
