import { expect, type Locator, type Page } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { alongSlider } from "../testing/panels.ts";
import { pixelsOf } from "../testing/pixels.ts";
import { cursorTime, droppedBall, expectAccessibleResults, G } from "../testing/results.ts";
import { centreOf, test } from "../testing/workbench.ts";

const part = (page: Page, block: string): Locator => page.locator(`[data-part="${block}"] path`).last();
const scaleIn = async (stage: Locator): Promise<number> =>
  Number(await stage.locator("[data-pixels-per-metre]").getAttribute("data-pixels-per-metre"));

test("a chain follows the plots' cursor, is scrubbed, played and slowed, and its contact lights up", async ({
  bench,
  page,
}) => {
  await page.clock.install();
  await bench.start(droppedBall(4));
  await bench.run();
  const scrubber = page.getByRole("slider", { name: "Time" });
  let [scale, top] = [0, 0];
  const fallen = async (): Promise<number> => ((await centreOf(part(page, "ball"))).y - top) / scale;
  // The drawing's scale changes until the last rows of the run have reached it.
  await expect(async () => {
    await page.mouse.move(0, 0);
    await scrubber.press("Home");
    scale = await scaleIn(page.getByRole("img", { name: "Chain of ball" }));
    top = (await centreOf(part(page, "ball"))).y;
    const { time } = await bench.read(bench.plot("ball.x"), 0.2);
    expect(time).toBeCloseTo(0.8, 1);
    expect(await fallen()).toBeCloseTo((G * time ** 2) / 2, 1);
  }).toPass({ timeout: 20_000 });
  const light = page.locator('[data-lit="hit"]');
  await expect(light).toHaveCount(0);

  await bench.drag(await alongSlider(scrubber, 0.2), await alongSlider(scrubber, 0.9));
  expect(await cursorTime(bench)).toBeCloseTo(3.6, 0);
  expect(await fallen()).toBeCloseTo(4, 1);
  await expect(light).toBeVisible();
  await expectAccessibleResults(page);

  await scrubber.press("Home");
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await bench.button("Play").click();
  await page.clock.runFor(1050);
  await expect.poll(() => cursorTime(bench)).toBeCloseTo(1.05, 1);
  await expect(light).toBeVisible();
  await page.getByLabel("Speed of playing").selectOption("0.25");
  await page.clock.runFor(800);
  await expect.poll(() => cursorTime(bench)).toBeCloseTo(1.25, 1);
  await expect(light).toHaveCount(0);
  await page.keyboard.press("F8");
  await page.clock.runFor(800);
  await expect(bench.button("Play")).toBeVisible();
  expect(await cursorTime(bench)).toBeCloseTo(1.25, 1);
});

const RIDE_AND_SWING: Omit<Diagram, "saltus"> = {
  blocks: {
    wheel: { type: "mass", params: { m: 1 } },
    tyre: { type: "spring-damper", params: { k: 100, c: 5 } },
    road: { type: "road", params: { speed: 1.2, start: 0.7, length: 1, height: 0.1 } },
    disc: { type: "inertia", params: { J: 1, w0: 1 } },
    world: { type: "planar-ground" },
    hinge: { type: "planar-revolute", params: { w0: 1 } },
    bob: { type: "planar-body", params: { m: 1, centre: [0.5, 0] } },
  },
  wires: [
    ["wheel.p", "tyre.a"],
    ["tyre.b", "road.p"],
    ["world.p", "hinge.base"],
    ["hinge.tip", "bob.p"],
  ],
  simulation: { stop: 2 },
};

