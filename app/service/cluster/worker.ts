/** A member of a cluster: takes jobs from the queue, answers their clients, and stays on the roster. */
import { randomUUID } from "node:crypto";
import type { Job } from "bullmq";
import * as z from "zod/mini";
import { type Diagnostic, DiagnosticError, problem } from "../../../engine/diagnostic.ts";
import type { Address } from "./address.ts";
import { connect, describeTrouble, loadPackages, promptly } from "./connection.ts";
import { type Answer, answersKey, jobShape, ownVersion, PREFIX, pack, queueName } from "./parcels.ts";
import { enrol, HEARTBEAT_MS, withdraw } from "./roster.ts";
import { Workshop } from "./workshop.ts";

/** The job of a worker that has been silent this long goes to another. */
const LOCK_MS = 3000;
/** After this many dead workers, the job itself is taken to be the cause. */
const MOST_STALLS = 5;
const ANSWER_MS = 600_000;

export interface WorkerSetup {
  name: string;
  threads: number;
  log(line: string): void;
}

/** Resolves, once it is on the roster, to a function that hands its jobs back and leaves. */
export async function startWorker(address: Address, { name, threads, log }: WorkerSetup): Promise<() => Promise<void>> {
  const { Worker, WaitingError } = loadPackages();
  const redis = await connect(address);
  const id = randomUUID();
  const workshop = new Workshop(redis, threads);
  let done = 0;
  let isLeaving = false;
  let lastLine = "";

  function note(line: string): void {
    if (line !== lastLine && !isLeaving) log(line);
    lastLine = line;
  }

  function noteTrouble(thrown: unknown): void {
    const isOfConnection = redis.status !== "ready" || (thrown instanceof Error && "syscall" in thrown);
    if (!isOfConnection) note(`Redis reports: ${describeTrouble(thrown, address)}`);
  }

  async function answer(session: string, content: Answer): Promise<void> {
    await Promise.all([redis.rpush(answersKey(session), pack(content)), redis.pexpire(answersKey(session), ANSWER_MS)]);
  }

  async function perform(job: Job, token?: string): Promise<void> {
    const data = z.parse(jobShape, job.data);
    try {
      const content = await workshop.perform(data);
      if (content) await answer(data.session, content);
      done += content?.replies.length ?? 0;
    } catch (thrown) {
      if (!isLeaving) throw thrown;
      await job.moveToWait(token);
      throw new WaitingError();
    }
  }

  function refuse(job: Job | undefined, error: Error): void {
    const { data } = z.safeParse(jobShape, job?.data);
    const failed = problem(`The worker "${name}" could not do its job: ${describeTrouble(error, address)}`);
    const diagnostics: Diagnostic[] = error instanceof DiagnosticError ? error.diagnostics : [failed];
    note(data ? `A job was refused. ${diagnostics[0].message}` : "A job that is not from Saltus was dropped.");
    if (data) answer(data.session, { batch: data.batch, milliseconds: 0, replies: [], diagnostics }).catch(noteTrouble);
  }

  const beat = (): Promise<void> =>
    enrol(redis, id, { name, version: ownVersion(), threads, busy: workshop.busy.size, done });
  await promptly(beat(), address).catch((thrown) => {
    redis.disconnect();
    throw thrown;
  });
  const heartbeat = setInterval(() => {
    if (redis.status === "ready") Promise.all([beat(), workshop.tidy()]).catch(noteTrouble);
  }, HEARTBEAT_MS);
  const worker = new Worker(queueName(), perform, {
    connection: redis,
    prefix: PREFIX,
    concurrency: threads,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 6,
    maxStalledCount: MOST_STALLS,
    runRetryDelay: HEARTBEAT_MS,
  });
  worker.on("failed", refuse).on("error", noteTrouble);
  redis.on("reconnecting", () => note(`Redis at ${address.shown} is gone. Waiting for it to come back.`));
  redis.on("ready", () => {
    note("Redis is back.");
    if (!isLeaving) beat().catch(noteTrouble);
  });

  return async () => {
    isLeaving = true;
    clearInterval(heartbeat);
    const closed = worker.close();
    workshop.stop();
    // Without Redis there is nobody to tell, and the locks expire.
    if (redis.status === "ready")
      await promptly(Promise.all([closed, withdraw(redis, id)]), address).catch(() => undefined);
    redis.disconnect();
  };
}
