import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { formatDiagram } from "../../../engine/diagram/text.ts";
import { beside, runByPalette, saved, savedText } from "../testing/canvas.ts";
import { centreOf, test } from "../testing/workbench.ts";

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

test("a diagram without a layout is laid out with no edit, and a wrong wire is refused with the reason", async ({
  bench,
  page,
}) => {
  await bench.start(OSCILLATOR);
  const [body, spring, floor] = await Promise.all(
    ["body", "spring", "floor"].map((name) => centreOf(bench.block(name))),
  );
  expect(body.y).toBeLessThan(spring.y);
  expect(spring.y).toBeLessThan(floor.y);
  expect(floor.x).toBeCloseTo(body.x, 0);
  await expect(page).toHaveTitle("diagram.saltus.json – Saltus");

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

test("moving, turning, flipping, renaming and deleting are each one step to undo, across a save", async ({
  bench,
  page,
}) => {
  await bench.start(OSCILLATOR);
  const start = await centreOf(bench.block("spring"));
  await bench.drag(start, { x: start.x + 120, y: start.y });
  expect((await centreOf(bench.block("spring"))).x).toBeGreaterThan(start.x + 80);
  await page.keyboard.press("ControlOrMeta+R");
  await page.keyboard.press("ControlOrMeta+I");
  await page.keyboard.press("F2");
  await expect(page.getByLabel("New name")).toBeFocused();
  await page.keyboard.type("body\n");
  await expect(bench.panel("Diagram").getByRole("alert")).toContainText("already named");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("coil\n");
  await bench.block("floor").click();
  await page.keyboard.press("Delete");
  const edited = await saved(bench);
  expect(edited.wires).toEqual([["body.p", "coil.a"]]);
  expect(edited.layout?.blocks?.coil).toMatchObject({ rotation: 270, flipped: true });

  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.button("Undo")).toBeDisabled();
  expect(await centreOf(bench.block("spring"))).toEqual(start);
  expect(await savedText(bench)).toBe(formatDiagram({ saltus: 1, ...OSCILLATOR }));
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
  await bench.drag(spring, { x: spring.x + 100, y: spring.y });
  expect((await centreOf(bench.block("floor"))).x).toBeGreaterThan(floor.x + 60);
  expect(await centreOf(bench.block("body"))).toEqual(body);
});

test("a diagram is drawn, wired, annotated and searched by keyboard alone", async ({ bench, page }) => {
  await bench.start({ blocks: { one: { type: "constant", params: { value: 1 } } }, wires: [] });
  await page.keyboard.type("integ\n");
  await expect(bench.block("integrator")).toBeFocused();
  const before = await centreOf(bench.block("integrator"));
  await page.keyboard.press("Shift+ArrowRight");
  expect((await centreOf(bench.block("integrator"))).x).toBeGreaterThan(before.x);
  await page.keyboard.type(">one\n");
  await page.keyboard.press("#");
  await expect(page.getByLabel("Note text")).toBeFocused();
  await page.keyboard.type("A ramp\nfrom a constant");
  await page.keyboard.press("Escape");
  await page.keyboard.press("ControlOrMeta+F");
  await page.keyboard.type("constant\n");
  await expect(bench.block("one")).toHaveClass(/selected/);
  expect(await saved(bench)).toMatchObject({
    wires: [["one.y", "integrator.u"]],
    layout: { notes: [{ text: "A ramp\nfrom a constant" }] },
  });
  for (let step = 0; step < 4; step++) await page.keyboard.press("ControlOrMeta+Z");
  await expect(bench.button("Undo")).toBeDisabled();
  await expect(bench.block("integrator")).toHaveCount(0);
});

test("unknown blocks and broken wires can be edited around, and are saved whole", async ({ bench, page }) => {
  const odd = { type: "warp", params: { field: { deep: [1, "two"] } } };
  await bench.start({
    blocks: { odd, gain: { type: "gain" } },
    wires: [
      ["odd.out", "gain.u"],
      ["gain.y", "gone.u"],
    ],
  });
  await bench.drag(await centreOf(bench.block("odd")), await beside(bench.block("odd"), 0, 90));
  await page.keyboard.press("F2");
  await page.keyboard.type("strange\n");
  expect(await saved(bench)).toMatchObject({
    blocks: { strange: odd },
    wires: [
      ["strange.out", "gain.u"],
      ["gain.y", "gone.u"],
    ],
  });
  await bench.button("Delete it").click();
  expect((await saved(bench)).wires).toEqual([["strange.out", "gain.u"]]);
});

test("hostile names stay text on the canvas, in its lists and in exported pictures", async ({ bench, page }) => {
  const [markup, selector] = ["<img src=x onerror=a()>", '=1+1"],\\ a'];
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
  await bench.wire(`${markup}.y`, `${selector}.u`);
  for (const name of [markup, selector]) await expect(bench.block(name)).toContainText(name);
  await expect(page.getByRole("group", { name: "Note" })).toHaveText(markup);
  await page.keyboard.press("ControlOrMeta+F");
  await expect(page.getByRole("option")).toContainText([markup, selector]);
  await page.keyboard.press("Escape");
  await expect(page.locator('img[src="x"]')).toHaveCount(0);

  async function exported(format: string): Promise<Buffer> {
    const file = join(bench.folder, `picture.${format}`);
    await runByPalette(bench, `export diagram ${format}`);
    await bench.chooseFile(file);
    await expect.poll(() => existsSync(file)).toBe(true);
    return readFileSync(file);
  }
  // Not in the page: its content policy is no part of what another program would make of the file.
  const reader = await page.context().newPage();
  const picture = await reader.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return {
      width: Number(root.getAttribute("width")),
      tags: [...new Set([...root.querySelectorAll("*")].map(({ tagName }) => tagName))].sort(),
      texts: [...root.querySelectorAll("text")].map(({ textContent }) => textContent),
    };
  }, (await exported("svg")).toString());
  await reader.close();
  expect(picture.tags).toEqual(["g", "path", "rect", "text"]);
  expect(picture.texts).toEqual(expect.arrayContaining([markup, selector, "constructor"]));
  const png = await exported("png");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", Math.ceil(2 * picture.width)]);
});
