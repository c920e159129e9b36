/** Runs the `saltus` command as a user would. */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, globSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { PACKAGE_ROOT } from "../service/paths.ts";

export const SALTUS_BIN = join(PACKAGE_ROOT, "app", "cli", "saltus.js");

export function makeScratchFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), "saltus-test-")));
}

export function runSaltus(args: string[], cwd?: string): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, [SALTUS_BIN, ...args], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** The variables that send a process's temporary files and its user folder into `folder`. */
export function temporaryFilesIn(folder: string): Record<string, string> {
  return { TMPDIR: folder, TEMP: folder, TMP: folder, SALTUS_HOME: join(folder, "user") };
}

/** The folders of unsaved work among the temporary files in `folder`, one for each app that has not cleared its own. */
export function instancesIn(folder: string): string[] {
  const autosave = join(folder, "user", "autosave");
  return existsSync(autosave) ? readdirSync(autosave).map((name) => join(autosave, name)) : [];
}

export function enginePid(instance: string): number {
  return Number(readFileSync(join(instance, "engine.pid"), "utf8"));
}

/** The diagram that would be recovered if the app ended now. */
export function autosavedIn(instance: string): Diagram | undefined {
  const [path] = globSync(join("*", "diagram.saltus.json"), { cwd: instance });
  return path === undefined ? undefined : JSON.parse(readFileSync(join(instance, path), "utf8"));
}

/** From now on the process can make no file longer than this, and fails as on a full disk. Linux only. */
export function limitFileSize(pid: number, bytes: number | "unlimited"): void {
  execFileSync("prlimit", [`--pid=${pid}`, `--fsize=${bytes}:`]);
}

/** Kills the engine process of the one app whose temporary files are in `folder`. */
export function killEngineIn(folder: string): void {
  process.kill(enginePid(instancesIn(folder)[0]), "SIGKILL");
}

export interface ServedApp {
  /** With the token. */
  address: string;
  /** The folder of its unsaved work. */
  instance: string;
  killEngine(): void;
  /** Kills all of the app at once. */
  crash(): Promise<void>;
  stop(): Promise<void>;
}

export interface ServeOptions {
  file?: string;
  /** Where the file dialog starts. */
  cwd?: string;
  /** For its temporary files and user folder, when apps are to share them. The caller removes it. */
  home?: string;
  /** An installed launcher, in place of the checkout's. */
  command?: string[];
}

/** Starts `saltus open --browser --no-launch`, and waits for its address. */
export async function serveApp({
  file,
  cwd,
  home,
  command = [process.execPath, SALTUS_BIN],
}: ServeOptions = {}): Promise<ServedApp> {
  const temporary = home ?? makeScratchFolder();
  const earlier = instancesIn(temporary);
  const child = spawn(command[0], [...command.slice(1), "open", ...(file ? [file] : []), "--browser", "--no-launch"], {
    cwd,
    env: { ...process.env, ...temporaryFilesIn(temporary) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit");
  async function stop(): Promise<void> {
    child.kill();
    await exit;
    if (home === undefined) rmSync(temporary, { recursive: true, force: true });
  }
  for await (const address of createInterface({ input: child.stdout })) {
    const [instance] = instancesIn(temporary).filter((folder) => !earlier.includes(folder));
    const killEngine = (): void => void process.kill(enginePid(instance), "SIGKILL");
    const crash = async (): Promise<void> => {
      // The engine goes first, so that it gets no chance to tidy up.
      killEngine();
      child.kill("SIGKILL");
      await exit;
    };
    return { address, instance, killEngine, crash, stop };
  }
  await stop();
  throw new Error("saltus open ended without printing an address.");
}
