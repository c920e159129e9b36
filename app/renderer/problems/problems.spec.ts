import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

test("a problem marks its block, leads to the field at fault, and goes once that is mended", async ({
  bench,
  page,
}) => {
  await bench.start({
    blocks: {
      ball: { type: "mass", params: { m: 1 } },
      hit: { type: "contact", params: { e: 1.5 } },
      floor: { type: "ground" },
    },
    wires: [
      ["ball.p", "hit.a"],
      ["hit.b", "floor.p"],
    ],
  });
  const badge = bench.block("hit").getByRole("img", { name: /1\.5/ });
  await expect(badge).toBeVisible();
  await bench.button("Run").click();
  await expect(page.getByText(/^The run did not start/)).toBeVisible();
  await bench.panel("Problems").getByRole("button", { name: /hit/ }).click();
  await expect(bench.field("Block name")).toHaveValue("hit");
  await expect(bench.field("Restitution (e)")).toBeFocused();
  await page.keyboard.type("0.5\n");
  await expect(bench.panel("Problems").getByRole("status")).toHaveText("None");
  await expect(badge).toHaveCount(0);
});

test("a decimal comma is explained, and nothing runs until it is mended", async ({ bench, page }) => {
  await bench.start({ blocks: { one: { type: "constant", params: { value: 1 } } }, wires: [] });
  await bench.block("one").click();
  await bench.field("Value (value)").fill("1,5");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(bench.panel("Inspector")).toContainText("Write 1.5.");
  await expect(page.getByText(/^The run did not start/)).toBeVisible();
  await bench.type("Value (value)", "1.5");

  await bench.field("Stop time").fill("2,5");
  await bench.button("Run").click();
  await expect(page.getByText("Write 2.5.")).toBeVisible();
  await expect(bench.field("Stop time")).toBeFocused();
  await bench.type("Stop time", "2.5");
  await bench.run(1);
  await expect(bench.runRow(1)).toContainText("2.5 s");
  expect((await bench.read(bench.plot("one.y"), 0.5)).value).toBe(1.5);
});

test("an unknown block, an unknown parameter and a loose wire are shown, and can be removed", async ({
  bench,
  page,
}) => {
  await bench.start({
    blocks: { odd: { type: "warp-drive" }, one: { type: "constant", params: { value: 1, colour: 2 } } },
    wires: [
      ["one.y", "odd.fuel"],
      ["one.y", "gone.u"],
    ],
  });
  await expect(bench.pin("odd.fuel")).toBeVisible();
  await expect(bench.wires).toHaveCount(1);
  await bench.button("Delete the wire one.y to gone.u").click();
  await bench
    .panel("Problems")
    .getByRole("button", { name: /warp-drive/ })
    .click();
  await page.keyboard.press("Delete");
  await bench
    .panel("Problems")
    .getByRole("button", { name: /colour/ })
    .click();
  await bench.button("Remove colour").click();
  await expect(bench.panel("Problems").getByRole("status")).toHaveText("None");
});

test("a run that fails keeps its results and names the block", async ({ bench }) => {
  await bench.start({
    blocks: { y: { type: "integrator", params: { y0: 1 } }, k: { type: "gain", params: { k: 100 } } },
    wires: [
      ["y.y", "k.u"],
      ["k.y", "y.u"],
    ],
  });
  await bench.button("Run").click();
  await expect(bench.runRow(1)).toContainText("Failed");
  await expect(bench.panel("Problems")).toContainText("1 error");
  await expect(bench.panel("Diagram").getByRole("img").filter({ hasText: "!" })).toHaveCount(1);
  expect((await bench.read(bench.plot("y.y", "k.y"), 0.5)).value).toBeGreaterThan(1e100);
});
