/** Does a worker's jobs on its threads. The thread that talks to Redis stays free, so locks are renewed on time. */
import type { Redis } from "ioredis";
import { type Binding, CANCELLED, type Reply, roundOf } from "../parallel/messages.ts";
import { TaskThread } from "../parallel/task-thread.ts";
import { type Answer, bindingShape, inputsShape, type JobData, sessionKey, unpack, unpackDiagram } from "./parcels.ts";

const SESSION_POLL_MS = 100;

interface Held {
  diagram: Binding["diagram"];
  bindings: Map<number, Binding>;
}

export class Workshop {
  readonly busy = new Set<TaskThread>();
  private readonly redis: Redis;
  private readonly idle: TaskThread[];
  private readonly sessions = new Map<string, Held>();

  constructor(redis: Redis, threads: number) {
    this.redis = redis;
    this.idle = Array.from({ length: threads }, () => new TaskThread());
  }

  /** Nothing, if the client has gone. One that comes back queues the batch again. */
  async perform(job: JobData): Promise<Answer | undefined> {
    const [binding, state] = await Promise.all([this.bindingOf(job), this.stateOf(job.session)]);
    if (!binding || state === "gone") return undefined;
    const round = roundOf(unpack(inputsShape, Buffer.from(job.inputs, "base64"), "batch").map(({ input }) => input));
    const thread = this.idle.pop() ?? new TaskThread();
    let [isAbandoned, isOver] = [false, false];
    const follow = (now: typeof state | "gone"): void => {
      if (now === "cancelled") Atomics.store(round.control, CANCELLED, 1);
      if (now !== "gone" || isOver) return;
      isAbandoned = true;
      thread.stop();
    };
    const poll = setInterval(() => this.stateOf(job.session).then(follow, () => undefined), SESSION_POLL_MS);
    follow(state);
    const replies: Reply[] = [];
    const started = performance.now();
    this.busy.add(thread);
    try {
      await thread.work(binding, round, (reply) => replies.push(reply));
      return { batch: job.batch, milliseconds: performance.now() - started, replies };
    } catch (thrown) {
      if (isAbandoned) return undefined;
      throw thrown;
    } finally {
      isOver = true;
      clearInterval(poll);
      this.busy.delete(thread);
      if (!thread.end) this.idle.push(thread);
    }
  }

  /** Frees the diagrams of clients that have gone. */
  async tidy(): Promise<void> {
    for (const [session, { bindings }] of this.sessions) {
      if ((await this.stateOf(session)) !== "gone") continue;
      this.sessions.delete(session);
      const keys = [session, ...[...bindings.values()].map(({ key }) => key)];
      for (const thread of [...this.idle, ...this.busy]) thread.forget(keys);
    }
  }

  stop(): void {
    for (const thread of [...this.idle, ...this.busy]) thread.stop();
  }

  private async stateOf(session: string): Promise<"open" | "cancelled" | "gone"> {
    const key = sessionKey(session);
    const [isThere, isCancelled] = await Promise.all([
      this.redis.hexists(key, "diagram"),
      this.redis.hexists(key, "cancelled"),
    ]);
    return isThere ? (isCancelled ? "cancelled" : "open") : "gone";
  }

  private async bindingOf({ session, binding }: JobData): Promise<Binding | undefined> {
    const key = sessionKey(session);
    if (!this.sessions.has(session)) {
      const packed = await this.redis.hgetBuffer(key, "diagram");
      if (!packed) return undefined;
      if (!this.sessions.has(session))
        this.sessions.set(session, { diagram: unpackDiagram(packed), bindings: new Map() });
    }
    const { diagram, bindings } = this.sessions.get(session) as Held;
    if (!bindings.has(binding)) {
      const packed = await this.redis.hgetBuffer(key, String(binding));
      if (!packed) return undefined;
      const { task, setup } = unpack(bindingShape, packed, "task");
      bindings.set(binding, { key: `${session}/${binding}`, diagramKey: session, diagram, task, setup });
    }
    return bindings.get(binding);
  }
}
