import { expect } from "@playwright/test";
import { test, type Workbench } from "../testing/workbench.ts";

/** Ten million periods of an undamped oscillator, which take many minutes. */
async function startEndlessRun(bench: Workbench): Promise<void> {
  await bench.start({
    blocks: {
      body: { type: "mass", params: { m: 1, x0: 1 } },
      spring: { type: "spring-damper", params: { k: "(2 * pi)^2" } },
      floor: { type: "ground" },
    },
    wires: [
      ["body.p", "spring.a"],
      ["spring.b", "floor.p"],
    ],
    simulation: { stop: 1e7, outputStep: 10.1 },
  });
  await bench.button("Run").click();
  await expect.poll(() => reached(bench)).toBeGreaterThan(0);
}

async function reached({ page }: Workbench): Promise<number> {
  return Number(await page.getByRole("progressbar").getAttribute("value"));
}

test("a run streams while the diagram is edited, and Stop keeps what it computed", async ({ bench }) => {
  await startEndlessRun(bench);
  await expect(bench.plot("body.x")).not.toHaveAttribute("data-rows", "0");
  const early = await reached(bench);
  await bench.block("body").click();
  await bench.type("Mass (m)", "3");
  await expect(bench.block("body")).toContainText("m = 3 kg");
  await expect.poll(() => reached(bench)).toBeGreaterThan(early);
  await bench.button("Stop").click();
  await expect(bench.runRow(1)).toContainText("Stopped");
  await expect(bench.plot("body.x")).not.toHaveAttribute("data-rows", "0");
  await expect(bench.button("Run")).toBeEnabled();
});

test("when the engine process is killed the window says so, keeps every edit and runs again", async ({
  bench,
  page,
}) => {
  await startEndlessRun(bench);
  await bench.block("body").click();
  await bench.type("Mass (m)", "4");
  bench.app?.killEngine();
  await bench.type("Block name", "survivor");
  await expect(page.getByRole("alert").filter({ hasText: "The engine stopped and was restarted" })).toBeVisible();
  await expect(bench.runRow(1)).toContainText("Interrupted");
  await expect(bench.plot("body.x")).not.toHaveAttribute("data-rows", "0");

  await bench.type("Stop time", "20.2");
  await bench.run(2);
  // Four times the mass doubles the period.
  expect((await bench.read(bench.plot("survivor.x"), 0.5)).value).toBeCloseTo(Math.cos(Math.PI * 10.1), 2);
  await page.reload();
  await expect(bench.block("survivor")).toContainText("m = 4 kg");
  await expect(page).toHaveTitle(/^• /);
});
