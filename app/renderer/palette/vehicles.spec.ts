import { expect } from "@playwright/test";
import { test } from "../testing/workbench.ts";

test("a car from the palette drives off on its throttle alone, and opens down to its tyres", async ({ bench }) => {
  await bench.start({ blocks: {}, wires: [], simulation: { stop: 2, solver: "semi-implicit-euler", step: 0.002 } });
  await bench.drop("Car", { x: 280, y: 180 }, "mine");
  await bench.drop("Constant", { x: 70, y: 180 }, "pedal", { value: "0.5" });
  await bench.drop("Scope", { x: 490, y: 140 }, "dial");
  await bench.wire("pedal.y", "mine.throttle");
  await bench.wire("mine.speed", "dial.u1");
  await bench.run();
  const { value } = await bench.read(bench.plot("mine.speed"), 0.95);
  expect(value).toBeGreaterThan(2);

  await bench.block("mine").dblclick();
  await bench.block("front").dblclick();
  await bench.block("left").click();
  await expect(bench.panel("Inspector")).toContainText("Magic Formula");
});
