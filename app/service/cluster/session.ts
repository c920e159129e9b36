/**
 * One job's stay on a cluster. The client alone knows which batches are open: after any doubt it queues them all
 * again, and it takes only the first answer to each. So no failure of a worker or of Redis loses or doubles one.
 */
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { DiagnosticError, fail, problem } from "../../../engine/diagnostic.ts";
import type { ClusterWorker } from "../../protocol/protocol.ts";
import type { Address } from "./address.ts";
import { connect, describeTrouble, loadPackages, promptly } from "./connection.ts";
import {
  type Answer,
  answerShape,
  answersKey,
  type JobData,
  ownVersion,
  PREFIX,
  queueName,
  sessionKey,
  unpack,
} from "./parcels.ts";
import { HEARTBEAT_MS, readRoster } from "./roster.ts";

/** Workers drop the jobs of a client that has been silent this long. */
const LEASE_MS = 10_000;
/** Heartbeats in a row without Redis, or without a worker. Counted, since a busy client misses time but no beat. */
const MOST_MISSED_BEATS = 5;
/** A script may start its workers and its job together. */
const FIRST_WORKER_MS = 2000;
const ROSTER_POLL_MS = 100;

export type Batch = Omit<JobData, "session">;

export interface SessionListener {
  /** Once for each batch. */
  onAnswer(answer: Answer): void;
  onLoss(error: DiagnosticError): void;
}

export class Session {
  /** Of the workers that can serve it. */
  threads: number;
  private readonly id = randomUUID();
  private readonly address: Address;
  private readonly redis: Redis;
  /** A connection that waits for answers can do nothing else. */
  private readonly inbox: Redis;
  private readonly queue: Queue<JobData>;
  private readonly fields = new Map<string, Buffer>();
  private readonly open = new Map<number, Batch>();
  private unsentFields: string[] = [];
  private unsentBatches: Batch[] = [];
  private isInDoubt = true;
  private sending = Promise.resolve();
  private listener?: SessionListener;
  private heartbeat?: NodeJS.Timeout;
  private silentBeats = 0;
  private lonelyBeats = 0;

  private constructor(address: Address, redis: Redis, inbox: Redis, threads: number) {
    this.address = address;
    this.redis = redis;
    this.inbox = inbox;
    this.threads = threads;
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    const streams = { events: { maxLen: 100 } };
    this.queue = new (loadPackages().Queue)(queueName(), {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions,
      streams,
    });
    // The heartbeat notices what lasts.
    this.queue.on("error", () => undefined);
    for (const connection of [redis, inbox])
      connection.on("close", () => {
        this.isInDoubt = true;
      });
  }

  /** Fails unless a worker of this version is there. */
  static async open(address: Address): Promise<Session> {
    const redis = await connect(address);
    try {
      for (const deadline = performance.now() + FIRST_WORKER_MS; ; await sleep(ROSTER_POLL_MS)) {
        const roster = await promptly(readRoster(redis), address);
        if (threadsOf(roster) > 0) return new Session(address, redis, await connect(address), threadsOf(roster));
        if (performance.now() > deadline) fail(withoutWorkers(address, roster));
      }
    } catch (thrown) {
      redis.disconnect();
      throw thrown;
    }
  }

