import { expect } from "@playwright/test";
import { droppedBall, expectAccessibleResults } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

test("runs are overlaid with their differences, named, pinned, restored and deleted", async ({ bench, page }) => {
  await bench.start(droppedBall(2.2));
  await bench.run(1);
  await bench.type("Value of e", "1");
  await expect(bench.panel("Plots")).toContainText("Diagram changed");
  await bench.run(2);
  await expect(bench.panel("Plots")).not.toContainText("Diagram changed");

  await bench.button("Overlay run 1").click();
  const differences = page.getByRole("region", { name: "Differences between the runs" }).getByRole("row");
  await expect(differences).toHaveText([/Differs in\s*Run 2\s*Run 1/, "e10.5"]);
  const height = bench.plot("ball.x");
  await expect(height).toHaveAttribute("aria-busy", "false");
  // Half a second after the bounce, the elastic ball is at 3 m and the other at the top of its 1 m.
  expect((await bench.read(height, 1.5 / 2.2)).value).toBeCloseTo(3, 1);
  expect(Number(await height.locator("li small").innerText())).toBeCloseTo(1, 2);

  await bench.runRow(1).hover();
  await bench.button("Name run 1").click();
  await page.keyboard.type("soft floor\n");
  await expect(differences.first()).toContainText("soft floor");
  await bench.button("Pin run 1").click();
  await expect(bench.panel("Runs").getByRole("listitem").first()).toContainText("soft floor");
  await expect(bench.button("Delete run 1")).toBeDisabled();
  await expectAccessibleResults(page);

  await bench.button("Restore the diagram of run 1").click();
  await expect(bench.field("Value of e")).toHaveValue("0.5");
  await expect(bench.runRow(1)).toHaveAttribute("aria-pressed", "true");
  await expect.poll(async () => (await bench.read(height, 1.5 / 2.2)).value).toBeCloseTo(1, 2);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.field("Value of e")).toHaveValue("1");

  await bench.button("Delete run 2").click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(bench.runRow(2)).toHaveCount(0);
  await page.reload();
  await expect(bench.panel("Runs").getByRole("listitem")).toHaveText([/soft floor/]);
  await expect(bench.button("Pin run 1")).toHaveAttribute("aria-pressed", "true");
});
