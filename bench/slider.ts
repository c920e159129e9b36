/** From a move of a slider in the real window to the redrawn plots of the quarter car. */
import { join } from "node:path";
import { withWorkbench } from "../app/renderer/testing/outside-tests.ts";
import { alongSlider } from "../app/renderer/testing/panels.ts";
import { PACKAGE_ROOT } from "../app/service/paths.ts";
import { type Measurement, median } from "./measure.ts";

const MOVES = 60;

/** Runs in the page. It counts from the browser's stamp on the next move, until every plot has been redrawn. */
function timeNextRedraw(): { done: Promise<number> } {
  const plots = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>("figure.plot")];
  const before = plots().map(({ dataset }) => dataset.drawn);
  let started = NaN;
  addEventListener("pointermove", ({ timeStamp }) => (started = timeStamp), { capture: true, once: true });
  const done = new Promise<number>((resolve) => {
    new MutationObserver((_, observer) => {
      if (plots().some(({ dataset }, index) => dataset.drawn === before[index])) return;
      observer.disconnect();
      resolve(performance.now() - started);
    }).observe(document.body, { subtree: true, attributeFilter: ["data-drawn"] });
  });
  return { done };
}

export default function measure(): Promise<Measurement[]> {
  return withWorkbench(async (bench) => {
    const { page } = bench;
    await bench.start(join(PACKAGE_ROOT, "projects", "quarter-car-contact.saltus.json"));
    await bench.run();
    const slider = page.getByRole("slider", { name: "Slider of speed" });
    const [from, to] = [await alongSlider(slider, 0.3), await alongSlider(slider, 0.95)];
    await bench.pull(from, from);
    await page.waitForTimeout(1000);

    async function sweep(start: number, end: number): Promise<number[]> {
      const times: number[] = [];
      for (let move = 1; move <= MOVES; move++) {
        await page.waitForTimeout(50);
        const timer = await page.evaluateHandle(timeNextRedraw);
        await page.mouse.move(start + ((end - start) * move) / MOVES, from.y);
        times.push(await timer.evaluate(({ done }) => done));
      }
      return times;
    }

    // During the first sweep, the window's code and the solver's are still being optimized.
    const first = await sweep(from.x, to.x);
    const later = [...(await sweep(to.x, from.x)), ...(await sweep(from.x, to.x))];
    const nineInTen = later.toSorted((a, b) => a - b)[Math.floor(0.9 * later.length)];
    return [
      { name: "slider to redrawn quarter-car plots, first sweep, median", value: median(first), unit: "ms", aim: 50 },
      { name: "the next two sweeps, median", value: median(later), unit: "ms", aim: 50 },
      { name: "the next two sweeps, 90th percentile", value: nineInTen, unit: "ms" },
    ];
  });
}
