/** Drives the window with a real mouse and keyboard, against the real engine process. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { makeScratchFolder, type ServedApp, serveApp } from "../../testing/saltus.ts";
import type { Point } from "../canvas/geometry.ts";

export async function centreOf(locator: Locator): Promise<Point> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the screen.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export class Workbench {
  readonly page: Page;
  /** Where the file dialog starts. It is removed after the test. */
  readonly folder = makeScratchFolder();
  app?: ServedApp;

  constructor(page: Page) {
    this.page = page;
  }

  /** Starts Saltus afresh: empty, on a file, or on a diagram that is first written to `diagram.saltus.json`. */
  async start(subject?: string | Omit<Diagram, "saltus">): Promise<void> {
    const file = typeof subject === "object" ? join(this.folder, "diagram.saltus.json") : subject;
    if (file && typeof subject === "object") writeFileSync(file, JSON.stringify({ saltus: 1, ...subject }));
    await this.stop();
    this.app = await serveApp({ file, cwd: this.folder });
    await this.page.goto(this.app.address);
    await expect(this.panel("Diagram")).toHaveAttribute("aria-busy", "false");
  }

  async stop(): Promise<void> {
    if (!this.app) return;
    await this.page.goto("about:blank");
    await this.app.stop();
    this.app = undefined;
  }

  panel(name: "Palette" | "Inspector" | "Diagram" | "Problems" | "Plots" | "Runs"): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string | RegExp): Locator {
    return this.page.getByLabel(name, { exact: true }).and(this.page.locator("[data-field]"));
  }

  block(name: string): Locator {
    return this.page.getByRole("group", { name: `Block ${name}`, exact: true });
  }

  get wires(): Locator {
    return this.page.locator(".react-flow__edge");
  }

  /** A mass has two pins for its one port: first the top, then the bottom. */
  pin(end: string): Locator {
    return this.page.locator(`[data-end=${JSON.stringify(end)}]`);
  }

  plot(...signals: string[]): Locator {
    return this.page.getByRole("figure", { name: `Plot of ${signals.join(", ")}`, exact: true });
  }

  runRow(id: number): Locator {
    return this.panel("Runs").getByRole("button", { name: new RegExp(`^Run ${id}\\b`) });
  }

  async menu(title: string, item: string): Promise<void> {
    await this.page.getByRole("menuitem", { name: title, exact: true }).click();
    await this.page.getByRole("menu").getByRole("menuitem", { name: item, exact: true }).click();
  }

  /** Leaves the button down, so that a test can look before it lets go. */
  async pull(from: Point, to: Point): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 8 });
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.pull(from, to);
    await this.page.mouse.up();
  }

  /** Drags the palette's first block of that title onto the canvas, names it, and types its values by their symbols. */
  async drop(title: string, at: Point, name: string, values: Record<string, string> = {}): Promise<void> {
    const tile = this.panel("Palette").getByRole("button", { name: title, exact: true }).first();
    const isElsewhere = !(await tile.isVisible());
    if (isElsewhere) await this.field("Search blocks").fill(title);
    await tile.dragTo(this.panel("Diagram"), { targetPosition: at });
    if (isElsewhere) await this.field("Search blocks").clear();
    await this.type("Block name", name);
    for (const [symbol, text] of Object.entries(values)) await this.type(new RegExp(`\\(${symbol}\\)$`), text);
  }

  async type(field: string | RegExp, text: string): Promise<void> {
    await this.field(field).click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async wire(from: string, to: string): Promise<void> {
    const before = await this.wires.count();
    await this.drag(await centreOf(this.pin(from).last()), await centreOf(this.pin(to).first()));
    await expect(this.wires).toHaveCount(before + 1);
  }

  async run(id = 1): Promise<void> {
    await this.button("Run").click();
    await expect(this.runRow(id)).toContainText("Finished");
  }

  /** The point of a plot at that share of its width. */
  async along(plot: Locator, share: number): Promise<Point> {
    await plot.scrollIntoViewIfNeeded();
    const box = await plot.locator(".u-over").boundingBox();
    if (!box) throw new Error("The plot is not on the screen.");
    return { x: box.x + share * box.width, y: box.y + box.height / 2 };
  }

  /** Puts the cursor at that share of a plot's width, and reads the time and the legend's first value. */
  async read(plot: Locator, share: number): Promise<{ time: number; value: number }> {
    await expect(plot).toHaveAttribute("aria-busy", "false");
    const { x, y } = await this.along(plot, share);
    await this.page.mouse.move(x, y);
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    const value = plot.locator("data").first();
    await expect(value).not.toBeEmpty();
    const time = await this.page.getByLabel("Time at the cursor").innerText();
    return { time: Number(time.split(" ")[2].replaceAll("−", "-")), value: Number(await value.getAttribute("value")) };
  }

  /** Answers the file dialog. */
  async chooseFile(path: string): Promise<void> {
    const dialog = this.page.getByRole("dialog", { name: /^(Open|Save as|Export)$/ });
    await dialog.getByLabel("File name").fill(path);
    await dialog.getByRole("button", { name: /^(Open|Save|Export)$/ }).click();
  }
}

/** Every test also fails on an error in the page, a breach of the content policy, or a request to another host. */
export const test = base.extend<{ bench: Workbench }>({
  bench: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith("http://127.0.0.1:") || faults.push(request.url()));
    page.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") faults.push(`A script opened a dialog: ${dialog.message()}`);
      void dialog.accept();
    });
    const bench = new Workbench(page);
    await use(bench);
    await bench.stop();
    rmSync(bench.folder, { recursive: true, force: true });
    expect(faults).toEqual([]);
  },
});
