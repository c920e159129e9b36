import { defineConfig } from "@playwright/test";
import { provideChromium } from "./chromium.ts";
import { TEST_WORKERS } from "./workers.ts";

export default defineConfig({
  testDir: "..",
  testMatch: "**/*.spec.ts",
  outputDir: "../../test-results",
  globalSetup: ["./build-first.ts", "./build-window-first.ts"],
  reporter: "list",
  workers: TEST_WORKERS,
  forbidOnly: Boolean(process.env.CI),
  // Two windows share two cores. A test that passes only at its second try is listed as flaky.
  retries: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: provideChromium(),
      // A test's page is closed before optimized code has paid for its compiling.
      args: ["--disable-quic", "--js-flags=--no-maglev"],
    },
  },
});
