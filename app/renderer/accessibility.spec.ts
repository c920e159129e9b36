import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { codeLine } from "./testing/panels.ts";
import { test } from "./testing/workbench.ts";

/** Soft, so that one run reports every view. */
async function expectNoSeriousFinding(page: Page, view: string): Promise<void> {
  // The window has no frames, which is all that the slower default mode is for.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
  expect.soft(findings, view).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} window`, async ({ bench, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await bench.start();
    const card = page.getByRole("button", { name: /^Quarter car with contact/ });
    await expect(card).toBeVisible();
    await expectNoSeriousFinding(page, "the start page");

    await card.click();
    await expect(bench.block("strut")).toBeVisible();
    await bench.run();
    await page.getByRole("slider", { name: "Slider of speed" }).press("PageDown");
    await expect(bench.panel("Plots")).toContainText("Preview");
    await page.getByRole("tab", { name: "Events" }).click();
    await bench.button("Flat model").click();
    await expect(codeLine(page, "parameter m_body")).toBeVisible();
    await expectNoSeriousFinding(page, "a preview with its events, the parameter table and the flat model");

    await page.getByRole("tab", { name: "Runs" }).click();
    await bench.block("strut").click();
    await bench.type("Free length (length)", "1,5");
    await bench.button("Show equations").click();
    await expect(codeLine(page, "port a")).toBeVisible();
    await expect(bench.panel("Problems")).toContainText("1 error");
    await expect(page.getByRole("slider", { name: "Slider of c_strut" })).toHaveCount(1);
    await expectNoSeriousFinding(page, "results, a block with a slider and a problem, and its equations");

    await page.keyboard.press("F1");
    await expect(page.getByRole("dialog", { name: "Help" })).toBeVisible();
    await expectNoSeriousFinding(page, "the help");

    await page.keyboard.press("Escape");
    await page.keyboard.press("ControlOrMeta+K");
    await expect(page.getByRole("dialog").getByRole("option").first()).toBeVisible();
    await expectNoSeriousFinding(page, "the command palette");
  });
}
