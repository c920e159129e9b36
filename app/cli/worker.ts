/** `saltus worker`, which serves a cluster until it is stopped, and `saltus workers`, which lists those that do. */
import { availableParallelism, hostname } from "node:os";
import { fail } from "../../engine/diagnostic.ts";
import { nameComplaint } from "../../engine/diagram/schema.ts";
import { parseAddress } from "../service/cluster/address.ts";
import { ownVersion } from "../service/cluster/parcels.ts";
import { listWorkers } from "../service/cluster/roster.ts";
import { startWorker } from "../service/cluster/worker.ts";
import { conclude, counted, plain, printTable } from "./output.ts";

export interface WorkerFlags {
  redis: string;
  workers?: number;
  name?: string;
  json?: boolean;
}

export async function worker(flags: WorkerFlags): Promise<void> {
  const { redis, workers: threads = availableParallelism(), name = hostname(), json } = flags;
  const complaint = nameComplaint(name);
  if (complaint) fail(complaint);
  const address = parseAddress(redis);
  const leave = await startWorker(address, { name, threads, log: (line) => console.error(plain(line)) });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => leave().then(() => process.exit()));
  if (json) conclude({ name, threads, version: ownVersion(), redis: address.shown, diagnostics: [] }, { json });
  else console.log(`Worker "${name}" serves ${address.shown} with ${counted(threads, "thread")}. Ctrl-C stops it.`);
}

export async function workers({ redis, json }: WorkerFlags): Promise<void> {
  const found = await listWorkers(redis);
  const rows = found.map(({ name, threads, busy, done, version, isUsable }) =>
    [name, threads, busy, done, isUsable ? version : `${version} (not used: this is ${ownVersion()})`].map(String),
  );
  if (json) conclude({ workers: found, diagnostics: [] }, { json });
  else if (rows.length > 0) printTable([["worker", "threads", "busy", "tasks done", "version"], ...rows]);
  else console.log('No worker is connected. Start one with "saltus worker --redis URL".');
}
