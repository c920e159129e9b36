/** Opens and zooms a run of ten million rows in the real window, from the gesture to the plot of the new rows. */
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { withWorkbench } from "../app/renderer/testing/outside-tests.ts";
import { countTraffic, DIP, inkOf, SPIKE, writeLongRun } from "../app/renderer/testing/results.ts";
import { type Measurement, median } from "./measure.ts";

const ROWS = 10_000_000;
const OPENINGS = 5;
/** Each zoom keeps a tenth, so the last shows a hundred rows. */
const ZOOMS = 5;

/** Runs in the page. It counts from the browser's stamp on the next such event, until a plot has read and drawn. */
function timeNextPlot(event: string): { done: Promise<number> } {
  let started = NaN;
  addEventListener(event, ({ timeStamp }) => (started = timeStamp), { capture: true, once: true });
  const done = new Promise<number>((resolve) => {
    new MutationObserver((_, observer) => {
      if (Number.isNaN(started) || !document.querySelector('.plot[aria-busy="false"]:not([data-rows="0"])')) return;
      observer.disconnect();
      // The chart paints in the same task as this attribute changes.
      setTimeout(() => resolve(performance.now() - started));
    }).observe(document.body, { subtree: true, attributeFilter: ["aria-busy", "data-rows"] });
  });
  return { done };
}

async function timed(page: Page, event: string, gesture: () => Promise<unknown>): Promise<number> {
  await page.waitForTimeout(500);
  const timer = await page.evaluateHandle(timeNextPlot, event);
  await gesture();
  return timer.evaluate(({ done }) => done);
}

export default function measure(): Promise<Measurement[]> {
  return withWorkbench(async (bench) => {
    const { page } = bench;
    const path = join(bench.folder, "long.saltus");
    writeLongRun(path, ROWS);
    const traffic = countTraffic(page);
    const plot = bench.plot("body.x");
    const openings: number[] = [];
    for (let count = 0; count < OPENINGS; count++) {
      await bench.start();
      await page.keyboard.press("ControlOrMeta+O");
      await page.getByLabel("File name").fill(path);
      traffic.bytes = 0;
      openings.push(await timed(page, "keydown", () => page.keyboard.press("Enter")));
    }
    const whole = await inkOf(plot);
    const misses = [whole.highestAt - SPIKE, whole.lowestAt - DIP];
    const zooms: number[] = [];
    for (let peak = whole.highestAt; zooms.length < ZOOMS; ) {
      await bench.pull(await bench.along(plot, peak - 0.05), await bench.along(plot, peak + 0.05));
      zooms.push(await timed(page, "mouseup", () => page.mouse.up()));
      peak = (await inkOf(plot)).highestAt;
      misses.push(peak - 0.5);
    }
    zooms.push(await timed(page, "dblclick", () => plot.locator(".u-over").dblclick()));
    const sent = traffic.bytes;
    await bench.run(2);
    const choosings: number[] = [];
    for (let count = 0; count < OPENINGS; count++) {
      await bench.runRow(2).click();
      choosings.push(await timed(page, "click", () => bench.runRow(1).click()));
    }
    return [
      { name: "open a 10-million-row run from the list, median", value: median(choosings), unit: "ms", aim: 200 },
      {
        name: "open its file in a newly started app, to the plot, median",
        value: median(openings),
        unit: "ms",
        aim: 200,
      },
      {
        name: "zoom it, slowest of six from whole to 100 rows and back",
        value: Math.max(...zooms),
        unit: "ms",
        aim: 200,
      },
      {
        name: "one-row peaks that were not drawn in place",
        value: misses.filter((miss) => Math.abs(miss) > 0.1).length,
        unit: "",
        aim: 0,
      },
      {
        name: "sent to the window for one opening and the zooms",
        value: sent / 1e6,
        unit: "MB",
        baseline: { name: "the run", value: (16 * ROWS) / 1e6 },
      },
    ];
  });
}
