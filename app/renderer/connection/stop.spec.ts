import { expect } from "@playwright/test";
import { BALL } from "../../testing/diagrams.ts";
import { enginePid } from "../../testing/saltus.ts";
import { test } from "../testing/workbench.ts";

test("Stop works before the diagram has compiled", async ({ bench, page }) => {
  test.skip(process.platform === "win32", "The engine process is held with a signal.");
  await bench.start(BALL);
  const engine = enginePid(String(bench.app?.instance));
  // Holding the engine makes compiling last for as long as the gestures take.
  process.kill(engine, "SIGSTOP");
  try {
    await bench.button("Run").click();
    await expect(page.getByText("Compiling")).toBeVisible();
    await bench.button("Stop").click();
  } finally {
    process.kill(engine, "SIGCONT");
  }
  await expect(page.getByText("The run was stopped before it began.")).toBeVisible();
  await bench.run(1);
});
