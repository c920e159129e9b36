import { rmSync } from "node:fs";
import { chromium } from "@playwright/test";
import { ensureBuilt } from "../../setup/build-state.js";
import { provideChromium } from "../../testing/chromium.ts";
import { Workbench } from "./workbench.ts";

/** The specs' driver, for scripts that are no tests. */
export async function withWorkbench<T>(work: (bench: Workbench) => Promise<T>): Promise<T> {
  ensureBuilt(["node", "renderer"]);
  const browser = await chromium.launch({ executablePath: provideChromium() });
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const bench = new Workbench(await context.newPage());
  try {
    return await work(bench);
  } finally {
    await browser.close();
    await bench.app?.stop();
    rmSync(bench.folder, { recursive: true, force: true });
  }
}
