import { expect } from "@playwright/test";
import { BALL } from "../../testing/diagrams.ts";
import { expectAccessibleResults } from "../testing/results.ts";
import { test } from "../testing/workbench.ts";

test("parameters are ranked for a signal and a time, with a warning at a graze", async ({ bench, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await bench.start(BALL);
  const pane = page.getByRole("region", { name: "Sensitivities", exact: true });
  const rows = pane.locator("tbody tr");
  const cellsOf = (name: string) => rows.filter({ has: bench.button(name) }).getByRole("cell");
  await bench.button("Sensitivities").click();
  await expect(pane).toContainText("Run the diagram");
  await bench.run();

  // After the bounce at T = √(2h/g) = 1, x = e g T (t − T) − g (t − T)²/2.
  await expect(rows.first()).toContainText("hit.e");
  await expect(cellsOf("hit.e")).toHaveText(["0.5", "5", "0.025", ""]);
  await expect(cellsOf("h")).toHaveText(["5", "0.25", "0.0125", ""]);
  await expect(cellsOf("ball.m")).toHaveCount(0);
  const widthOf = async (name: string) => (await cellsOf(name).locator("i").boundingBox())?.width ?? Number.NaN;
  expect((await widthOf("h")) / (await widthOf("hit.e"))).toBeCloseTo(0.5, 1);
  await expectAccessibleResults(page, ".dock");

  // In the fall, v = v0 − g t.
  await bench.field("Signal to differentiate").selectOption("ball.v");
  await bench.type("Time of the derivatives", "0.5");
  await expect(rows.getByRole("rowheader")).toHaveText(["ball.g", "ball.v0"]);
  await pane.getByRole("button", { name: "Derivative" }).click();
  await expect(rows.getByRole("rowheader")).toHaveText(["ball.v0", "ball.g"]);
  await bench.type("Time of the derivatives", "9");
  await expect(pane).toContainText("Give a time from 0 to 1.5 s.");
  await bench.type("Time of the derivatives", "1.5");

  // Thrown down against a gravity that pulls up, it turns round a nanometre above the floor.
  await bench.button("ball.g").click();
  await bench.type(/\(g\)$/, "-10");
  await bench.type(/\(v0\)$/, "-9.999999999");
  await bench.button("Run").click();
  await expect(pane.getByRole("list", { name: "Warnings and errors" })).toContainText("graze");
});
