import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./testing/workbench.ts";

test("draw a quarter car, see the wheel leave the road, and send the file", async ({ bench, page }) => {
  await bench.start();
  await expect(bench.panel("Diagram")).toContainText("Drag blocks here");

  await test.step("drag the blocks from the palette, set their values and wire them", async () => {
    await bench.drop("Mass", { x: 240, y: 60 }, "body", { m: "300", g: "10" });
    await bench.drop("Spring-damper", { x: 240, y: 170 }, "strut", {
      k: "20000",
      c: "2000",
      length: "300 * 10 / 20000",
    });
    await bench.drop("Mass", { x: 240, y: 280 }, "wheel", { m: "40", g: "10" });
    await bench.drop("Contact", { x: 240, y: 370 }, "tyre", { e: "0.5" });
    await bench.drop("Road", { x: 240, y: 460 }, "road", { speed: "15", start: "3", length: "1", height: "0.1" });
    await expect(bench.panel("Problems")).toContainText("error");
    await bench.wire("body.p", "strut.a");
    await bench.wire("strut.b", "wheel.p");
    await bench.wire("wheel.p", "tyre.a");
    await bench.wire("tyre.b", "road.p");
    await bench.type("Stop time", "3");
    await expect(bench.panel("Problems").getByRole("status")).toHaveText("None");
    await expect(bench.block("body")).toContainText("m = 300 kg");
  });

  const [gap, force] = [bench.plot("tyre.gap"), bench.plot("strut.F", "tyre.F")];
  let highest = { time: 0, value: 0 };
  await test.step("run it: the wheel leaves the road, bounces and settles", async () => {
    await bench.run();
    await expect(bench.plot("body.x", "wheel.x", "road.z")).toBeVisible();
    await expect(bench.panel("Plots")).toContainText(/\d\d impacts/);
    expect((await bench.read(force, 0.99)).value).toBeCloseTo(3000, -1);
    expect((await bench.read(gap, 0.05)).value).toBeCloseTo(0, 8);
    expect((await bench.read(gap, 0.9)).value).toBeCloseTo(0, 8);
    // The road is flat again at 4 m, after 0.267 s, and the wheel is still in the air.
    highest = await bench.read(gap, 0.267 / 3);
    expect(highest.value).toBeGreaterThan(0.05);
  });

  const sent = join(bench.folder, "inbox", "received.saltus");
  await test.step("save it as one file", async () => {
    await page.keyboard.press("ControlOrMeta+S");
    await bench.chooseFile("car");
    await expect(page).toHaveTitle("car.saltus – Saltus");
    await bench.stop();
    expect(readdirSync(bench.folder)).toEqual(["car.saltus"]);
  });

  await test.step("open it from another folder, and find the diagram and its run", async () => {
    mkdirSync(join(bench.folder, "inbox"));
    renameSync(join(bench.folder, "car.saltus"), sent);
    await bench.start();
    await bench.menu("File", "Open…");
    await page.getByRole("button", { name: "inbox" }).click();
    await page.getByRole("button", { name: "received.saltus" }).dblclick();
    await expect(bench.wires).toHaveCount(4);
    await expect(bench.block("strut")).toContainText("k = 20000 N/m");
    await expect(bench.runRow(1)).toContainText("Finished");
    expect(await bench.read(gap, 0.267 / 3)).toEqual(highest);
    await expect(page).toHaveTitle("received.saltus – Saltus");
  });
});
