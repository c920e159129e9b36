import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { TEST_WORKERS } from "./workers.ts";

const root = resolve(import.meta.dirname, "../..");
// Generous, since no test judges speed and many start processes.
const patience = { testTimeout: 60_000, hookTimeout: 60_000, expect: { poll: { timeout: 30_000 } } };

export default defineConfig({
  root,
  test: {
    globalSetup: "app/testing/build-first.ts",
    maxWorkers: TEST_WORKERS,
    projects: [
      // The engine keeps no state in its modules, so its files share a process, with its loaded and optimized code.
      {
        root,
        test: { ...patience, name: "engine", include: ["{bench,blocks,engine,projects}/**/*.test.ts"], isolate: false },
      },
      { root, test: { ...patience, name: "app", include: ["app/**/*.test.{ts,tsx}"] } },
    ],
  },
});
