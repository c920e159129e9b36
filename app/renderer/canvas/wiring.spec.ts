import { expect } from "@playwright/test";
import { beside, expectAccessible, onWire, RIG, saved, wireOf } from "../testing/canvas.ts";
import { centreOf, test } from "../testing/workbench.ts";

test("blocks are typed in at the pointer, spliced into wires and offered at the end of one", async ({
  bench,
  page,
}) => {
  await bench.start(RIG);

  await test.step("type at the pointer, and drag the new block onto a signal", async () => {
    const spot = await beside(bench.block("view"), -60, 200);
    await page.mouse.move(spot.x, spot.y);
    await page.keyboard.type("gain");
    await expectAccessible(bench, ".picker");
    await page.keyboard.press("Enter");
    const placed = await centreOf(bench.block("gain"));
    expect(Math.hypot(placed.x - spot.x, placed.y - spot.y)).toBeLessThan(20);
    await bench.pull(placed, await onWire(wireOf(bench, "body.x", "view.u1")));
    await expect(page.locator(".is-splice-target")).toHaveCount(1);
    await page.mouse.up();
    await expect(wireOf(bench, "body.x", "gain.u")).toHaveCount(1);
  });

  await test.step("drop a block from the palette onto a mechanical wire", async () => {
    const tile = bench.panel("Palette").getByRole("button", { name: "Contact", exact: true }).first();
    await bench.drag(await centreOf(tile), await onWire(wireOf(bench, "spring.b", "floor.p")));
    await expect(wireOf(bench, "contact.b", "floor.p")).toHaveCount(1);
  });

  await test.step("let a wire go on empty space, and then on another wire", async () => {
    await bench.drag(await centreOf(bench.pin("spring.F")), await beside(bench.pin("spring.F"), 140, 0));
    await expect(page.getByRole("option", { name: /^Integrator/ })).toHaveCount(1);
    await expect(page.getByRole("option", { name: /^(Constant|Ground|Mass)/ })).toHaveCount(0);
    await page.keyboard.type("sum\n");
    await bench.drag(await centreOf(bench.pin("sum.u2")), await onWire(wireOf(bench, "body.x", "gain.u")));
    await expect(wireOf(bench, "body.x", "sum.u2")).toHaveCount(1);
    await expect(bench.wires.locator("circle")).not.toHaveCount(0);
  });

  expect((await saved(bench)).wires.map((wire) => wire.join(" "))).toEqual([
    "body.p spring.a",
    "body.x gain.u",
    "gain.y view.u1",
    "spring.b contact.a",
    "contact.b floor.p",
    "spring.F sum.u1",
    "body.x sum.u2",
  ]);
  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+Z");
  expect(await saved(bench)).toEqual({ saltus: 1, ...RIG });
});

test("a wire is bent by hand and reset, and a click on it or on a port plots it", async ({ bench, page }) => {
  await bench.start({
    ...RIG,
    blocks: { ...RIG.blocks, gain: { type: "gain" } },
    wires: [...RIG.wires, ["spring.F", "gain.u"]],
    layout: { blocks: { ...RIG.layout?.blocks, gain: { x: 360, y: 140 } } },
  });
  const wire = wireOf(bench, "spring.b", "floor.p");
  const straight = await onWire(wire);
  await bench.drag(straight, { x: straight.x + 100, y: straight.y });
  const bent = await onWire(wire);
  expect(Math.abs(bent.x - straight.x - 100)).toBeLessThan(10);
  expect((await saved(bench)).layout?.bends).toMatchObject([{ wire: ["spring.b", "floor.p"] }]);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.button("Undo")).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Y");
  await page.mouse.click(bent.x, bent.y, { button: "right" });
  await page.getByRole("menuitem", { name: "Reset Bent Wires" }).click();
  await expect.poll(() => onWire(wire)).toEqual(straight);

  await bench.run();
  await expect(bench.panel("Plots")).not.toContainText(/body\.a|spring\.F/);
  const signal = await onWire(wireOf(bench, "spring.F", "gain.u"));
  await page.mouse.click(signal.x, signal.y);
  await expect(bench.panel("Plots")).toContainText("spring.F");
  await bench.pin("body.a").click();
  await expect(bench.panel("Plots")).toContainText("body.a");
});
