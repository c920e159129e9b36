import { expect } from "@playwright/test";
import { pixelsOf } from "../../testing/pixels.ts";
import { expectAccessibleResults } from "../../testing/results.ts";
import { test } from "../../testing/workbench.ts";

test("the inspector draws a road as it is edited, and the animation follows a car along it", async ({
  bench,
  page,
}) => {
  await bench.start({
    blocks: {
      course: { type: "course", params: { segments: [[100, 0.01]] } },
      hump: { type: "road-obstacle", params: { start: 20, length: 4, height: 0.05 } },
      car: { type: "half-car", params: { speed: 20, radius: 0 } },
    },
    wires: [
      ["course.road", "hump.base"],
      ["hump.road", "car.road"],
    ],
    simulation: { stop: 4, rtol: 1e-4 },
  });
  const drawing = bench.panel("Inspector").getByRole("img", { name: /^The road/ });
  await bench.block("hump").click();
  await expect(drawing).toHaveAccessibleName("The road from 0 m to 100 m, with heights from 0 m to 0.05 m");
  await bench.type(/\(height\)$/, "0.08");
  await expect(drawing).toHaveAccessibleName(/to 0\.08 m$/);
  await bench.field(/\(side\)$/).selectOption("left");
  await expect(drawing).toContainText("right");

  await bench.run();
  await expectAccessibleResults(page);
  if (!(await page.evaluate(() => document.createElement("canvas").getContext("webgl2")))) {
    test.info().annotations.push({ type: "not checked", description: "This browser has no WebGL." });
    return;
  }
  const view = page.getByRole("application", { name: /^Bodies in space/ });
  /** Whether the blue car, and the grey road, each fill a good part of the view. */
  const inView = async (): Promise<boolean[]> => {
    const pixels = await pixelsOf(view);
    const car = pixels.filter(([red, , blue]) => blue > red + 100);
    const road = pixels.filter(([red, , blue]) => red > 80 && red < 140 && Math.abs(blue - red) < 12);
    return [car.length > 0.02 * pixels.length, road.length > 0.1 * pixels.length];
  };
  await expect.poll(inView).toEqual([true, true]);
  const atStart = await view.screenshot();
  await page.getByRole("slider", { name: "Time" }).press("End");
  await expect.poll(async () => atStart.equals(await view.screenshot())).toBe(false);
  expect(await inView()).toEqual([true, true]);
});
