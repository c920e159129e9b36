/** The list of workers. Each renews its own entry, which expires by the server's clock when the worker dies. */
import type { Redis } from "ioredis";
import * as z from "zod/mini";
import { LIMITS } from "../../../engine/limits.ts";
import type { ClusterWorker } from "../../protocol/protocol.ts";
import { parseAddress } from "./address.ts";
import { connect, promptly } from "./connection.ts";
import { ownVersion, PREFIX } from "./parcels.ts";

export const HEARTBEAT_MS = 1000;
const ENTRY_MS = 3 * HEARTBEAT_MS;
const ROSTER = `${PREFIX}:workers`;

const entryKey = (id: string): string => `${PREFIX}:worker:${id}`;
const text = z.string().check(z.maxLength(LIMITS.nameLength));
const entryShape = z.object({
  name: text,
  version: text,
  threads: z.int().check(z.gte(1), z.lte(LIMITS.workers)),
  busy: z.int(),
  done: z.int(),
});

export async function enrol(redis: Redis, id: string, entry: z.output<typeof entryShape>): Promise<void> {
  await Promise.all([redis.set(entryKey(id), JSON.stringify(entry), "PX", ENTRY_MS), redis.sadd(ROSTER, id)]);
}

export async function withdraw(redis: Redis, id: string): Promise<void> {
  await Promise.all([redis.del(entryKey(id)), redis.srem(ROSTER, id)]);
}

export async function readRoster(redis: Redis): Promise<ClusterWorker[]> {
  const ids = await redis.smembers(ROSTER);
  const entries = ids.length > 0 ? await redis.mget(ids.map(entryKey)) : [];
  const gone = ids.filter((_, index) => entries[index] === null);
  if (gone.length > 0) await redis.srem(ROSTER, gone);
  const workers = ids.flatMap((id, index) => {
    try {
      const entry = z.parse(entryShape, JSON.parse(entries[index] ?? ""));
      return [{ ...entry, id, isUsable: entry.version === ownVersion() }];
    } catch {
      return [];
    }
  });
  return workers.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }) || a.id.localeCompare(b.id));
}

export async function listWorkers(url: string): Promise<ClusterWorker[]> {
  const address = parseAddress(url);
  const redis = await connect(address);
  try {
    return await promptly(readRoster(redis), address);
  } finally {
    redis.disconnect();
  }
}
