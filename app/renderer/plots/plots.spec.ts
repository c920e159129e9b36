import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

const [g, e] = [8, 0.5];

test.beforeEach(({ bench }) =>
  // Dropped from 4 m, the ball lands at t = 1 with 8 m/s, and again at t = 2.
  bench.start({
    parameters: { e },
    blocks: {
      ball: { type: "mass", params: { m: 1, x0: 4, g } },
      hit: { type: "contact", params: { e: "e" } },
      floor: { type: "ground" },
      view: { type: "scope", params: { inputs: 2 } },
    },
    wires: [
      ["ball.p", "hit.a"],
      ["hit.b", "floor.p"],
      ["ball.x", "view.u1"],
      ["ball.v", "view.u2"],
    ],
    simulation: { stop: 2.2 },
  }),
);

test("plots share their cursor and zoom, mark impacts and keep a jump sharp", async ({ bench }) => {
  await bench.run();
  const [height, speed] = [bench.plot("ball.x"), bench.plot("ball.v")];
  await expect(speed).toContainText("m/s");
  await expect(bench.panel("Plots")).toContainText("2 impacts");
  const falling = await bench.read(height, 0.3);
  expect(falling.value).toBeCloseTo(4 - (g * falling.time ** 2) / 2, 1);
  expect(Number(await speed.locator("data").getAttribute("value"))).toBeCloseTo(-g * falling.time, 1);

  await bench.drag(await bench.along(height, 0.95 / 2.2), await bench.along(height, 1.05 / 2.2));
  await expect(bench.panel("Plots")).toContainText("1 impact");
  const [before, after] = [await bench.read(speed, 0.4), await bench.read(speed, 0.6)];
  expect(after.time - before.time).toBeLessThan(0.03);
  expect(before.value).toBeCloseTo(-g * before.time, 2);
  expect(after.value).toBeCloseTo(e * g - g * (after.time - 1), 2);
  await speed.locator(".u-over").dblclick();
  await expect(bench.panel("Plots")).toContainText("2 impacts");
});

test("any signal can be plotted, and an earlier run shown again or deleted", async ({ bench, page }) => {
  await bench.run(1);
  await bench.type("Value of e", "1");
  await expect(bench.panel("Plots")).toContainText("Diagram changed");
  await bench.run(2);
  await expect(bench.panel("Plots")).not.toContainText("Diagram changed");
  await bench.block("hit").click();
  await bench.button("Plot hit.gap").click();
  const gapAtTwo = async (): Promise<number> => (await bench.read(bench.plot("hit.gap"), 2 / 2.2)).value;
  expect(await gapAtTwo()).toBeCloseTo(4, 1);
  await bench.runRow(1).click();
  await expect(bench.panel("Plots")).toContainText("Run 1");
  expect(await gapAtTwo()).toBeCloseTo(0, 1);

  await bench.button("Delete run 1").click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(bench.runRow(1)).toHaveCount(0);
  await expect(bench.panel("Plots")).toContainText("Run 2");
});
