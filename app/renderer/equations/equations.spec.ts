import { expect } from "@playwright/test";
import { codeLine, dock, expectCosine, hoverOver, OSCILLATOR } from "../testing/panels.ts";
import { test } from "../testing/workbench.ts";

test("equations are coloured, completed, explained and checked, and the ports follow them", async ({ bench, page }) => {
  const source = ['state lift = 0 "m"  # ![x](http://a.invalid/x) <img src=x onerror=alert(1)>', "der(lift) = 3"];
  await bench.start({ blocks: { own: { type: "equations", params: { source } } }, wires: [], simulation: { stop: 2 } });
  await bench.block("own").click();
  await bench.button("Edit equations").click();
  await expect(page.getByRole("textbox", { name: "Equations of own" })).toBeFocused();
  const colours = (): Promise<number> =>
    codeLine(page, "der(lift)")
      .locator("span > span")
      .evaluateAll((spans) => new Set(spans.map((span) => getComputedStyle(span).color)).size);
  await expect.poll(colours).toBe(3);

  const hover = await hoverOver(page, "der(lift)", "lift");
  await expect(hover).toContainText("state lift in m");
  await expect(hover).toContainText("![x](http://a.invalid/x) <img src=x onerror=alert(1)>");
  await expect(hover.locator("img")).toHaveCount(0);

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\nparameter gain = 2\noutput y = gain * lif");
  await expect(page.locator(".suggest-widget .focused")).toContainText("lift");
  await page.keyboard.press("Tab");
  await expect(codeLine(page, "output y = gain * lift")).toBeVisible();
  await expect(bench.pin("own.y")).toBeVisible();
  await expect(bench.field("gain")).toHaveAttribute("placeholder", "2");

  await page.keyboard.type(" + lfit ");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expect(await hoverOver(page, "output y", "lfit")).toContainText('Did you mean "lift"?');
  await bench.button("Close the equations").click();
  await bench.panel("Problems").getByRole("button", { name: /lfit/ }).click();
  await expect(page.getByRole("textbox", { name: "Equations of own" })).toBeFocused();
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("1");
  await expect(page.locator(".squiggly-error")).toHaveCount(0);

  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(bench.runRow(1)).toContainText("Finished");
  const { time, value } = await bench.read(page.getByRole("figure", { name: /^Plot of own\.y/ }), 0.5);
  expect(value).toBeCloseTo(6 * time + 1, 1);

  await bench.button("Undo").click();
  await expect(codeLine(page, "lfit")).toBeVisible();
});

test("a library block shows its equations, is forked, and the flat model follows", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  await bench.block("spring").click();
  await page.keyboard.press("F4");
  await expect(page.getByRole("textbox", { name: "Equations of spring" })).toBeFocused();
  await expect(await hoverOver(page, "potential =", "k")).toContainText("= 4 N/m");
  await page.keyboard.press("Escape");
  for (const key of ["ControlOrMeta+Home", "ControlOrMeta+I"]) await page.keyboard.press(key);
  await expect(page.locator(".monaco-hover:visible")).toContainText("A mechanical port");
  await page.keyboard.type("x");
  await expect(page.locator(".monaco-editor-overlaymessage")).toContainText("Fork it");
  await expect(bench.button("Undo")).toBeDisabled();

  await dock(page).getByRole("button", { name: "Fork" }).click();
  await expect(codeLine(page, 'parameter k = k "N/m"')).toBeVisible();
  await bench.run();
  await expectCosine(bench, 2);

  await codeLine(page, "parameter k").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\nforce(a) = -5 * a");
  await bench.run(2);
  await expectCosine(bench, 3);

  await bench.button("Flat model").click();
  await expect(dock(page, "Flat model")).toContainText("parameter omega = sqrt(k / m)");
  await expect(codeLine(page, "m * der(der(bob.x)) =")).toContainText("5 * bob.x");
  await bench.type(/\(k\)$/, "nothing");
  await expect(dock(page, "Flat model")).toContainText('Unknown name "nothing"');
});
