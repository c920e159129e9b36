import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { makeScratchFolder } from "../../testing/saltus.ts";
import { readWorkerChoice, writeWorkerSettings } from "./settings.ts";

test("the password is used, is never given back or readable by others, and does not go to another server", () => {
  const home = makeScratchFolder();
  vi.stubEnv("SALTUS_HOME", home);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  expect(readWorkerChoice()).toEqual({});
  writeWorkerSettings({ usesCluster: true, threads: 3 });
  expect(readWorkerChoice).toThrow(/no URL/);

  const shown = writeWorkerSettings({ url: "redis://:s3cret@lab.invalid:7000" });
  expect(shown).toMatchObject({ url: "redis://lab.invalid:7000", hasPassword: true });
  expect(JSON.stringify(shown)).not.toContain("s3cret");
  if (process.platform !== "win32") expect(statSync(join(home, "workers.json")).mode & 0o077).toBe(0);
  expect(() => writeWorkerSettings({ url: "lab" })).toThrow(/not the URL/);
  writeWorkerSettings({ url: shown.url });
  expect(readWorkerChoice()).toEqual({ redis: "redis://:s3cret@lab.invalid:7000" });

  expect(writeWorkerSettings({ url: "redis://other.invalid" }).hasPassword).toBe(false);
  writeWorkerSettings({ usesCluster: false });
  expect(readWorkerChoice()).toEqual({ workers: 3 });
});
