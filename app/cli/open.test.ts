import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { instancesIn, makeScratchFolder, runSaltus, SALTUS_BIN, temporaryFilesIn } from "../testing/saltus.ts";

it.runIf(process.platform === "linux").each([
  ["there is no display", { DISPLAY: "" }],
  ["Electron did not start", { DISPLAY: "unused", SALTUS_ELECTRON: "/bin/false" }],
])("says that %s, serves the app instead, and leaves nothing behind", async (reason, settings) => {
  const folder = makeScratchFolder();
  // With an empty PATH no browser is found to be launched.
  const env = { ...process.env, ...temporaryFilesIn(folder), PATH: folder, WAYLAND_DISPLAY: "", ...settings };
  const child = spawn(process.execPath, [SALTUS_BIN, "open"], { env });
  onTestFinished(() => {
    child.kill();
    rmSync(folder, { recursive: true });
  });
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  const [address] = await once(child.stdout, "data");
  expect(await (await fetch(String(address))).text()).toContain("<title>Saltus</title>");
  expect(said).toContain(reason);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(0);
  expect(instancesIn(folder)).toEqual([]);
});

it("does not serve a file that it cannot open", () => {
  const { status, stderr } = runSaltus(["open", join(import.meta.dirname, "gone.saltus"), "--browser", "--no-launch"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot be found")]);
});