  listen(listener: SessionListener): void {
    this.listener = listener;
    this.heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS);
    this.readAnswers().catch((thrown) => this.lose(thrown));
  }

  /** Leaves something for the workers to read, ahead of any batch that is queued later. */
  put(field: string, content: Buffer): void {
    this.fields.set(field, content);
    this.unsentFields.push(field);
    this.send();
  }

  enqueue(batches: Batch[]): void {
    for (const batch of batches) this.open.set(batch.batch, batch);
    this.unsentBatches.push(...batches);
    this.send();
  }

  async close(): Promise<void> {
    this.listener = undefined;
    clearInterval(this.heartbeat);
    this.inbox.disconnect();
    // If this fails, they expire.
    if (this.redis.status === "ready" && this.silentBeats < MOST_MISSED_BEATS)
      await promptly(
        this.sending.then(() => this.redis.del(sessionKey(this.id), answersKey(this.id))),
        this.address,
      ).catch(() => undefined);
    this.redis.disconnect();
  }

  private send(mustRenew = false): void {
    this.sending = this.sending
      .then(async () => {
        if (!this.listener) return;
        while (mustRenew || this.isInDoubt || this.unsentFields.length > 0) {
          mustRenew = false;
          await this.renew();
        }
        const jobs = this.unsentBatches
          .splice(0)
          .map((batch) => ({ name: "batch", data: { ...batch, session: this.id } }));
        if (jobs.length > 0) await this.queue.addBulk(jobs);
      })
      .catch((thrown) => this.lose(thrown));
  }

  private async renew(): Promise<void> {
    const key = sessionKey(this.id);
    const isAnew = this.isInDoubt;
    this.isInDoubt = false;
    if (isAnew) [this.unsentFields, this.unsentBatches] = [[...this.fields.keys()], [...this.open.values()]];
    const transaction = this.redis.multi().exists(key);
    for (const field of this.unsentFields.splice(0)) transaction.hset(key, field, this.fields.get(field) as Buffer);
    const results = (await transaction.pexpire(key, LEASE_MS).exec()) ?? [];
    for (const [error] of results) if (error) throw error;
    if (!isAnew && results[0]?.[1] !== 1) this.isInDoubt = true;
  }

  private async readAnswers(): Promise<void> {
    while (this.listener) {
      const popped = await this.inbox.blpopBuffer(answersKey(this.id), 0);
      const answer = popped && unpack(answerShape, popped[1], "answer");
      [this.silentBeats, this.lonelyBeats] = [0, 0];
      if (answer && this.open.delete(answer.batch)) this.listener?.onAnswer(answer);
    }
  }

  private beat(): void {
    const { shown } = this.address;
    if (++this.silentBeats > MOST_MISSED_BEATS) {
      this.lose(
        new DiagnosticError([problem(`Redis at ${shown} no longer answers. Check the server and the network.`)]),
      );
      return;
    }
    // Readings that waited for Redis would all come at once, and before any worker is back.
    if (this.redis.status !== "ready") return;
    this.send(true);
    readRoster(this.redis)
      .then((roster) => {
        const threads = threadsOf(roster);
        this.silentBeats = 0;
        this.threads = threads || this.threads;
        this.lonelyBeats = threads > 0 || this.open.size === 0 ? 0 : this.lonelyBeats + 1;
        if (this.lonelyBeats >= MOST_MISSED_BEATS)
          fail(`The last worker has gone. ${withoutWorkers(this.address, roster)}`);
      })
      .catch((thrown) => this.lose(thrown));
  }

  private lose(thrown: unknown): void {
    const { address, listener } = this;
    const failed = problem(`Redis at ${address.shown} has failed: ${describeTrouble(thrown, address)}`);
    this.listener = undefined;
    clearInterval(this.heartbeat);
    listener?.onLoss(thrown instanceof DiagnosticError ? thrown : new DiagnosticError([failed]));
  }
}

function threadsOf(roster: ClusterWorker[]): number {
  return roster.reduce((sum, { isUsable, threads }) => sum + (isUsable ? threads : 0), 0);
}

function withoutWorkers({ shown }: Address, roster: ClusterWorker[]): string {
  if (roster.length === 0)
    return `No worker is connected to Redis at ${shown}. Start one with "saltus worker --redis URL", or work without the cluster.`;
  const others = roster.slice(0, 3).map(({ name, version }) => `"${name}" has ${version}`);
  return `No worker at ${shown} has this version of Saltus, ${ownVersion()}: ${others.join(", ")}. Install the same one on each computer.`;
}
