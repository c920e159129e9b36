import { createRequire } from "node:module";
import { isIP } from "node:net";
import type { Redis } from "ioredis";
import { fail } from "../../../engine/diagnostic.ts";
import { bundlePath, unpacked } from "../paths.ts";
import type { Address } from "./address.ts";

const CONNECT_MS = 4000;
const RECONNECT_MS = 250;

const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing listens there. Start redis-server, or correct the URL."],
  [/ENOTFOUND|EAI_AGAIN/, "no computer has that name. Correct the URL."],
  [/ETIMEDOUT|E(HOST|NET)UNREACH/, "it does not answer. Check the URL, the network and the firewall."],
  [/NOAUTH/, "it needs a password. Give it in the URL, or in the variable SALTUS_REDIS_PASSWORD."],
  [/WRONGPASS|invalid password/, "it refuses the user name or the password."],
  [/DENIED/, "it is in protected mode. Give the server a password, with its requirepass setting."],
  [/Protocol error|ECONNRESET|is closed/, "what answers is not Redis, or it differs on TLS (redis:// or rediss://)."],
];

export function loadPackages(): typeof import("./packages.ts") {
  const path = unpacked(bundlePath("queue"));
  return createRequire(path)(path);
}

/** Fails within seconds. Once it is made, it reconnects for ever, and commands wait for that. */
export async function connect(address: Address): Promise<Redis> {
  const { host, port, db, username, isSecure } = address;
  let hasConnected = false;
  const redis = new (loadPackages().Redis)({
    host,
    port,
    db,
    username,
    password: passwordOf(address),
    tls: isSecure ? { servername: isIP(host) ? undefined : host } : undefined,
    // Version 2 is spoken by every server, and has no notices that send a client to another host.
    protocol: 2,
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: 0,
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? RECONNECT_MS : null),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_MS, new Error("ETIMEDOUT"));
      // This listener stays. Without one, ioredis prints each error.
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
    hasConnected = true;
    return redis;
  } catch (thrown) {
    redis.disconnect();
    const told = describeTrouble(thrown, address);
    const cause = CAUSES.find(([pattern]) => pattern.test(`${(thrown as NodeJS.ErrnoException).code} ${thrown}`));
    return fail(`Redis at ${address.shown} cannot be reached: ${cause?.[1] ?? told}`);
  } finally {
    clearTimeout(timer);
  }
}

/** Only this may be shown of an error from Redis. The error itself holds the command that failed, password and all. */
export function describeTrouble(thrown: unknown, address: Address): string {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  const password = passwordOf(address);
  return password ? message.replaceAll(password, "…") : message;
}

function passwordOf({ password }: Address): string | undefined {
  return password ?? (process.env.SALTUS_REDIS_PASSWORD || undefined);
}

/** For commands that must not wait for a server that has gone. */
export function promptly<T>(commands: Promise<T>, address: Address): Promise<T> {
  let timer: NodeJS.Timeout;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, CONNECT_MS, new Error("no answer"));
  });
  return Promise.race([commands, late])
    .catch((thrown) => fail(`Redis at ${address.shown} has failed: ${describeTrouble(thrown, address)}`))
    .finally(() => clearTimeout(timer));
}
