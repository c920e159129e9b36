import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { centreOf, test, type Workbench } from "../testing/workbench.ts";

/** A parabola in millimetres over milliseconds, with one spike, as a German logger writes it. */
const LOG = `Fallversuch 3\r\n\r\nNr;Zeit;Höhe;Kraft;<b>Notiz</b>\r\n;ms;mm;N;\r\n${Array.from(
  { length: 101 },
  (_, row) => {
    const height = row === 40 ? 1900 : 1320 - 0.125 * row * row;
    return `${row + 1};${10 * row};${String(height).replace(".", ",")};1.${500 + row};\r\n`;
  },
).join("")}`;

/** The browser's own drag, as from a file manager. */
async function dropOnCanvas(bench: Workbench, path: string): Promise<void> {
  const session = await bench.page.context().newCDPSession(bench.page);
  const at = await centreOf(bench.panel("Diagram"));
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", {
      type,
      ...at,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
}

test("a dropped file is previewed and prepared, becomes a block, and travels in the project", async ({
  bench,
  page,
}, info) => {
  const path = info.outputPath("Versuch 3.csv");
  writeFileSync(path, LOG, "latin1");
  await bench.start();
  await dropOnCanvas(bench, path);

  const dialog = page.getByRole("dialog", { name: "Import Versuch 3.csv" });
  await expect(dialog).toContainText("101 rows from 0 to 1 s");
  await expect(dialog).toContainText("Values are converted from mm to m");
  await expect(bench.field("Time column")).toHaveValue("Zeit");
  await expect(dialog.getByRole("button", { name: "<b>Notiz</b>" })).toBeVisible();

  await dialog.getByRole("button", { name: "Kraft" }).click();
  await expect(dialog).toContainText('Row 5 has "1.500" in column "Kraft"');
  await expect(bench.button("Add measurement")).toBeDisabled();
  await bench.field("Value column").selectOption("Höhe");
  await bench.type("Drop spikes beyond", "5");
  await expect(dialog).toContainText("100 rows from 0 to 1 s · 1 spike dropped");
  const plot = dialog.getByRole("figure");
  await bench.drag(await bench.along(plot, 0.195), await bench.along(plot, 0.805));
  await expect(dialog).toContainText("60 rows from 0.2 to 0.8 s");
  const { violations } = await new AxeBuilder({ page }).include("dialog").analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  await bench.button("Add measurement").click();

  await expect(bench.block("Versuch_3")).toContainText("Höhe");
  await page.keyboard.press("ControlOrMeta+S");
  await bench.chooseFile(join(bench.folder, "drop.saltus"));
  await expect(page.getByText("Saved drop.saltus")).toBeVisible();

  await bench.start(join(bench.folder, "drop.saltus"));
  await bench.block("Versuch_3").locator("svg").first().dblclick();
  await expect(page.getByRole("dialog", { name: "Data in Versuch 3.csv" })).toContainText("60 rows from 0.2 to 0.8 s");
  await bench.field("Take time 0 from").selectOption("window");
  await bench.type("From", "0.2");
  await expect(page.getByRole("dialog")).toContainText("60 rows from 0 to 0.6 s");
  await bench.button("Apply").click();
  await expect(bench.field("From (from)")).toHaveValue("0.2");
  await bench.run();

  await bench.menu("Examples", "Restitution from a drop test");
  await bench.button("Don’t save").click();
  await expect(bench.block("Versuch_3")).toBeHidden();
  await page.keyboard.press("ControlOrMeta+S");
  await bench.chooseFile(join(bench.folder, "example.saltus"));
  await expect(page.getByText(/Saved example.saltus. It now holds data\/.*csv/)).toBeVisible();
});

test("a file from outside the diagram's folder is stored only with consent, and a profile becomes a road", async ({
  bench,
  page,
}, info) => {
  const [outside, project] = [info.outputPath("private.csv"), join(bench.folder, "sent.saltus")];
  writeFileSync(outside, "t,y\n0,1\n1,2\n");
  await bench.start({ blocks: { data: { type: "measurement", params: { file: outside } } }, wires: [] });
  await bench.menu("File", "Save As…");
  await bench.chooseFile(project);
  await expect(page.getByRole("dialog", { name: "Store these files in the project?" })).toContainText("private.csv");
  await bench.button("Cancel").click();

  await bench.block("data").locator("svg").first().click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), bench.button("Choose a file…").click()]);
  await chooser.setFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from("t,y\n0,3\n2,4\n") });
  await expect(page.getByRole("dialog")).toContainText("2 rows from 0 to 2 s");
  await bench.button("Apply").click();
  await expect(bench.field("File (file)")).toHaveValue("mine.csv");
  await page.keyboard.press("ControlOrMeta+S");
  await expect(page.getByText("Beside it now lies mine.csv")).toBeVisible();
  expect([project, join(bench.folder, "mine.csv")].map(existsSync)).toEqual([false, true]);

  const profile = info.outputPath("lane.csv");
  writeFileSync(profile, "s [m],z [mm]\n0,0\n1,12\n2,0\n");
  await dropOnCanvas(bench, profile);
  await expect(page.getByRole("dialog")).toContainText("The time column holds distances");
  await bench.button("Add road profile").click();
  await expect(bench.field("Distance column (distance)")).toHaveValue("s [m]");
});
