/** A real Redis server on a free port of this machine, and real workers. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import { makeScratchFolder, SALTUS_BIN } from "./saltus.ts";

export interface Started {
  /** All that it has written to either stream. */
  output(): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
  signal(signal: NodeJS.Signals): void;
}

export interface RedisServer extends Started {
  port: number;
  /** With the password. */
  url: string;
}

async function started(child: ChildProcess, isReady: RegExp): Promise<Started> {
  let output = "";
  const closed = once(child, "close");
  await new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      createInterface({ input: stream as NodeJS.ReadableStream }).on("line", (line) => {
        output += `${line}\n`;
        if (isReady.test(line)) resolve();
      });
    closed.then(() => reject(new Error(`${child.spawnfile} ended before it was ready:\n${output}`)), reject);
  });
  return {
    output: () => output,
    signal: (signal) => void child.kill(signal),
    async stop(signal = "SIGKILL") {
      child.kill(signal);
      await closed;
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** It keeps nothing on disk, so one that is started again on the same port has forgotten everything. */
export async function startRedis(password: string, samePort?: number): Promise<RedisServer> {
  const port = samePort ?? (await freePort());
  const folder = makeScratchFolder();
  const settings = { bind: "127.0.0.1", port, requirepass: password, save: "", dir: folder };
  const child = spawn(
    "redis-server",
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  child.on("close", () => rmSync(folder, { recursive: true, force: true }));
  const url = `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  return { ...(await started(child, /Ready to accept connections/)), port, url };
}

export function startClusterWorker(url: string, name: string, threads = 1): Promise<Started> {
  const args = ["worker", "--redis", url, "--name", name, "--workers", String(threads)];
  return started(spawn(process.execPath, [SALTUS_BIN, ...args]), /^Worker .* serves/);
}
