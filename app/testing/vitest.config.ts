import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: resolve(import.meta.dirname, "../.."),
  test: {
    include: ["{app,bench,blocks,engine,projects}/**/*.test.{ts,tsx}"],
    globalSetup: "app/testing/build-first.ts",
    // Generous, since no test judges speed and many start processes.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
