/** Each test has a Redis server of its own. They run side by side, since they mostly wait for a time limit. */
import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { describe, type TestContext, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { loadedFile } from "../../../engine/project/data-files.ts";
import { prepareSweep } from "../../../engine/sweep/prepare.ts";
import { sweepTask } from "../../../engine/sweep/task.ts";
import { swept } from "../../../engine/sweep/testing/swept.ts";
import { type RedisServer, type Started, startClusterWorker, startRedis } from "../../testing/cluster.ts";
import { BALL, ENDLESS } from "../../testing/diagrams.ts";
import { makeScratchFolder, SALTUS_BIN } from "../../testing/saltus.ts";
import { sweptBy } from "../../testing/sweeps.ts";
import { withExecutor } from "../parallel/executor.ts";
import { parseAddress } from "./address.ts";
import { connect } from "./connection.ts";
import { ownVersion, PREFIX, queueName } from "./parcels.ts";
import { enrol, listWorkers } from "./roster.ts";

const PASSWORD = "s3cret/#@word";
const MANY = { vary: { h: "uniform(1,5)" }, samples: 200, outcomes: ["firstImpact", "rms(ball.x)"] };
const FOR_EVER = { vary: { "ball.m": "1,2,3" }, outcomes: ["ball.x"] };

interface Cluster {
  server: RedisServer;
  choice: { redis: string };
  workers: Started[];
  redis: Redis;
  /** The number of jobs that workers have taken and not finished. */
  active(): Promise<number>;
}

async function startCluster({ onTestFinished }: TestContext, ...names: string[]): Promise<Cluster> {
  const server = await startRedis(PASSWORD);
  onTestFinished(() => server.stop());
  const workers = await Promise.all(names.map((name) => startClusterWorker(server.url, name)));
  for (const worker of workers) onTestFinished(() => worker.stop());
  const redis = await connect(parseAddress(server.url));
  onTestFinished(() => redis.disconnect());
  return {
    server,
    choice: { redis: server.url },
    workers,
    redis,
    active: () => redis.llen(`${PREFIX}:${queueName()}:active`),
  };
}

function saltus(args: string[], env: object = {}): Promise<{ code: unknown; text: string }> {
  return new Promise((resolve) =>
    execFile(process.execPath, [SALTUS_BIN, ...args], { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, text: stdout + stderr }),
    ),
  );
}