test("the road scrolls under a chain, a disc turns, and a planar arm is drawn to scale", async ({ bench, page }) => {
  await bench.start(RIDE_AND_SWING);
  await bench.run();
  const cornersOf = async (block: string): Promise<number[][]> =>
    ((await part(page, block).getAttribute("d")) ?? "")
      .match(/[\d.-]+ [\d.-]+/g)
      ?.map((pair) => pair.split(" ").map(Number)) ?? [];
  const crest = async (): Promise<number> => {
    const profile = await cornersOf("road");
    return (
      profile.reduce((highest, point) => (point[1] < highest[1] ? point : highest))[0] / profile[profile.length - 1][0]
    );
  };
  const scrubber = page.getByRole("slider", { name: "Time" });
  // The drawing's scale changes until the last rows of the run have reached it.
  await expect(async () => {
    await scrubber.press("Home");
    // The view is three bumps wide, and the crest lies 1.2 m ahead at the start.
    expect(await crest()).toBeCloseTo(0.9, 1);
    await scrubber.fill("500");
    expect(await crest()).toBeCloseTo(0.5, 1);
    const [hub, rim] = await cornersOf("disc");
    expect(Math.atan2(hub[1] - rim[1], rim[0] - hub[0])).toBeCloseTo(1, 1);
    const scale = await scaleIn(page.getByRole("img", { name: "Planar mechanism" }));
    const [hinge, bob] = [await centreOf(part(page, "hinge")), await centreOf(part(page, "bob"))];
    expect([(bob.x - hinge.x) / scale, (hinge.y - bob.y) / scale]).toEqual(
      [Math.cos(1), Math.sin(1)].map((share) => expect.closeTo(0.5 * share, 1)),
    );
  }).toPass({ timeout: 20_000 });

  await bench.start({ blocks: { s: { type: "sine", params: { amplitude: 1, frequency: 1 } } }, wires: [] });
  await bench.run();
  await expect(page.getByText("Nothing to animate: the diagram has no mechanical blocks.")).toBeVisible();
});

const SPHERE: Omit<Diagram, "saltus"> = {
  blocks: {
    world: { type: "spatial-ground" },
    flight: { type: "spatial-free-joint", params: { r0: [0, 0, 1.25] } },
    ball: { type: "spatial-body", params: { m: 1, J: 0.025, g: G } },
    floor: { type: "spatial-plane-contact", params: { radius: 0.25, e: 0 } },
  },
  wires: [
    ["world.p", "flight.base"],
    ["flight.tip", "ball.p"],
    ["ball.p", "floor.a"],
    ["world.p", "floor.b"],
  ],
  simulation: { stop: 1 },
};

test("a sphere falls and touches in the 3-D view, and a window without WebGL says so", async ({ bench, page }) => {
  await bench.start(SPHERE);
  await bench.run();
  const view = page.getByRole("application", { name: /^Bodies in space/ });
  /** As shares of the view's height: the middle of the blue ball, and of the contact's magenta light. */
  const heights = async (): Promise<number[]> => {
    const pixels = await pixelsOf(view);
    return [2, 0].map((channel) => {
      const places = [...pixels.keys()].filter((at) => pixels[at][channel] > pixels[at][1] + 100);
      return places.reduce((sum, at) => sum + at / pixels.length, 0) / places.length;
    });
  };
  if (await page.evaluate(() => document.createElement("canvas").getContext("webgl2") !== null)) {
    await expect.poll(heights).toEqual([expect.closeTo(0.25, 0.7), NaN]);
    const lacking = await view
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => canvas.clientWidth - canvas.width);
    expect(lacking).toBeLessThan(2);
    await page.getByRole("slider", { name: "Time" }).press("End");
    await expect(view).toContainText("Touching: floor");
    await expect.poll(heights).toEqual([expect.closeTo(0.7, 0.7), expect.closeTo(0.8, 0.7)]);
  } else test.info().annotations.push({ type: "not checked", description: "This browser has no WebGL." });

  await page.addInitScript(() => {
    const { prototype } = HTMLCanvasElement;
    prototype.getContext = new Proxy(prototype.getContext, {
      apply: (get, canvas, args) => (args[0] === "webgl2" ? null : Reflect.apply(get, canvas, args)),
    });
  });
  await page.reload();
  await expect(page.getByText("The 3-D view needs WebGL 2")).toBeVisible();
  await expect(page.getByRole("figure").first()).not.toHaveAttribute("data-rows", "0");
});
