/** Runs the `saltus` command as a user would. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PACKAGE_ROOT } from "../service/paths.ts";

export const SALTUS_BIN = join(PACKAGE_ROOT, "app", "cli", "saltus.js");

export function makeScratchFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), "saltus-test-")));
}

export function runSaltus(args: string[], cwd?: string): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, [SALTUS_BIN, ...args], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** The variables that send a process's temporary files to `folder`. */
export function temporaryFilesIn(folder: string): Record<string, string> {
  return { TMPDIR: folder, TEMP: folder, TMP: folder };
}

/** Kills the engine process of the one app whose temporary files are in `folder`. */
export function killEngineIn(folder: string): void {
  const [document] = readdirSync(folder).filter((name) => name.startsWith("saltus-"));
  process.kill(Number(readFileSync(join(folder, document, "engine.pid"), "utf8")), "SIGKILL");
}

export interface ServedApp {
  /** With the token. */
  address: string;
  killEngine(): void;
  stop(): Promise<void>;
}

export interface ServeOptions {
  file?: string;
  /** Where the file dialog starts. */
  cwd?: string;
  /** An installed launcher, in place of the checkout's. */
  command?: string[];
}

/** Starts `saltus open --browser --no-launch`, and waits for its address. */
export async function serveApp({
  file,
  cwd,
  command = [process.execPath, SALTUS_BIN],
}: ServeOptions = {}): Promise<ServedApp> {
  const temporary = makeScratchFolder();
  const child = spawn(command[0], [...command.slice(1), "open", ...(file ? [file] : []), "--browser", "--no-launch"], {
    cwd,
    env: { ...process.env, ...temporaryFilesIn(temporary) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit");
  async function stop(): Promise<void> {
    child.kill();
    await exit;
    rmSync(temporary, { recursive: true, force: true });
  }
  for await (const address of createInterface({ input: child.stdout }))
    return { address, killEngine: () => killEngineIn(temporary), stop };
  await stop();
  throw new Error("saltus open ended without printing an address.");
}
