/** Finds a browser for the tests, or installs one. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

/** Chromium without its own windows and services. It opens a page for half the processor time. */
const HEADLESS_SHELL = "chromium-headless-shell";
const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

export function findOnPath(command: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(existsSync);
}

function findChromium(): string | undefined {
  const candidates = [
    findOnPath(HEADLESS_SHELL),
    chromium.executablePath(),
    ...COMMANDS.map(findOnPath),
    ...APPLICATIONS,
  ];
  return process.env.SALTUS_CHROMIUM || candidates.find((path) => path !== undefined && existsSync(path));
}

export function provideChromium(): string {
  // The system's package brings the libraries that a bare container lacks. Playwright's download needs no rights.
  const packages = process.getuid?.() === 0 && findOnPath("apt-get") ? [HEADLESS_SHELL, "chromium"] : [];
  const asRoot = packages.map((name) => `apt-get update -qq && apt-get install -y -qq ${name}`);
  for (const install of [...asRoot, "npx playwright install chromium --no-shell"]) {
    if (findChromium()) break;
    console.error(`The tests need a browser. Running: ${install}`);
    spawnSync(install, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
  const found = findChromium();
  if (!found)
    throw new Error("No browser could be found or installed. Install Chromium, or name one in SALTUS_CHROMIUM.");
  return found;
}
