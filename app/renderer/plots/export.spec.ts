import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { readMat } from "../../../engine/export/testing/read-mat.ts";
import { droppedBall, exportAs, G } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

const [MARKUP, FORMULA] = ["<img src=x onerror=alert(1)>", "=1+1"];

test("runs export as CSV, MAT and PNG, and hostile names stay text there and in the window", async ({
  bench,
  page,
}) => {
  await bench.start({
    ...droppedBall(1.5, MARKUP, FORMULA),
    layout: { plots: [{ kind: "time", signals: [`${FORMULA}.gap`] }] },
  });
  await bench.run();
  await expect(bench.plot(`${MARKUP}.x`).getByRole("listitem")).toContainText(`${MARKUP}.x`);
  await expect(bench.plot(`${FORMULA}.gap`).getByRole("listitem")).toContainText(`${FORMULA}.gap`);
  await expect(page.getByRole("img", { name: `Chain of ${MARKUP}` })).toContainText(MARKUP);
  await bench.runRow(1).dblclick();
  await page.keyboard.type(`${MARKUP}\n`);
  await expect(bench.panel("Plots").locator("header")).toContainText(MARKUP);
  await page.getByRole("tab", { name: "Events" }).click();
  await expect(page.getByRole("rowheader")).toContainText(FORMULA);
  await page.getByRole("tab", { name: "Statistics" }).click();
  await expect(page.getByRole("rowheader").first()).toContainText(MARKUP);
  await expect(page.locator("img[src=x]")).toHaveCount(0);

  await exportAs(bench, "plotted signals as CSV", "run.csv");
  const [header, ...lines] = readFileSync(join(bench.folder, "run.csv"), "utf8").trimEnd().split("\n");
  expect(header).toBe(`time,${MARKUP}.x,${MARKUP}.v,'${FORMULA}.gap`);
  const rows = lines.map((line) => line.split(",").map(Number));
  const atImpact = rows.filter(([t]) => Math.abs(t - 1) < 1e-7).map((row) => row[2]);
  expect([atImpact[0], atImpact.at(-1)]).toEqual([expect.closeTo(-G, 6), expect.closeTo(G / 2, 6)]);

  await exportAs(bench, "all signals as MAT", "run.mat");
  const mat = readMat(readFileSync(join(bench.folder, "run.mat")));
  expect([mat.time, mat.x1_1_gap]).toEqual([0, 3].map((column) => rows.map((row) => row[column])));
  expect(mat.signals).toEqual(expect.arrayContaining([`${MARKUP}.a`, `${FORMULA}.F`, "m/s²"]));

  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    prototype.fillText = function (...args) {
      document.body.dataset.painted += `\n${args[0]}`;
      fillText.apply(this, args);
    };
  });
  await exportAs(bench, "plots as PNG", "plots.png");
  const painted = (await page.locator("body").getAttribute("data-painted"))?.split("\n");
  expect(painted).toEqual(expect.arrayContaining([MARKUP, `${MARKUP}.v`, `${FORMULA}.gap`, "m/s"]));
  const picture = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      const { data = [] } = context?.getImageData(0, 0, image.width, image.height) ?? {};
      const blue = [...data].filter((value, at) => at % 4 === 2 && value > data[at - 2] + 90).length;
      return { width: image.width, blue };
    },
    [...readFileSync(join(bench.folder, "plots.png"))],
  );
  // Each of the three lines crosses the picture.
  expect(picture.blue).toBeGreaterThan(3 * picture.width);
});
