import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

test("typing is stored in its own block wherever the next click goes, and Escape takes it back", async ({
  bench,
  page,
}) => {
  const mass = { type: "mass", params: { m: 1 } };
  await bench.start({ blocks: { first: mass, second: mass }, wires: [] });
  await bench.block("first").click();
  await bench.field("Mass (m)").fill("2");
  await bench.block("second").click();
  await bench.field("Mass (m)").fill("9");
  await page.keyboard.press("Escape");
  await expect(bench.field("Mass (m)")).toHaveValue("1");
  await bench.field("Mass (m)").fill("3");
  await bench.panel("Diagram").click({ position: { x: 10, y: 10 } });
  await expect(bench.block("first")).toContainText("m = 2 kg");
  await expect(bench.block("second")).toContainText("m = 3 kg");

  await bench.block("second").click();
  await bench.type("Block name", "first");
  await expect(bench.panel("Inspector")).toContainText('Another block is already named "first"');
  await expect(bench.block("second")).toBeVisible();
});

test("a diagram parameter can be added and used by a block", async ({ bench, page }) => {
  await bench.start({ blocks: { one: { type: "constant", params: { value: "2 * height" } } }, wires: [] });
  await bench.button("Add a parameter").click();
  await expect(bench.field("Name of p")).toBeFocused();
  await page.keyboard.type("height");
  await page.keyboard.press("Tab");
  await expect(bench.field("Value of height")).toBeFocused();
  await page.keyboard.type("3/4\n");
  await bench.run();
  expect((await bench.read(bench.plot("one.y"), 0.5)).value).toBe(1.5);
});

test("ports follow a block's signs and count", async ({ bench }) => {
  await bench.start({
    blocks: {
      sum: { type: "sum" },
      view: { type: "scope" },
      own: { type: "equations", params: { source: "output y = 1" } },
    },
    wires: [],
  });
  await bench.block("sum").click();
  await bench.type("Signs (signs)", "+-+");
  await bench.block("view").click();
  await bench.type("Inputs (inputs)", "2");
  await bench.wire("own.y", "sum.u3");
  await bench.wire("own.y", "view.u2");
});
