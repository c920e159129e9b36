/** Dragging in a diagram of 500 blocks, all on the screen, in Chromium with a real mouse. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { ensureBuilt } from "../app/setup/build-state.js";
import { provideChromium } from "../app/testing/chromium.ts";
import { makeScratchFolder, serveApp } from "../app/testing/saltus.ts";
import type { Block, Diagram, Placement, Wire } from "../engine/diagram/diagram.ts";
import { type Measurement, median } from "./measure.ts";

const CELLS = 100;
const FRAMES = 60;
const AIM_MILLISECONDS = 16;

/** Each cell is a mass on a spring with a force that feeds its neighbour's velocity back: five blocks. */
function crowd(): Diagram {
  const [blocks, placements, wires]: [Record<string, Block>, Record<string, Placement>, Wire[]] = [{}, {}, []];
  for (let cell = 0; cell < CELLS; cell++) {
    const parts: [string, Block, number, number][] = [
      ["mass", { type: "mass", params: { m: 1, x0: 0.1 } }, 100, 100],
      ["spring", { type: "spring-damper", params: { k: 10 } }, 110, 180],
      ["ground", { type: "ground" }, 100, 280],
      ["force", { type: "force" }, 120, 0],
      ["gain", { type: "gain", params: { k: -0.1 } }, 0, 0],
    ];
    for (const [name, block, x, y] of parts) {
      blocks[name + cell] = block;
      placements[name + cell] = { x: x + 300 * (cell % 14), y: y + 380 * Math.floor(cell / 14) };
    }
    wires.push(
      [`mass${cell}.p`, `spring${cell}.a`],
      [`spring${cell}.b`, `ground${cell}.p`],
      [`force${cell}.p`, `mass${cell}.p`],
      [`gain${cell}.y`, `force${cell}.F`],
      [`mass${Math.max(0, cell - 1)}.v`, `gain${cell}.u`],
    );
  }
  return { saltus: 1, blocks, wires, layout: { blocks: placements } };
}

/** The milliseconds of script in each frame of a drag in which the block moves, and in the drop. */
async function drag(page: Page, name: string): Promise<{ frames: number[]; drop: number }> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const scriptSoFar = async (): Promise<number> => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find((metric) => metric.name === "ScriptDuration")?.value ?? Number.NaN);
  };
  const block = page.locator(`[aria-label="Block ${name}"]`);
  const start = await block.boundingBox();
  if (!start) throw new Error(`${name} is not on the screen.`);
  const [x, y] = [start.x + start.width / 2, start.y + start.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 6, y + 6, { steps: 2 });
  const frames: number[] = [];
  let before = await scriptSoFar();
  for (let frame = 1; frame <= FRAMES; frame++) {
    await page.mouse.move(x + 6 + 3 * frame, y + 6 + frame);
    const after = await scriptSoFar();
    frames.push(after - before);
    before = after;
  }
  await page.mouse.up();
  const drop = (await scriptSoFar()) - before;
  if (((await block.boundingBox())?.x ?? 0) < start.x + 2 * FRAMES)
    throw new Error(`${name} did not follow the mouse.`);
  return { frames, drop };
}

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node", "renderer"]);
  const folder = makeScratchFolder();
  const file = join(folder, "crowd.saltus.json");
  writeFileSync(file, JSON.stringify(crowd()));
  const app = await serveApp({ file });
  const browser = await chromium.launch({ executablePath: provideChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(app.address);
    await page.locator('.canvas[aria-busy="false"]').waitFor();
    const one = await drag(page, "mass45");
    await page.keyboard.press("ControlOrMeta+Z");
    await page.keyboard.press("ControlOrMeta+A");
    const all = await drag(page, "mass45");
    const slow = one.frames.toSorted((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
    return [
      {
        name: "dragging one of 500 blocks: script a frame, median",
        value: median(one.frames),
        unit: "ms",
        aim: AIM_MILLISECONDS,
      },
      { name: "the same, 95th percentile", value: slow, unit: "ms", aim: AIM_MILLISECONDS },
      { name: "letting go, which routes all 500 wires anew", value: one.drop, unit: "ms" },
      {
        name: "dragging all 500 blocks: script a frame, median",
        value: median(all.frames),
        unit: "ms",
        aim: AIM_MILLISECONDS,
      },
    ];
  } finally {
    await browser.close();
    await app.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
