/** Follows docs/tutorial.md with a real mouse and keyboard, and takes its pictures. Run it with Node 24. */
import { join } from "node:path";
import { expect, type Locator } from "@playwright/test";
import { PACKAGE_ROOT } from "../../service/paths.ts";
import { withWorkbench } from "./outside-tests.ts";
import { codeLine, dock } from "./panels.ts";

await withWorkbench(async (bench) => {
  const { page } = bench;

  /** The box around all the parts, and a margin. */
  async function picture(name: string, parts: Locator[], margin = { x: 0, y: 0 }): Promise<void> {
    await page.mouse.move(0, 0);
    await expect(page.locator(".toast")).toHaveCount(0, { timeout: 20_000 });
    await page.waitForTimeout(700);
    const boxes = (await Promise.all(parts.map((part) => part.boundingBox()))).flatMap((box) => box ?? []);
    const x = Math.min(...boxes.map((box) => box.x)) - margin.x;
    const y = Math.min(...boxes.map((box) => box.y)) - margin.y;
    const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin.x - x;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin.y - y;
    await page.screenshot({
      path: join(PACKAGE_ROOT, "docs/images", `tutorial-${name}.png`),
      clip: { x, y, width, height },
    });
  }

  await bench.start();
  await bench.drop("Mass", { x: 300, y: 100 }, "body", { m: "320", g: "9.81" });
  await bench.drop("Spring-damper", { x: 300, y: 200 }, "strut", {
    k: "21000",
    c: "1200",
    length: "320 * 9.81 / 21000",
  });
  await bench.drop("Mass", { x: 300, y: 300 }, "wheel", { m: "38", g: "9.81" });
  await bench.drop("Contact", { x: 300, y: 390 }, "tyre", { e: "0.75" });
  await bench.drop("Road", { x: 300, y: 470 }, "road", { speed: "14", start: "2", length: "1", height: "0.1" });
  await bench.wire("body.p", "strut.a");
  await bench.wire("strut.b", "wheel.p");
  await bench.wire("wheel.p", "tyre.a");
  await bench.wire("tyre.b", "road.p");
  await bench.panel("Diagram").click({ position: { x: 30, y: 300 } });
  await picture("blocks", [bench.block("body"), bench.block("road")], { x: 110, y: 58 });

  await bench.type("Stop time", "1");
  await bench.run();
  await picture("run", [page.getByRole("region", { name: "Animation" }), bench.panel("Plots")]);

  await bench.block("road").click();
  await bench.button("Make speed a parameter of the diagram").click();
  await bench.button("Slider for speed").click();
  const slider = page.getByRole("slider", { name: "Slider of speed" });
  for (let step = 0; step < 4; step++) await slider.press("PageDown");
  await picture("slider", [page.getByRole("main")]);

  await bench.type("Value of speed", "14");
  await bench.block("strut").click();
  await bench.button("Fork").click();
  await expect(codeLine(page, "Forked from")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\ncontact stop: gap = a - b + 0.07, e = 0.2");
  await bench.run(2);
  await picture("fork", [dock(page)]);
});
