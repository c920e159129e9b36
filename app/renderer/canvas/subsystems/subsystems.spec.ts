import { expect } from "@playwright/test";
import { RIG, saved, selectBlocks } from "../../testing/canvas.ts";
import { test } from "../../testing/workbench.ts";

test("a selection is grouped, entered, kept in the library, used in another project and ungrouped", async ({
  bench,
  page,
}) => {
  await bench.start(RIG);
  const crumbs = page.getByRole("navigation", { name: "Subsystems" });

  await test.step("group two blocks, and rename a port inside", async () => {
    await selectBlocks(bench, "spring", "floor");
    await page.keyboard.press("ControlOrMeta+G");
    await page.keyboard.press("F2");
    await page.keyboard.type("mount\n");
    await bench.block("mount").dblclick();
    await expect(crumbs).toHaveText("Diagrammount");
    await expect(bench.block("spring")).toContainText("stiffness = 8");
    await bench.block("a").locator("strong").dblclick();
    await page.keyboard.type("top\n");
    await crumbs.getByRole("button", { name: "Diagram" }).click();
    expect((await saved(bench)).wires).toContainEqual(["mount.top", "body.p"]);
  });

  await test.step("it still swings as x = cos 2t", async () => {
    await bench.run();
    const { time, value } = await bench.read(bench.plot("body.x"), 0.5);
    expect(value).toBeCloseTo(Math.cos(2 * time), 1);
  });

  await test.step("find leads into it, and Page Up out again", async () => {
    await page.keyboard.press("ControlOrMeta+F");
    await page.keyboard.type("floor\n");
    await expect(bench.block("floor")).toHaveClass(/selected/);
    await page.keyboard.press("PageUp");
    await expect(crumbs).toHaveCount(0);
  });

  await test.step("keep it, and insert it in a new diagram, where it brings its parameter", async () => {
    await bench.block("mount").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Keep in My Library" }).click();
    const tile = bench.panel("Palette").getByRole("button", { name: "mount", exact: true });
    await expect(tile).toBeVisible();
    await saved(bench);
    await bench.menu("File", "New");
    await expect(bench.block("body")).toHaveCount(0);
    await tile.click();
    await expect(bench.block("mount")).toContainText("stiffness = 8");
    await page.keyboard.press("ControlOrMeta+Shift+G");
    await expect(bench.block("spring")).toContainText("k = 8 N/m");
    await expect(bench.wires).toHaveCount(1);
  });

  await test.step("delete it from the library", async () => {
    await bench.button("Delete mount from my library").click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    await expect(bench.panel("Palette")).not.toContainText("My library");
  });
});
