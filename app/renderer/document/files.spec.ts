import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

const ONE = { blocks: { one: { type: "constant", params: { value: 1 } } }, wires: [] };

test("unsaved work is dropped only when the user says so", async ({ bench, page }) => {
  await bench.start(ONE);
  const answer = (name: string): Promise<void> =>
    page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await bench.block("one").click();
  await bench.field("Value (value)").fill("7");
  await bench.menu("File", "New");
  await answer("Cancel");
  await expect(bench.block("one")).toContainText("value = 7");

  await bench.menu("Examples", "Bouncing ball");
  await answer("Save");
  await expect(bench.block("ball")).toBeVisible();
  expect(JSON.parse(readFileSync(join(bench.folder, "diagram.saltus.json"), "utf8")).blocks.one.params).toEqual({
    value: 7,
  });

  await bench.type("Stop time", "1");
  await bench.menu("File", "New");
  await answer("Don’t save");
  await expect(bench.panel("Diagram")).toContainText("Drag blocks here");
});

test("a file that cannot be read is refused with its line, and the document stays", async ({ bench, page }) => {
  writeFileSync(join(bench.folder, "broken.saltus.json"), '{\n  "saltus": 1,\n  "blocks": {,}\n}');
  await bench.start(ONE);
  await bench.button("Open…").click();
  await bench.chooseFile("broken.saltus.json");
  await expect(page.getByRole("dialog", { name: "Could not open the file" })).toContainText(/line 3/i);
  await page.keyboard.press("Enter");
  await expect(bench.block("one")).toBeVisible();
});

test("Save As asks before it replaces a file", async ({ bench, page }) => {
  const other = join(bench.folder, "other.saltus.json");
  const precious = '{ "saltus": 1, "name": "Precious" }';
  writeFileSync(other, precious);
  await bench.start(ONE);
  await bench.menu("File", "Save As…");
  await bench.chooseFile("other.saltus.json");
  const question = page.getByRole("dialog", { name: "Replace other.saltus.json?" });
  await question.getByRole("button", { name: "Cancel" }).click();
  expect(readFileSync(other, "utf8")).toBe(precious);
  await bench.chooseFile("other.saltus.json");
  await question.getByRole("button", { name: "Replace" }).click();
  await expect(page).toHaveTitle("other.saltus.json – Saltus");
  expect(JSON.parse(readFileSync(other, "utf8")).blocks).toEqual(ONE.blocks);
});
