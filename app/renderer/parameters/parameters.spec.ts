import { expect } from "@playwright/test";
import { alongSlider, expectCosine, OSCILLATOR } from "../testing/panels.ts";
import { test } from "../testing/workbench.ts";

test("a slider reruns the model as it is dragged, stores no run, and is one step to undo", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  await expect(bench.field("Value of omega")).toHaveAccessibleDescription("= 2");
  await expect(bench.button("Slider for omega")).toBeDisabled();
  await bench.button("Slider for k").click();
  await bench.type("Most on the slider of k", "1,5");
  await expect(bench.panel("Inspector")).toContainText("Write 1.5.");
  await bench.type("Most on the slider of k", "16");

  const slider = page.getByRole("slider", { name: "Slider of k" });
  await bench.pull(await alongSlider(slider, 0.2), await alongSlider(slider, 0.6));
  await expect(bench.plot("bob.x")).toBeVisible();
  const end = await alongSlider(slider, 1.1);
  await page.mouse.move(end.x, end.y, { steps: 5 });
  await page.mouse.up();
  await expect(bench.field("Value of k")).toHaveValue("16");
  await expect(bench.field("Value of omega")).toHaveAccessibleDescription("= 4");
  await expectCosine(bench, 4);

  await slider.press("Home");
  await expectCosine(bench, Math.sqrt(0.8));
  await expect(bench.runRow(1)).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.field("Value of k")).toHaveValue("16");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.field("Value of k")).toHaveValue("4");
  await expectCosine(bench, 2);

  await bench.type("Value of m", "1,5");
  await expect(bench.field("Value of m")).toHaveAccessibleDescription(/Write 1\.5\./);
  await bench.type("Value of m", "1");
  await bench.type("Name of k", "stiff");
  await bench.block("spring").click();
  await expect(bench.field("Stiffness (k)")).toHaveValue("stiff");
  await expect(bench.field("Stiffness (k)")).toHaveAccessibleDescription("= 4 N/m");
  await expect(page.getByRole("slider", { name: "Slider of stiff" })).toBeVisible();
});

test("a value inside a subsystem is exposed, and then set, renamed and put back from outside", async ({
  bench,
  page,
}) => {
  const { blocks, wires, simulation } = OSCILLATOR;
  const rig = {
    type: "subsystem",
    blocks: { ...blocks, spring: { type: "spring-damper", params: { k: "nine" } } },
    wires,
  };
  await bench.start({ parameters: { m: 1 }, blocks: { rig }, wires: [], simulation });
  await bench.panel("Problems").getByRole("button", { name: /nine/ }).click();
  await expect(bench.field("Stiffness (k)")).toBeFocused();
  await page.keyboard.type("9 * m\n");
  await bench.button("Make k a parameter of rig").click();
  await expect(bench.field("Stiffness (k)")).toHaveValue("k");
  await expect(bench.field("Stiffness (k)")).toHaveAccessibleDescription("= 9 N/m");

  await bench.menu("Simulation", "Parameters and Settings");
  await expect(bench.field("Value of rig.k")).toHaveValue("9 * m");
  await bench.type("Name of rig.k", "m");
  await expect(bench.panel("Inspector")).toContainText("which this would hide");
  await bench.type("Name of rig.k", "rate");
  await bench.type("Value of rig.rate", "oops");
  await bench.panel("Problems").getByRole("button", { name: /oops/ }).click();
  await expect(bench.field("Block name")).toHaveValue("rig");
  await expect(bench.field("Value of rig.rate")).toBeFocused();
  await page.keyboard.type("16\n");
  await bench.button("Remove rig.rate").click();
  await expect(bench.field("Value of rig.rate")).toHaveCount(0);
  await bench.run();
  await expectCosine(bench, 4, "rig/bob.x");
});
