import { expect } from "@playwright/test";
import { library } from "../../../blocks/index.ts";
import { test } from "../testing/workbench.ts";

test("the help opens on the selected block with its equations, and has a page for every block", async ({
  bench,
  page,
}) => {
  await bench.start({ blocks: { add: { type: "sum", params: { signs: "+-+" } } }, wires: [] });
  await bench.block("add").click();
  await page.keyboard.press("F1");
  const help = page.getByRole("dialog", { name: "Help" });
  await expect(help.getByRole("article", { name: "Sum" }).locator("pre")).toContainText("u1 - u2 + u3");
  await expect(help.getByRole("navigation").getByRole("button")).toHaveCount(library.size + 1);

  await page.keyboard.type("spring-damper");
  await expect(help.getByRole("article").locator("pre")).toContainText("potential = k * stretch^2 / 2");
  await expect(help.getByRole("row", { name: /^k Stiffness/ })).toContainText("N/m");
  await page.keyboard.press("Escape");
  await expect(help).toHaveCount(0);
  await expect(bench.field("Block name")).toHaveValue("add");
});
