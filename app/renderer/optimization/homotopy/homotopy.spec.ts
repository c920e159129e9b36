import { expect, type Locator } from "@playwright/test";
import { readTextDiagram } from "../../../../engine/project/text-file.ts";
import { PACKAGE_ROOT } from "../../../service/paths.ts";
import { pixelsOf } from "../../testing/pixels.ts";
import { expectAccessibleResults } from "../../testing/results.ts";
import { test } from "../../testing/workbench.ts";

/** The share of a chart in the pink of frozen parts. */
async function shadedShare(figure: Locator): Promise<number> {
  const pixels = await pixelsOf(figure.locator(".u-over"));
  return pixels.filter(([red, green, blue]) => red > green + 12 && blue > green + 6).length / pixels.length;
}

test("a bouncing ball's homotopy is shown step by step in both times, and again from the project", async ({
  bench,
  page,
}) => {
  await bench.start(readTextDiagram(`${PACKAGE_ROOT}/projects/frozen-bounces.saltus.json`));
  await bench.block("plan").click();
  await expect(bench.field(/\(starts\)$/)).toBeVisible();
  await expect(bench.field(/\(maxCollisions\)$/)).toHaveCount(0);
  await expect(bench.field(/\(relaxation\)$/)).toBeHidden();
  await page.getByText("Expert settings").click();
  await expect(bench.field(/\(relaxation\)$/)).toBeVisible();
  await expectAccessibleResults(page, ".inspector");

  const roomy = await bench.block("floor").boundingBox();
  await bench.button("Optimize").click();
  const pane = page.getByRole("region", { name: "Optimization", exact: true });
  await expect(pane.getByRole("status")).toHaveText("Converged", { timeout: 90_000 });
  await expect(bench.block("floor")).toBeInViewport({ ratio: 0.99 });
  await expect(pane).toContainText("The result comes from the polish of the order of events that the MPCC found.");
  await expect(pane.getByRole("row", { name: /^1 shown/ })).toContainText("time-freezing");
  await expect(pane).toContainText(/The MPCC has \d+ unknowns/);
  await expect(pane).toContainText("the clock stops 3 times");
  const [numerical, physical] = ["numerical", "physical"].map((time) =>
    pane.getByRole("figure", { name: `Velocities in ${time} time` }),
  );
  expect(await shadedShare(numerical)).toBeGreaterThan(2 * (await shadedShare(physical)));

  // Before its first bounce the ball falls at about 9.81 m/s², and the cursor is at the same point in every chart.
  const { x, y } = await bench.along(physical, 0.1);
  await page.mouse.move(x, y);
  await expect(numerical.locator("data")).toHaveText(/^−/);
  const valueIn = async (figure: Locator): Promise<number> =>
    Number(await figure.locator("data").getAttribute("value"));
  const clock = await valueIn(pane.getByRole("figure", { name: "Clock in numerical time" }));
  expect(Math.abs((await valueIn(numerical)) / clock + 9.81)).toBeLessThanOrEqual(3);

  const steps = pane.getByRole("radio");
  const residual = async (): Promise<number> =>
    Number((await pane.locator(".homotopy-step b").nth(1).innerText()).replace("−", "-"));
  await expect(steps.last()).toBeChecked();
  const converged = await residual();
  await steps.nth(1).click();
  await page.keyboard.press("ArrowLeft");
  await expect(steps.first()).toBeChecked();
  await expect(pane).toContainText("last step dashed");
  expect(await residual()).toBeGreaterThan(100 * converged);
  await expectAccessibleResults(page, ".dock");

  await bench.button("Close the optimization").click();
  await expect.poll(() => bench.block("floor").boundingBox()).toEqual(roomy);

  await page.keyboard.press("ControlOrMeta+Shift+S");
  await bench.chooseFile("kept.saltus");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("kept");
  await bench.start(`${bench.folder}/kept.saltus`);
  await bench.button("Optimization").click();
  await expect(pane).toContainText("the clock stops 3 times");
  expect(await residual()).toBe(converged);
});
