/**
 * Tasks on this machine's cores. The calling thread is one of the workers, so work begins at once and a small job
 * never waits for a thread to start. Threads take inputs through a counter in shared memory: none of them waits for
 * the caller to hand one out, and cheap inputs cost no message each.
 */
import type { Executor, Task } from "../../../engine/parallel/executor.ts";
import type { Subject } from "./executor.ts";
import {
  type Binding,
  CANCEL_POLL_MS,
  CANCELLED,
  claim,
  NEXT,
  type Round,
  roundOf,
  settle,
  type Ticket,
} from "./messages.ts";
import { TaskThread } from "./task-thread.ts";

/** How long the caller works before it reads what the others have sent. */
const SLICE_MS = 5;
/** Less work than this is done before another thread has woken. */
const WORTH_SHARING_MS = 0.3;

interface Line {
  binding: Binding;
  perform(input: unknown): unknown;
  /** Not yet in a round. */
  waiting: Ticket[];
  /** What the caller's own share has taken so far. */
  spentMs: number;
  count: number;
}

interface OpenRound extends Round {
  line: Line;
  tickets: Ticket[];
  unsettled: number;
  /** How many of the threads have been sent it. */
  sharers: number;
}

export class ThreadExecutor implements Executor {
  readonly workers: number;
  private readonly subject: Subject;
  private readonly threads: TaskThread[] = [];
  private readonly waiting = new Set<Line>();
  private readonly rounds = new Set<OpenRound>();
  private bindings = 0;
  private nextStep?: NodeJS.Immediate;
  /** Runs while a round is open, and so keeps the process alive for just that long. */
  private poll?: NodeJS.Timeout;

  constructor(subject: Subject, workers: number) {
    this.subject = subject;
    this.workers = workers;
  }

  bind<Setup, Input, Output>(task: Task<Setup, Input, Output>, given: Setup): (input: Input) => Promise<Output> {
    const { diagram, model } = this.subject;
    const setup = structuredClone(given);
    let perform: ((input: Input) => Output) | undefined;
    const line: Line = {
      binding: { key: String(this.bindings++), diagramKey: "diagram", diagram, task: task.name, setup },
      perform: (input) => {
        perform ??= task.prepare(model, setup, () => this.relayCancel());
        return perform(input as Input);
      },
      waiting: [],
      spentMs: 0,
      count: 0,
    };
    return (input) =>
      new Promise((resolve, reject) => {
        // The caller may change its arrays as soon as this returns.
        line.waiting.push({ input: structuredClone(input), resolve, reject });
        this.waiting.add(line);
        this.nextStep ??= setImmediate(() => this.step());
      });
  }

  /** Inputs that are still open are dropped. */
  close(): void {
    clearImmediate(this.nextStep);
    clearInterval(this.poll);
    this.rounds.clear();
    for (const thread of this.threads) thread.stop();
  }

  private step(): void {
    for (const line of this.waiting) {
      const tickets = line.waiting.splice(0);
      const round = roundOf(tickets.map(({ input }) => input));
      this.rounds.add({ ...round, line, tickets, unsettled: tickets.length, sharers: 0 });
    }
    this.waiting.clear();
    this.relayCancel();
    this.share();
    this.nextStep = this.workForSlice() ? setImmediate(() => this.step()) : undefined;
    if (this.rounds.size > 0) this.poll ??= setInterval(() => this.relayCancel(), CANCEL_POLL_MS);
  }

  private share(): void {
    let [free, freeMs, unsettled] = [0, 0, 0];
    for (const round of this.rounds) {
      const { spentMs, count } = round.line;
      const left = freeIn(round);
      free += left;
      if (left > 0) freeMs += count === 0 ? Infinity : (left * spentMs) / count;
      unsettled += round.unsettled;
    }
    if (free < 2 || freeMs < WORTH_SHARING_MS) return;
    while (this.threads.length < Math.min(this.workers, unsettled) - 1) this.threads.push(new TaskThread());
    for (const round of this.rounds)
      while (round.sharers < this.threads.length && freeIn(round) > 0)
        this.threads[round.sharers++]
          .work(round.line.binding, round, (reply) =>
            this.conclude(round, () => settle(round.tickets[reply.index], reply)),
          )
          .catch((lost) => this.abandon(round, lost));
  }

  /** Whether inputs may be left. */
  private workForSlice(): boolean {
    const end = performance.now() + SLICE_MS;
    for (const round of this.rounds)
      for (let index = claim(round); index !== undefined; index = claim(round)) {
        const { input, resolve, reject } = round.tickets[index];
        const started = performance.now();
        this.conclude(round, () => {
          try {
            resolve(round.line.perform(input));
          } catch (thrown) {
            reject(thrown);
          }
        });
        const now = performance.now();
        round.line.spentMs += now - started;
        round.line.count++;
        if (now > end) return true;
      }
    return false;
  }

  private conclude(round: OpenRound, settleTicket: () => void): void {
    settleTicket();
    if (--round.unsettled === 0) this.drop(round);
  }

  private abandon(round: OpenRound, lost: unknown): void {
    if (!this.rounds.has(round)) return;
    Atomics.store(round.control, NEXT, round.inputs.length);
    for (const ticket of round.tickets) ticket.reject(lost);
    this.drop(round);
  }

  private drop(round: OpenRound): void {
    this.rounds.delete(round);
    if (this.rounds.size > 0) return;
    clearInterval(this.poll);
    this.poll = undefined;
  }

  private relayCancel(): boolean {
    const isCancelled = this.subject.isCancelled?.() ?? false;
    if (isCancelled) for (const { control } of this.rounds) Atomics.store(control, CANCELLED, 1);
    return isCancelled;
  }
}

function freeIn({ inputs, control }: Round): number {
  return Math.max(0, inputs.length - Atomics.load(control, NEXT));
}
