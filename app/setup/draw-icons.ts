/** Draws the app's icons from the logo, in each system's own format. Run it after changing the logo. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { provideChromium } from "../testing/chromium.ts";
import { ROOT } from "./build-state.js";

const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };
/** The share of each side that macOS icons leave clear. */
const MAC_MARGIN = 0.1;

const logo = readFileSync(join(ROOT, "app/renderer/shell/logo.svg"), "utf8");
const browser = await chromium.launch({ executablePath: provideChromium() });
const page = await browser.newPage();

async function png(size: number, margin = 0): Promise<Buffer> {
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(`<style>body { margin: ${Math.round(margin * size)}px } svg { display: block }</style>${logo}`);
  return page.screenshot({ omitBackground: true });
}

/** A header, 16 bytes about each picture, then the pictures. A size of 256 is written as 0. */
async function ico(): Promise<Buffer> {
  const index = Buffer.alloc(6 + 16 * WINDOWS_SIZES.length);
  index.writeUInt16LE(1, 2);
  index.writeUInt16LE(WINDOWS_SIZES.length, 4);
  const parts: Buffer[] = [index];
  for (const [number, size] of WINDOWS_SIZES.entries()) {
    const [at, picture] = [6 + 16 * number, await png(size)];
    index.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0], at);
    index.writeUInt32LE(picture.length, at + 8);
    index.writeUInt32LE(Buffer.concat(parts).length, at + 12);
    parts.push(picture);
  }
  return Buffer.concat(parts);
}

/** The file, and each picture in it, is a tag, a length that counts these 8 bytes too, and the content. */
async function icns(): Promise<Buffer> {
  const tagged = (tag: string, content: Buffer): Buffer => {
    const whole = Buffer.concat([Buffer.from(tag), Buffer.alloc(4), content]);
    whole.writeUInt32BE(whole.length, 4);
    return whole;
  };
  const parts: Buffer[] = [];
  for (const [tag, size] of Object.entries(MAC_SIZES)) parts.push(tagged(tag, await png(size, MAC_MARGIN)));
  return tagged("icns", Buffer.concat(parts));
}

try {
  const icons = { "icon.ico": await ico(), "icon.icns": await icns(), "512x512.png": await png(512) };
  for (const [name, bytes] of Object.entries(icons)) writeFileSync(join(import.meta.dirname, "icons", name), bytes);
} finally {
  await browser.close();
}
