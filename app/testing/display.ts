import { spawn } from "node:child_process";
import { once } from "node:events";
import { hasDisplay } from "../cli/desktop.ts";
import { findOnPath } from "./chromium.ts";

export interface Display {
  env: Record<string, string>;
  close(): void;
}

/** The user's display, or else a virtual one. Absent when there is neither. */
export async function provideDisplay(): Promise<Display | undefined> {
  if (hasDisplay()) return { env: {}, close: () => undefined };
  if (!findOnPath("Xvfb")) return undefined;
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  return { env: { DISPLAY: `:${String(number).trim()}` }, close: () => void server.kill() };
}
