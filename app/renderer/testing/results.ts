/** Diagrams, runs and readings for the specs and the benchmark of the results. */
import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { type Diagram, settingsOf } from "../../../engine/diagram/diagram.ts";
import { Project } from "../../../engine/project/project.ts";
import type { Workbench } from "./workbench.ts";

export const G = 8;

/** Dropped from 4 m, it lands at t = 1 with 8 m/s. With e = 0.5 it lands again at 2, 2.5, …, and rests from t = 3. */
export function droppedBall(stop: number, ball = "ball", hit = "hit"): Omit<Diagram, "saltus"> {
  return {
    parameters: { e: 0.5 },
    blocks: {
      [ball]: { type: "mass", params: { m: 1, x0: 4, g: G } },
      [hit]: { type: "contact", params: { e: "e" } },
      floor: { type: "ground" },
      view: { type: "scope", params: { inputs: 2 } },
    },
    wires: [
      [`${ball}.p`, `${hit}.a`],
      [`${hit}.b`, "floor.p"],
      [`${ball}.x`, "view.u1"],
      [`${ball}.v`, "view.u2"],
    ],
    simulation: { stop },
  };
}

/** As shares of a long run: where one row is far above the rest, and where one is far below. */
export const [SPIKE, DIP] = [0.37, 0.81];

/** A project whose one run has that many rows of `body.x`, a millisecond apart. */
export function writeLongRun(path: string, rows: number): void {
  const diagram: Diagram = {
    saltus: 1,
    blocks: { body: { type: "mass", params: { m: 1 } } },
    wires: [],
    layout: { blocks: { body: { x: 0, y: 0 } } },
    simulation: { stop: (rows - 1) / 1000 },
  };
  const peaks = new Map([SPIKE, DIP].map((share) => [Math.round(share * rows), share === SPIKE ? 9 : -9]));
  const signals = [{ name: "body.x", block: "body", unit: "m" }];
  const project = Project.create(path, diagram);
  project.skipDiskSync();
  const writer = project.startRun(diagram, { settings: settingsOf(diagram), signals, scopes: [], diagnostics: [] });
  for (let first = 0; first < rows; first += 50_000) {
    const time = Float64Array.from({ length: Math.min(50_000, rows - first) }, (_, row) => (first + row) / 1000);
    const values = time.map((t, row) => peaks.get(first + row) ?? Math.sin(7 * t));
    writer.append({ time, values: [values], events: [] }, time[time.length - 1]);
  }
  writer.finish({ status: "ok", reached: (rows - 1) / 1000, diagnostics: [] });
  project.close();
}

/** Counts the bytes that the engine process sends to the page from now on. */
export function countTraffic(page: Page): { bytes: number } {
  const traffic = { bytes: 0 };
  page.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => (traffic.bytes += payload.length)));
  return traffic;
}

/** In shares of the axes' width and height, from the top left corner. */
export interface Ink {
  /** Where the first signal's line is highest, and lowest. */
  highestAt: number;
  lowestAt: number;
  /** The longest stretch of it within two columns of pixels. */
  steepest: { at: number; height: number };
  /** The share of the width that is shaded, and where that ends. */
  shaded: number;
  shadedTo: number;
}

/** Reads a plot's pixels. */
export async function inkOf(plot: Locator): Promise<Ink> {
  await expect(plot).toHaveAttribute("aria-busy", "false");
  return plot.evaluate((figure) => {
    const canvas = figure.querySelector("canvas") as HTMLCanvasElement;
    const {
      offsetLeft,
      offsetTop,
      clientWidth: width,
      clientHeight: height,
    } = figure.querySelector(".u-over") as HTMLElement;
    const { data } = (canvas.getContext("2d") as CanvasRenderingContext2D).getImageData(
      offsetLeft,
      offsetTop,
      width,
      height,
    );
    const rowsOf = (x: number, isInk: (pixel: Uint8ClampedArray) => boolean): number[] =>
      Array.from({ length: height }, (_, y) => y).filter((y) =>
        isInk(data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))),
      );
    const columns = Array.from({ length: width }, (_, x) => x);
    const line = columns.map((x) => rowsOf(x, ([red, , blue, alpha]) => alpha > 90 && blue > red + 90));
    const best = (score: (x: number) => number): number =>
      columns.reduce((most, x) => (score(x) > score(most) ? x : most));
    const upright = (x: number): number => new Set([...line[x], ...(line[x + 1] ?? [])]).size;
    const shaded = columns.filter((x) => rowsOf(x, (pixel) => pixel[3] === 0).length === 0);
    return {
      highestAt: best((x) => -Math.min(...line[x])) / width,
      lowestAt: best((x) => Math.max(...line[x])) / width,
      steepest: { at: best(upright) / width, height: upright(best(upright)) / height },
      shaded: shaded.length / width,
      shadedTo: (shaded.at(-1) ?? 0) / width,
    };
  });
}

export async function cellsOf(row: Locator): Promise<number[]> {
  return (await row.getByRole("cell").allInnerTexts()).map((text) =>
    Number(text.replaceAll("−", "-").replace("≈", "")),
  );
}

export async function cursorTime({ page }: Workbench): Promise<number> {
  return Number((await page.getByLabel("Time at the cursor").innerText()).split(" ")[2]);
}

export async function exportAs({ page }: Workbench, item: string, file: string): Promise<void> {
  await page.getByRole("button", { name: "Export results" }).click();
  await page.getByRole("menuitem", { name: item }).click();
  const dialog = page.getByRole("dialog", { name: "Export" });
  await dialog.getByLabel("File name").fill(file);
  await dialog.getByRole("button", { name: "Export", exact: true }).click();
  await expect(page.getByText(new RegExp(`^Exported to .*${file}$`))).toBeVisible();
}

export async function expectAccessibleResults(page: Page, part = ".results"): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .include(".transport")
    .include(part)
    .include("[data-radix-popper-content-wrapper]")
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html, failureSummary }) => html + failureSummary)])).toEqual(
    [],
  );
}
