/** Gestures and diagrams for the specs of the equation editor, the parameters and the start page. */
import { expect, type Locator, type Page } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Point } from "../canvas/geometry.ts";
import { centreOf, type Workbench } from "./workbench.ts";

/** x = x0 cos(√(k/m) t). */
export const OSCILLATOR: Omit<Diagram, "saltus"> = {
  parameters: { k: 4, m: 1, omega: "sqrt(k / m)" },
  blocks: {
    bob: { type: "mass", params: { m: "m", x0: 1 } },
    spring: { type: "spring-damper", params: { k: "k" } },
    wall: { type: "ground" },
    view: { type: "scope", params: { inputs: 1 } },
  },
  wires: [
    ["bob.p", "spring.a"],
    ["spring.b", "wall.p"],
    ["bob.x", "view.u1"],
  ],
  simulation: { stop: 2, outputStep: 0.01 },
};

export function dock(page: Page, name: "Equations" | "Flat model" = "Equations"): Locator {
  return page.getByRole("region", { name, exact: true });
}

/** One of the lines that Monaco has drawn. It draws spaces as no-break ones, which `hasText` takes for plain ones. */
export function codeLine(page: Page, text: string): Locator {
  return page.locator(".view-line").filter({ hasText: text });
}

/** Rests the mouse on the last `word` of that line, and gives the hover that comes up. */
export async function hoverOver(page: Page, line: string, word: string): Promise<Locator> {
  const at = await codeLine(page, line).evaluate((element, sought) => {
    const texts = [...element.querySelectorAll("span > span")].map((span) => span.firstChild as Text);
    const text = texts.findLast(({ data }) => data.includes(sought)) as Text;
    const range = new Range();
    range.setStart(text, text.data.lastIndexOf(sought));
    range.setEnd(text, range.startOffset + sought.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }, word);
  await page.mouse.move(0, 0);
  await page.mouse.move(at.x, at.y, { steps: 2 });
  return page.locator(".monaco-hover:visible");
}

export async function alongSlider(slider: Locator, share: number): Promise<Point> {
  await slider.scrollIntoViewIfNeeded();
  const { x, y } = await centreOf(slider);
  const width = await slider.evaluate((element) => element.clientWidth);
  return { x: x + (share - 0.5) * width, y };
}

/** Waits until the plot of the oscillator shows cos(ω t). */
export async function expectCosine(bench: Workbench, omega: number, signal = "bob.x"): Promise<void> {
  await expect(async () => {
    const { time, value } = await bench.read(bench.plot(signal), 0.4);
    expect(value).toBeCloseTo(Math.cos(omega * time), 1);
  }).toPass({ timeout: 20_000 });
}
