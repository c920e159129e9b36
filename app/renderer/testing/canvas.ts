/** What the specs of the canvas share. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Point } from "../canvas/geometry.ts";
import { centreOf, type Workbench } from "./workbench.ts";

/** With room along each wire and around the blocks. */
export const RIG: Omit<Diagram, "saltus"> = {
  parameters: { stiffness: 8 },
  blocks: {
    body: { type: "mass", params: { m: 2, x0: 1 } },
    spring: { type: "spring-damper", params: { k: "stiffness" } },
    floor: { type: "ground" },
    view: { type: "scope" },
  },
  wires: [
    ["body.p", "spring.a"],
    ["spring.b", "floor.p"],
    ["body.x", "view.u1"],
  ],
  simulation: { stop: 1 },
  layout: {
    blocks: { body: { x: 0, y: 0 }, spring: { x: 10, y: 120 }, floor: { x: 0, y: 360 }, view: { x: 360, y: -10 } },
  },
};

export async function savedText(bench: Workbench): Promise<string> {
  await bench.page.keyboard.press("ControlOrMeta+S");
  await expect(bench.page).toHaveTitle("diagram.saltus.json – Saltus");
  return readFileSync(join(bench.folder, "diagram.saltus.json"), "utf8");
}

export async function saved(bench: Workbench): Promise<Diagram> {
  return JSON.parse(await savedText(bench));
}

export function wireOf(bench: Workbench, from: string, to: string): Locator {
  return bench.page.getByRole("group", { name: `Wire ${from} to ${to}`, exact: true });
}

/** The point of the window that lies at that share of a wire's length. */
export function onWire(wire: Locator, share = 0.5): Promise<Point> {
  return wire.locator(".wire-target").evaluate((path: SVGPathElement, along) => {
    const { x, y } = path
      .getPointAtLength(along * path.getTotalLength())
      .matrixTransform(path.getScreenCTM() ?? undefined);
    return { x, y };
  }, share);
}

export async function beside(locator: Locator, dx: number, dy: number): Promise<Point> {
  const { x, y } = await centreOf(locator);
  return { x: x + dx, y: y + dy };
}

export async function selectBlocks(bench: Workbench, ...names: string[]): Promise<void> {
  for (const [index, name] of names.entries()) await bench.block(name).click({ modifiers: index > 0 ? ["Shift"] : [] });
}

export async function runByPalette({ page }: Workbench, words: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+K");
  await page.keyboard.type(`${words}\n`);
}

export async function expectAccessible({ page }: Workbench, selector: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}
