/** The workers that the user has set in the window. The file may hold a password, so only its owner can read it. */
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import * as z from "zod/mini";
import { fail } from "../../../engine/diagnostic.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { replaceFile } from "../../../engine/project/files.ts";
import type { Requests, WorkerSettings } from "../../protocol/protocol.ts";
import { parseAddress, withPassword } from "../cluster/address.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { makeUserFolder, userPath } from "./folder.ts";

const FILE = "workers.json";
const OWNER_ONLY = 0o600;

const threadsShape = z.int().check(z.gte(0), z.lte(LIMITS.workers));
const storedShape = z.object({
  threads: threadsShape,
  usesCluster: z.boolean(),
  url: z.string(),
  password: z.string(),
});

function readStored(): z.output<typeof storedShape> {
  try {
    return z.parse(storedShape, JSON.parse(readFileSync(userPath(FILE), "utf8")));
  } catch {
    return { threads: 0, usesCluster: false, url: "", password: "" };
  }
}

export function readWorkerSettings(): WorkerSettings {
  const { password, ...open } = readStored();
  return { ...open, hasPassword: password !== "", cores: availableParallelism() };
}

export function writeWorkerSettings(change: Parameters<Requests["writeWorkerSettings"]>[0]): WorkerSettings {
  const old = readStored();
  const { threads = old.threads, usesCluster = old.usesCluster } = change;
  if (!z.safeParse(threadsShape, threads).success) fail(`Give a whole number of threads from 1 to ${LIMITS.workers}.`);
  const address = change.url?.trim() ? parseAddress(change.url) : undefined;
  const url = change.url === undefined ? old.url : (address?.shown ?? "");
  // A mistyped host must not be sent the password of the right one.
  const password = change.password ?? address?.password ?? (url === old.url || old.url === "" ? old.password : "");
  replaceFile(join(makeUserFolder(), FILE), (temporary) => {
    chmodSync(temporary, OWNER_ONLY);
    writeFileSync(temporary, JSON.stringify({ threads, usesCluster, url, password }));
  });
  return readWorkerSettings();
}

/** With its password. */
export function readClusterUrl(): string {
  const { url, password } = readStored();
  if (url === "")
    fail("The cluster has no URL yet. Give one under Simulation › Workers, or choose this computer there.");
  return withPassword(parseAddress(url), password);
}

export function readWorkerChoice(): WorkerChoice {
  const { threads, usesCluster } = readStored();
  return usesCluster ? { redis: readClusterUrl() } : { workers: threads || undefined };
}
