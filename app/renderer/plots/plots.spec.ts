import { join } from "node:path";
import { expect } from "@playwright/test";
import { OSCILLATOR } from "../testing/panels.ts";
import {
  cellsOf,
  countTraffic,
  cursorTime,
  DIP,
  droppedBall,
  expectAccessibleResults,
  G,
  inkOf,
  SPIKE,
  writeLongRun,
} from "../testing/results.ts";
import { centreOf, test } from "../testing/workbench.ts";

test("plots share their cursor and zoom, shade contact, keep a jump upright and list its events", async ({
  bench,
  page,
}) => {
  await bench.start(droppedBall(4));
  await bench.run();
  const [height, speed] = [bench.plot("ball.x"), bench.plot("ball.v")];
  await expect(speed).toContainText("m/s");
  const falling = await bench.read(height, 0.2);
  expect(falling.value).toBeCloseTo(4 - (G * falling.time ** 2) / 2, 1);
  expect(Number(await speed.locator("data").getAttribute("value"))).toBeCloseTo(-G * falling.time, 1);
  await expect
    .poll(() => inkOf(speed))
    .toMatchObject({ shaded: expect.closeTo(0.28, 1), shadedTo: expect.closeTo(1, 1) });
  await page.getByLabel("Contact to shade").selectOption("no shading");
  await expect.poll(async () => (await inkOf(speed)).shaded).toBeLessThan(0.1);

  await bench.drag(await bench.along(height, 0.95 / 4), await bench.along(height, 1.05 / 4));
  await expect(bench.panel("Plots")).toContainText("1 impact");
  expect((await inkOf(speed)).steepest).toEqual({ at: expect.closeTo(0.5, 0), height: expect.closeTo(0.88, 1) });
  const [before, after] = [await bench.read(speed, 0.3), await bench.read(speed, 0.7)];
  expect(after.time - before.time).toBeLessThan(0.05);
  expect(before.value).toBeCloseTo(-G * before.time, 2);
  expect(after.value).toBeCloseTo(G / 2 - G * (after.time - 1), 2);

  await page.getByRole("tab", { name: "Events" }).click();
  const events = page.getByRole("table", { name: "Events" }).locator("tbody tr");
  await expect(events).toHaveCount(1);
  expect((await cellsOf(events)).slice(1)).toEqual([1, 12, 8]);
  await speed.locator(".u-over").dblclick();
  await events.nth(1).getByRole("button", { name: "2", exact: true }).click();
  expect(await cursorTime(bench)).toBe(2);
  await expectAccessibleResults(page);
  await page.getByLabel("Kind of event").selectOption("close");
  await expect(events).toHaveCount(1);
  expect((await cellsOf(events))[1]).toBeCloseTo(3, 3);
});

test("a click on a wire or a port plots it, and keeping the plot is an edit", async ({ bench, page }) => {
  await bench.start(droppedBall(2));
  await bench.run();
  await bench.pin("hit.gap").click();
  expect((await bench.read(bench.plot("hit.gap"), 0.25)).value).toBeCloseTo(3, 1);
  const clickWire = async (index: number): Promise<void> => {
    const middle = await bench.wires
      .nth(index)
      .locator("path")
      .first()
      .evaluate((path: SVGPathElement) => {
        const { x, y } = path
          .getPointAtLength(path.getTotalLength() / 2)
          .matrixTransform(path.getScreenCTM() as DOMMatrix);
        return { x, y };
      });
    await page.mouse.click(middle.x, middle.y);
  };
  const probe = page.getByRole("figure").filter({ hasText: "Probe" });
  await clickWire(0);
  await expect(probe).toHaveAccessibleName("Plot of ball.x");
  await clickWire(3);
  await expect(probe).toHaveAccessibleName("Plot of ball.v");
  await clickWire(1);
  await expect(bench.panel("Plots")).toContainText("is fixed, so there is nothing to plot");

  await bench.pin("hit.F").click();
  await bench.button("Keep this plot").click();
  await expect(probe).toHaveCount(0);
  await expect(bench.plot("hit.F")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.plot("hit.F")).toHaveCount(0);
});

test("an oscillator has its ellipse, its spectral line and its statistics", async ({ bench, page }) => {
  // x = cos 2πt, for eight periods.
  await bench.start({ ...OSCILLATOR, parameters: { k: "4 * pi^2", m: 1 }, simulation: { stop: 8 } });
  await bench.run();
  await bench.button("Signals").click();
  await page.getByRole("radio", { name: "Phase portrait" }).click();
  await page.getByRole("checkbox", { name: "bob.x" }).click();
  await expectAccessibleResults(page);
  await page.getByRole("checkbox", { name: "bob.v" }).click();
  const portrait = page.getByRole("figure", { name: "Phase portrait of bob.x, bob.v" });
  await expect(portrait).toHaveAttribute("aria-busy", "false");
  const middle = await centreOf(portrait.locator(".u-over"));
  await page.mouse.move(middle.x + 80, middle.y - 50);
  await expect(portrait.locator("data").first()).not.toBeEmpty();
  const [x, v] = await portrait
    .locator("data")
    .evaluateAll((all: HTMLDataElement[]) => all.map(({ value }) => Number(value)));
  expect([x > 0.2, v > 1, Math.hypot(x, v / (2 * Math.PI))]).toEqual([true, true, expect.closeTo(1, 3)]);
  expect(Math.cos(2 * Math.PI * (await cursorTime(bench)))).toBeCloseTo(x, 2);

  await bench.plot("bob.x").getByRole("button", { name: "Show the spectrum" }).click();
  const spectrum = page.getByRole("figure", { name: "Spectrum of bob.x" });
  await expect(spectrum).toContainText("peak 1 at 1 Hz");

  await page.getByRole("tab", { name: "Statistics" }).click();
  const statistics = page.getByRole("row", { name: /^bob\.x/ });
  const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 2));
  await expect.poll(() => cellsOf(statistics)).toEqual(near(-1, 1, 0, Math.SQRT1_2, Math.SQRT1_2));
  await expectAccessibleResults(page);
  await page.getByRole("slider", { name: "Time" }).press("Home");
  for (let halving = 0; halving < 5; halving++) await page.keyboard.press("]");
  await expect.poll(async () => (await cellsOf(statistics)).slice(0, 3)).toEqual(near(0, 1, 2 / Math.PI));
});

test("a long run shows its one-row peaks, and the window is sent a small part of it", async ({ bench, page }) => {
  const [path, rows] = [join(bench.folder, "long.saltus"), 1_000_000];
  writeLongRun(path, rows);
  const traffic = countTraffic(page);
  await bench.start(path);
  const plot = bench.plot("body.x");
  await expect(plot).not.toHaveAttribute("data-rows", "0");
  expect(await inkOf(plot)).toMatchObject({ highestAt: expect.closeTo(SPIKE, 2), lowestAt: expect.closeTo(DIP, 2) });
  await bench.drag(await bench.along(plot, SPIKE - 0.1), await bench.along(plot, SPIKE + 0.3));
  await expect.poll(async () => (await inkOf(plot)).highestAt).toBeCloseTo(0.25, 1);
  await expect(page.getByRole("img", { name: "Chain of body" })).toBeVisible();
  expect(traffic.bytes).toBeGreaterThan(0);
  expect(traffic.bytes).toBeLessThan((16 * rows) / 8);
});