describe.concurrent("a cluster", { timeout: 180_000 }, () => {
  test("loses and doubles nothing when a worker is killed in the middle of a job", async (context) => {
    const { expect } = context;
    const { choice, workers, active } = await startCluster(context, "first", "second");
    const points = sweptBy(choice, BALL, MANY);
    // Each has one thread, so with two jobs active and both frozen, the first holds one.
    for (;;) {
      for (const worker of workers) worker.signal("SIGSTOP");
      await sleep(10);
      if ((await active()) === 2) break;
      for (const worker of workers) worker.signal("SIGCONT");
      await sleep(2);
    }
    await workers[0].stop("SIGKILL");
    expect(await active()).toBe(2);
    workers[1].signal("SIGCONT");
    expect(await points).toEqual(await swept(BALL, MANY));
    expect((await listWorkers(choice.redis)).map(({ name }) => name)).toContain("second");
  });

  test("takes each answer once, and goes on after Redis has restarted and forgotten everything", async (context) => {
    const { expect, onTestFinished } = context;
    const {
      server,
      choice,
      workers: [worker],
      redis,
      active,
    } = await startCluster(context, "only");
    let count = 0;
    const points = sweptBy(choice, BALL, MANY, { onPoint: () => ++count === 1 && worker.signal("SIGSTOP") });
    await expect.poll(() => count).toBeGreaterThan(0);
    await server.stop();
    const again = await startRedis(PASSWORD, server.port);
    onTestFinished(() => again.stop());
    expect(await active()).toBe(0);
    // The frozen worker would be missed after some seconds, which a busy machine may need.
    const entry = { name: "only", version: ownVersion(), threads: 1, busy: 0, done: 0 };
    await redis.sadd(`${PREFIX}:workers`, "frozen");
    await redis.set(`${PREFIX}:worker:frozen`, JSON.stringify(entry));
    const waiting = (): Promise<number> => redis.llen(`${PREFIX}:${queueName()}:wait`);
    await expect.poll(waiting).toBeGreaterThan(0);
    // A broken connection makes the client queue its open batches once more, here while they are still queued.
    const queued = await waiting();
    await redis.client("KILL", "TYPE", "normal");
    await expect.poll(waiting).toBeGreaterThan(queued);
    worker.signal("SIGCONT");
    expect(await points).toEqual(await swept(BALL, MANY));
    expect(worker.output()).toMatch(/is gone[\s\S]*Redis is back/);
    expect(worker.output()).not.toContain("s3cret");
  });

  test("gets a diagram with its data, refuses what it cannot do, heeds a cancel, and leaves nothing behind", async (context) => {
    const { expect } = context;
    const { choice, redis, active } = await startCluster(context, "only");
    const measured: Diagram = {
      saltus: 1,
      blocks: { log: { type: "measurement", params: { file: "log.csv", time: "t", column: "y" } } },
      wires: [],
      files: new Map([["log.csv", loadedFile(Buffer.from("t,y\n0,0\n4,10\n"))]]),
    };
    const points = await sweptBy(choice, measured, { vary: { "simulation.stop": "1,2" }, outcomes: ["log.y"] });
    expect(points.map(({ outcomes }) => outcomes)).toEqual([[2.5], [5]]);

    const prepared = prepareSweep(BALL, library, MANY);
    const attempt = (diagram: Diagram): Promise<unknown> =>
      withExecutor({ ...prepared, diagram }, choice, (executor) =>
        executor.bind(sweepTask, prepared.pointSetup)({ values: [5], isTraced: false }),
      );
    await expect(attempt({ ...BALL, script: "1" } as Diagram)).rejects.toThrow(/"script"/);
    await expect(attempt({ ...measured, files: undefined })).rejects.toThrow(/log\.csv/);

    let isCancelled = false;
    const endless = sweptBy(choice, ENDLESS, FOR_EVER, { isCancelled: () => isCancelled });
    await expect.poll(active).toBe(1);
    isCancelled = true;
    expect(await endless).toEqual([]);
    expect(await redis.keys(`${PREFIX}:session:*`)).toEqual([]);
  });

  test("says so when its last worker has left, which hands back its job", async (context) => {
    const { expect } = context;
    const { choice, workers, active } = await startCluster(context, "only");
    const endless = sweptBy(choice, ENDLESS, FOR_EVER).catch(String);
    await expect.poll(active).toBe(1);
    await workers[0].stop("SIGINT");
    expect([await active(), await listWorkers(choice.redis)]).toEqual([0, []]);
    expect(await endless).toMatch(/The last worker has gone.*saltus worker --redis/);
  });

  test("says so when Redis stops answering", async (context) => {
    const { expect } = context;
    const { server, choice, workers, active } = await startCluster(context, "only");
    const endless = sweptBy(choice, ENDLESS, FOR_EVER).catch(String);
    await expect.poll(active).toBe(1);
    server.signal("SIGSTOP");
    await workers[0].stop();
    await Promise.all([
      expect(endless).resolves.toMatch(/127\.0\.0\.1:\d+ no longer answers/),
      expect(listWorkers(choice.redis)).rejects.toThrow(/cannot be reached: it does not answer/),
    ]);
  });

  test("tells the command why it cannot be used, and never the password", async (context) => {
    const { expect, onTestFinished } = context;
    const { server, redis } = await startCluster(context);
    const folder = makeScratchFolder();
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "ball.saltus.json");
    writeFileSync(file, JSON.stringify({ ...BALL, layout: { sweep: MANY } }));
    const bare = parseAddress(server.url).shown;
    const told = (code: number, pattern: RegExp): object => ({
      code,
      text: expect.stringMatching(new RegExp(`^(?![^]*s3cret)[^]*${pattern.source}`)),
    });
    expect(
      await Promise.all([
        saltus(["sweep", file, "--redis", bare], { SALTUS_REDIS_PASSWORD: PASSWORD }),
        saltus(["worker", "--redis", bare.replace("//", "//:s3cret@")]),
        saltus(["workers", "--redis", bare]),
        saltus(["sweep", file, `--reddis=${server.url}`]),
      ]),
    ).toEqual([
      told(1, /No worker is connected/),
      told(1, /refuses the user name or the password/),
      told(1, /needs a password/),
      told(2, /unknown option/),
    ]);

    const other = setInterval(enrol, 200, redis, "id", {
      name: "attic",
      version: "0.0.1",
      threads: 4,
      busy: 0,
      done: 0,
    });
    await expect(sweptBy({ redis: server.url }, BALL, MANY).finally(() => clearInterval(other))).rejects.toThrow(
      /"attic" has 0\.0\.1/,
    );
    await server.stop();
    expect(await saltus(["optimize", file, "--redis", server.url, "--json"])).toEqual(told(1, /nothing listens there/));
  });
});
