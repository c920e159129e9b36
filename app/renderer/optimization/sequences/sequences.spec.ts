import { expect } from "@playwright/test";
import { pointMass, posed } from "../../../../engine/optimize/dmoc/testing/problems.ts";
import { expectAccessibleResults } from "../../testing/results.ts";
import { test } from "../../testing/workbench.ts";

test("collisions are picked and searched, and any sequence of the tree is shown, applied and kept", async ({
  bench,
  page,
}) => {
  const limits = { x: 1, v: 0 };
  await bench.start(posed(pointMass({ g: 10 }), { plan: { maxCollisions: 3, intervals: 10 }, limits }));
  await bench.block("plan").click();
  await page.getByLabel("Add a collision").selectOption("rig.low");
  await page.getByLabel("Add a collision").selectOption("rig.low");
  await bench.button("Remove collision 2").click();
  await bench.block("rig").click();
  await bench.type("Block name", "ball");
  await bench.block("plan").click();
  await expect(page.getByLabel(/^Collision \d/)).toHaveValue("ball.low");
  await expectAccessibleResults(page, ".inspector");

  await bench.button("Optimize").click();
  const items = page.getByRole("tree", { name: "Collision sequences" }).getByRole("treeitem");
  const detail = page.getByRole("region", { name: "Chosen sequence" });
  await expect(page.getByText("Converged", { exact: true })).toBeVisible({ timeout: 90_000 });
  await expect(items).toHaveCount(3);
  await expect(items.nth(1)).toHaveAccessibleName(/^ball.low, ball.low [\d.]+, optimal$/);
  await expect(items.nth(1)).toHaveAttribute("aria-selected", "true");
  await expect(detail.getByRole("figure")).toHaveText([/^Positions.*ball.q/, /^Momenta.*ball.q/, /^Force.*push/]);
  await expect(bench.panel("Plots")).toContainText("2 impacts");
  await expectAccessibleResults(page, ".dock");

  await items.first().click();
  await expect(detail).toContainText("ball.low is feasible");
  await expect(bench.panel("Plots")).toContainText("1 impact");
  await expect(detail.locator(".plot-cursor").first()).toBeVisible();
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await expect(bench.panel("Plots")).toContainText("3 impacts");
  await bench.button("Apply this one").click();
  await expect(bench.panel("Plots")).not.toContainText("Differs from the diagram");

  await page.keyboard.press("ControlOrMeta+Shift+S");
  await bench.chooseFile("kept.saltus");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("kept");
  await bench.start(`${bench.folder}/kept.saltus`);
  await bench.button("Optimization").click();
  await items.first().click();
  await expect(bench.panel("Plots")).toContainText("1 impact");
});
