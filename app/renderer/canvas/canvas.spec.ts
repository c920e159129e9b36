import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { centreOf, test, type Workbench } from "../testing/workbench.ts";

const OSCILLATOR: Omit<Diagram, "saltus"> = {
  blocks: {
    body: { type: "mass", params: { m: 2, x0: 1 } },
    spring: { type: "spring-damper", params: { k: 8 } },
    floor: { type: "ground" },
    view: { type: "scope" },
  },
  wires: [
    ["body.p", "spring.a"],
    ["spring.b", "floor.p"],
  ],
};

async function saved(bench: Workbench): Promise<Diagram> {
  await bench.page.keyboard.press("ControlOrMeta+S");
  await expect(bench.page).toHaveTitle("diagram.saltus.json – Saltus");
  return JSON.parse(readFileSync(join(bench.folder, "diagram.saltus.json"), "utf8"));
}

test("a diagram without a layout is laid out as a chain, and opening it is no edit", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  const [body, spring, floor] = await Promise.all(
    ["body", "spring", "floor"].map((name) => centreOf(bench.block(name))),
  );
  expect(body.y).toBeLessThan(spring.y);
  expect(spring.y).toBeLessThan(floor.y);
  expect(floor.x).toBeCloseTo(body.x, 0);
  await expect(page).toHaveTitle("diagram.saltus.json – Saltus");
});

test("a wrong wire is refused with the reason, while it is drawn and after", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  await bench.pull(await centreOf(bench.pin("body.x")), await centreOf(bench.pin("floor.p")));
  await expect(page.getByRole("tooltip")).toContainText("floor.p is mechanical and body.x is a signal");
  await page.mouse.up();
  await expect(page.getByText(/^Not wired\. floor\.p is mechanical/)).toBeVisible();
  await expect(bench.wires).toHaveCount(2);
  await bench.wire("view.u1", "body.x");
  await bench.pull(await centreOf(bench.pin("body.v")), await centreOf(bench.pin("view.u1")));
  await expect(page.getByRole("tooltip")).toContainText("view.u1 already comes from body.x");
  await page.mouse.up();
  expect((await saved(bench)).wires).toEqual([...OSCILLATOR.wires, ["body.x", "view.u1"]]);
});

test("moving, turning, flipping, renaming and deleting are each one step to undo", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  const start = await centreOf(bench.block("spring"));
  await bench.drag(start, { x: start.x + 120, y: start.y });
  expect((await centreOf(bench.block("spring"))).x).toBeGreaterThan(start.x + 80);
  await page.keyboard.press("r");
  await page.keyboard.press("f");
  await page.keyboard.press("F2");
  await expect(bench.field("Block name")).toBeFocused();
  await page.keyboard.type("coil\n");
  await bench.block("floor").click();
  await page.keyboard.press("Delete");
  const edited = await saved(bench);
  expect(edited.wires).toEqual([["body.p", "coil.a"]]);
  expect(edited.layout?.blocks?.coil).toMatchObject({ rotation: 270, flipped: true });

  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.button("Undo")).toBeDisabled();
  expect(await centreOf(bench.block("spring"))).toEqual(start);
  expect(await saved(bench)).toEqual({ saltus: 1, ...OSCILLATOR });
  for (let step = 0; step < 5; step++) await bench.button("Redo").click();
  expect(await saved(bench)).toEqual(edited);
});

test("a wire is deleted on its own, and a box selects blocks to move together", async ({ bench, page }) => {
  await bench.start(OSCILLATOR);
  const [upper, lower] = [await centreOf(bench.pin("spring.b")), await centreOf(bench.pin("floor.p"))];
  await page.mouse.click(upper.x, (upper.y + lower.y) / 2);
  await page.keyboard.press("Delete");
  await expect(bench.wires).toHaveCount(1);

  const [body, spring, floor] = await Promise.all(
    ["body", "spring", "floor"].map((name) => centreOf(bench.block(name))),
  );
  await bench.drag({ x: floor.x - 100, y: floor.y + 40 }, spring);
  await expect(bench.panel("Inspector")).toContainText("2 blocks");
  await bench.drag(spring, { x: spring.x + 100, y: spring.y });
  expect((await centreOf(bench.block("floor"))).x).toBeGreaterThan(floor.x + 60);
  expect(await centreOf(bench.block("body"))).toEqual(body);
});

test("blocks and notes can be added without a mouse", async ({ bench, page }) => {
  await bench.start({ blocks: {}, wires: [] });
  await page.keyboard.press("/");
  await expect(bench.field("Search blocks")).toBeFocused();
  await page.keyboard.type("integ\n");
  await bench.panel("Palette").getByRole("button", { name: "Integrator", exact: true }).press("Enter");
  expect(await centreOf(bench.block("integrator2"))).not.toEqual(await centreOf(bench.block("integrator")));
  await page.keyboard.press("n");
  await expect(bench.field("Text of the note")).toBeFocused();
  await page.keyboard.type("Twice\nintegrated");
  expect((await saved(bench)).layout?.notes).toMatchObject([{ text: "Twice\nintegrated" }]);
  await expect(bench.panel("Diagram")).toContainText("integrated");
});

test("hostile names stay text, and can be wired and plotted", async ({ bench, page }) => {
  const [markup, selector] = ["<img src=x onerror=alert(1)>", 'a"],\\ =1+1'];
  await bench.start({
    name: markup,
    blocks: {
      [markup]: { type: "sine", params: { amplitude: 1, frequency: 1 } },
      [selector]: { type: "gain" },
      constructor: { type: "scope" },
    },
    wires: [[`${selector}.y`, "constructor.u1"]],
    layout: { notes: [{ text: markup, x: 0, y: -100 }] },
  });
  await expect(bench.panel("Problems")).toContainText(selector);
  await bench.wire(`${markup}.y`, `${selector}.u`);
  await bench.run();
  await bench.button("Signals").click();
  await page.getByRole("checkbox", { name: `${markup}.y` }).click();
  await expect(bench.plot(`${markup}.y`)).toContainText(markup);
  await expect(bench.plot(`${selector}.y`)).toContainText("constructor");
  await expect(page.getByRole("group", { name: "Note" })).toHaveText(markup);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});
