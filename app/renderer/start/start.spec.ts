import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

test("the start page leaves the canvas free, and opens examples and recent files", async ({ bench, page }) => {
  await bench.start();
  const start = page.getByRole("region", { name: "Start page" });
  const card = start.getByRole("button").filter({ has: page.getByText("Bouncing ball", { exact: true }) });
  await expect(card.locator(".symbol").first()).toBeVisible();
  await bench.drop("Mass", { x: 200, y: 200 }, "mine");
  await expect(start).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+S");
  await bench.chooseFile("=1+1 & b.saltus");
  await expect(page.getByText(/^Saved/)).toBeVisible();

  await bench.menu("File", "New");
  await card.click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Bouncing ball");
  await bench.button("Start Page").click();
  await page
    .getByRole("list", { name: "Recent files" })
    .getByRole("button", { name: /^=1\+1 & b\.saltus/ })
    .click();
  await expect(bench.block("mine")).toBeVisible();
});
