import { expect } from "@playwright/test";
import { expectAccessible, RIG, runByPalette, saved, selectBlocks } from "../testing/canvas.ts";
import { centreOf, test } from "../testing/workbench.ts";

test("the command palette lists the menus' commands with their keys, and aligns, tidies and shows the minimap", async ({
  bench,
  page,
}) => {
  const scattered = {
    body: { x: 200, y: 300 },
    spring: { x: 0, y: 120 },
    floor: { x: 130, y: 0 },
    view: { x: 360, y: 0 },
  };
  await bench.start({ ...RIG, layout: { blocks: scattered } });
  const centres = () => Promise.all(["body", "spring", "floor"].map((name) => centreOf(bench.block(name))));

  const inMenus: string[] = [];
  await page.getByRole("menuitem", { name: "File", exact: true }).click();
  for (const title of await page.getByRole("menubar").getByRole("menuitem").all()) {
    await title.hover();
    const menu = page.getByRole("menu", { name: await title.innerText() });
    await expect(menu).toBeVisible();
    inMenus.push(...(await menu.locator(".menu-item > span").allInnerTexts()));
  }
  await page.keyboard.press("Escape");
  await expect(page.getByRole("menu")).toHaveCount(0);
  await bench.block("view").click();
  await page.keyboard.press("ControlOrMeta+K");
  expect(await page.getByRole("option").locator("span").allInnerTexts()).toEqual(expect.arrayContaining(inMenus));
  await expect(page.getByRole("option", { name: /^Rotate/ })).toContainText(/(Ctrl|⌘)\+R/);
  await expectAccessible(bench, ".picker, .canvas, .palette");
  await page.keyboard.press("Escape");

  await selectBlocks(bench, "body", "spring", "floor");
  await runByPalette(bench, "align column");
  expect(new Set((await centres()).map(({ x }) => Math.round(x))).size).toBe(1);

  await page.keyboard.press("Escape");
  await bench.button("Tidy the Layout").click();
  await expect
    .poll(async () => (await centres()).every(({ y }, index, all) => index === 0 || all[index - 1].y < y))
    .toBe(true);
  await bench.button("Minimap").click();
  await expect(page.locator(".react-flow__minimap-node")).toHaveCount(4);
  for (let step = 0; step < 2; step++) await page.keyboard.press("ControlOrMeta+Z");
  expect((await saved(bench)).layout).toEqual({ blocks: scattered });
});

test("a large selection is dragged as one, with its wires", async ({ bench, page }) => {
  const names = Array.from({ length: 64 }, (_, index) => `g${index}`);
  const placements = names.map((_, index) => ({ x: 100 * (index % 8), y: 100 * Math.floor(index / 8) }));
  await bench.start({
    blocks: Object.fromEntries(names.map((name) => [name, { type: "gain" }])),
    wires: [["g0.y", "g1.u"]],
    layout: { blocks: Object.fromEntries(names.map((name, index) => [name, placements[index]])) },
  });
  const seen = async () => [await centreOf(bench.block("g9")), await centreOf(bench.wires)];
  const before = await seen();
  await page.keyboard.press("ControlOrMeta+A");
  await bench.pull(before[0], { x: before[0].x + 40, y: before[0].y });
  const during = await seen();
  expect(during[1].x - before[1].x).toBeGreaterThan(30);
  await page.mouse.up();
  const moved = Object.values((await saved(bench)).layout?.blocks ?? {});
  expect(new Set(moved.map(({ x }, index) => x - placements[index].x)).size).toBe(1);
  expect((await seen()).map(({ x }) => x)).toEqual(during.map(({ x }) => expect.closeTo(x, 0)));
});

test("blocks are duplicated, and pasted into another project with their wires and parameters", async ({
  bench,
  page,
}) => {
  await bench.start(RIG);
  await selectBlocks(bench, "body", "spring");
  await page.keyboard.press("ControlOrMeta+D");
  await expect(bench.block("spring2")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+X");
  await expect(bench.block("spring2")).toHaveCount(0);

  await bench.start({ blocks: { body2: { type: "ground" } }, wires: [] });
  await page.keyboard.press("ControlOrMeta+V");
  await expect(bench.block("spring2")).toContainText("stiffness = 8 N/m");
  expect(await saved(bench)).toMatchObject({
    parameters: RIG.parameters,
    blocks: { body2: { type: "ground" }, body: RIG.blocks.body, spring2: RIG.blocks.spring },
    wires: [["body.p", "spring2.a"]],
  });
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.button("Undo")).toBeDisabled();
});
