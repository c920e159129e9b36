import { defineConfig } from "@playwright/test";
import { provideChromium } from "./chromium.ts";

export default defineConfig({
  testDir: "..",
  testMatch: "**/*.spec.ts",
  outputDir: "../../test-results",
  globalSetup: "./build-first.ts",
  reporter: "list",
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: provideChromium(), args: ["--disable-quic"] },
  },
});
